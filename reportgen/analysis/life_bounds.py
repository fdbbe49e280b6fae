"""Bounds on a Weibull life from runs, by the method that suits what is known of the failures."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from reportgen.analysis.evidence import Lives, after_acceptance
from reportgen.analysis.result import StudyWarning, new_warning
from reportgen.analysis.runs import RunSet
from reportgen.stats.bounds import Bounds, Interval
from reportgen.stats.chi_square import Exposure
from reportgen.stats.clopper_pearson import fraction_bounds
from reportgen.stats.weibull import Weibull

# Chi-square on known ages; the same with failed units credited up to when they were last seen
# working; the binomial law on one count.
Method = Literal["ages", "last_good", "count"]

_PRINTED_TERMS = 2


@dataclass(frozen=True)
class LifeWorking:
    """The numbers behind the bounds, for the annex."""

    method: Method
    # Σ(t/target)^shape with each failure at its latest, and the first terms, as units and age,
    # of that sum with each at its earliest.
    most_exposure: float
    terms: Sequence[tuple[float, float]]
    has_more_terms: bool
    # For a count: its age, and the bounds on the fraction failing by then.
    age: float
    fractions: Interval | None


@dataclass(frozen=True)
class LifeEvidence:
    law: Weibull
    lives: Lives
    target: float

    @classmethod
    def of(
        cls, law: Weibull, runs: RunSet, target: float, energy_scale: float = 1
    ) -> "LifeEvidence":
        return cls(law, Lives.of(runs, energy_scale), target)

    @property
    def method(self) -> Method:
        if self.lives.are_exact:
            return "ages"
        return "count" if self.lives.are_one_count else "last_good"

    @property
    def exposure(self) -> Exposure:
        """What the units are known to have survived."""
        lives = self.lives
        return self.law.exposure(lives.least / self.target, lives.units, lives.failures)

    @property
    def most_exposure(self) -> Exposure:
        lives = self.lives
        return self.law.exposure(lives.most / self.target, lives.units, lives.failures)

    def bounds(self, confidence: float) -> Bounds:
        lives = self.lives
        if self.method == "count":
            units, age = int(lives.units.sum()), float(lives.most.min())
            return self.law.life_bounds_from_count(units, lives.failures, age, confidence)
        return self.law.life_bounds(self.exposure, self.target, confidence, self.most_exposure)

    def after_acceptance(self, confidence: float) -> list[StudyWarning]:
        """Weigh failures that followed an acceptance. Finding one late must not favour the product,
        so even the upper bound takes each at its earliest."""
        earliest = self.law.life_bounds(self.exposure, self.target, confidence).one_sided
        return list(after_acceptance(earliest, self.target, not self.lives.are_exact))

    def working(self, confidence: float) -> LifeWorking:
        lives, method = self.lives, self.method
        credited = np.flatnonzero(lives.least)
        counted = int(lives.units.sum()), lives.failures
        return LifeWorking(
            method,
            self.most_exposure.time,
            [(lives.units[row], lives.least[row]) for row in credited[:_PRINTED_TERMS]],
            len(credited) > _PRINTED_TERMS,
            float(lives.most.min()),
            fraction_bounds(*counted, confidence).one_sided if method == "count" else None,
        )


def age_warnings(*run_sets: RunSet) -> Iterator[StudyWarning]:
    """Warn of failures in a group that come with neither an age nor a `last_good`."""
    if any(np.isnan(runs.bench_last_good[runs.failures > 0]).any() for runs in run_sets):
        is_binomial = any(Lives.of(runs).are_one_count for runs in run_sets)
        yield new_warning("failure_ages_doubtful", is_binomial=is_binomial)
