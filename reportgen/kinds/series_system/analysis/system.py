"""A system's components as the calculations see them, and the two ways to size their tests."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import fmean

import numpy as np

from reportgen.analysis import acceleration, life_plans
from reportgen.analysis.life_plans import Trial
from reportgen.analysis.runs import RunSet, run_set
from reportgen.kinds.series_system.model import Component, Method, SeriesSystem
from reportgen.spec.acceleration import AccelerationModel
from reportgen.spec.study.sampling import LifePlan
from reportgen.stats.binomial_plans import BinomialPlan
from reportgen.stats.numeric import Floats, threshold
from reportgen.stats.series_risk import Campaign, WorstCase
from reportgen.stats.weibull import Weibull


@dataclass(frozen=True)
class Part:
    name: str
    law: Weibull
    chain: Sequence[AccelerationModel]
    factors: acceleration.Factors
    sample: BinomialPlan
    imposed_duration: float | None
    predicted_life: float | None
    runs: RunSet | None
    stated_life: float | None


@dataclass(frozen=True)
class Sized:
    trials: Sequence[Trial]
    # The guaranteed method's multiplier of every (duration/target)^shape.
    common_factor: float = 1.0


@dataclass(frozen=True)
class System:
    parts: Sequence[Part]
    target: float
    hazard: float
    confidence: float
    consumer_risk: float

    @classmethod
    def of(cls, study: SeriesSystem) -> "System":
        # So that a fault in the study's own chain is reported there, and not at a component.
        acceleration.factors(study.acceleration)
        hazard = -math.log(study.target.reliability)
        parts = [_part(study, index, part, hazard) for index, part in enumerate(study.components)]
        life, risk = study.target.life.value, study.asked_consumer_risk
        return cls(parts, life, hazard, study.asked_confidence, risk)

    @property
    def mean_law(self) -> Weibull:
        return Weibull(fmean(part.law.shape for part in self.parts), self.hazard)

    @property
    def zero_failure_hazard(self) -> float:
        """What one unit must survive to show its life at the confidence asked."""
        return -math.log(self.consumer_risk)

    def with_samples(self, samples: Sequence[BinomialPlan]) -> "System":
        """The same components under other n/c plans, with no duration imposed."""
        pairs = zip(self.parts, samples, strict=True)
        return replace(self, parts=[replace(p, sample=s, imposed_duration=None) for p, s in pairs])

    def sized(self, method: Method) -> Sized:
        if method == "mean_shape":
            return Sized(self._with_imposed(self._mean_shape_trials()))
        trials, campaign = self._trials_alone(), Campaign([part.sample for part in self.parts])
        free = np.array([part.imposed_duration is None for part in self.parts], dtype=float)
        if not free.any():
            return Sized(self._with_imposed(trials))
        severities = _severities(self._with_imposed(trials), self.target)
        factor = campaign.common_factor(severities, free, self.consumer_risk)
        if factor is None:
            # Imposed tests are too short to be made up for: size the rest as if none were.
            severities = _severities(trials, self.target)
            factor = campaign.common_factor(severities, np.ones_like(free), self.consumer_risk)
        assert factor
        longer = [replace(t, age=t.age * factor ** (1 / t.law.shape)) for t in trials]
        return Sized(self._with_imposed(longer), factor)

    def life_if_passed(self, trials: Sequence[Trial]) -> float:
        """The system life for which the campaign's true risk is the one asked."""
        lives = [trial.life_rejected_with(self.confidence) for trial in trials]
        if not any(trial.sample.allowed_failures for trial in trials):
            return min(lives)
        floor = system_life([trial.law for trial in trials], lives)
        campaign = Campaign([trial.sample for trial in trials])
        return campaign.life_at_risk(
            lambda life: _severities(trials, life), self.consumer_risk, floor, min(lives)
        )

    def _trials_alone(self) -> list[Trial]:
        return [Trial.showing(self.target, self.confidence, p.law, p.sample) for p in self.parts]

    def _mean_shape_trials(self) -> list[Trial]:
        """Section 4-2: each test is worth one unit surviving the system's zero-failure time."""
        hazard = self.zero_failure_hazard
        time = self.mean_law.age(hazard, self.target)
        return [
            Trial.showing(part.law.life(hazard, time), self.confidence, part.law, part.sample)
            for part in self.parts
        ]

    def _with_imposed(self, trials: Sequence[Trial]) -> list[Trial]:
        return [
            replace(trial, age=part.imposed_duration * part.factors.total)
            if part.imposed_duration
            else trial
            for part, trial in zip(self.parts, trials, strict=True)
        ]


def worst_case(trials: Sequence[Trial], system_life: float) -> WorstCase:
    """The greatest chance that all tests pass, for a system of a given true life."""
    return Campaign([trial.sample for trial in trials]).worst_case(_severities(trials, system_life))


def system_life(laws: Sequence[Weibull], lives: Sequence[float]) -> float:
    """The life of a series system whose components have these lives."""
    shapes, logs = np.array([law.shape for law in laws]), np.log(lives)
    shortest = float(logs.min())
    floor = shortest - math.log(len(lives)) / float(shapes.min()) - 1

    def worn_out(log_age: float) -> bool:
        return bool(np.exp(shapes * (log_age - logs)).sum() >= 1)

    return math.exp(threshold(worn_out, floor, shortest))


def _severities(trials: Sequence[Trial], life: float) -> Floats:
    logs = [math.log(t.law.hazard) + t.law.shape * math.log(t.age / life) for t in trials]
    severities: Floats = np.exp(np.clip(logs, -200, 200))
    return severities


def _part(study: SeriesSystem, index: int, component: Component, hazard: float) -> Part:
    path, target = ("components", index), study.target.life.value
    chain = study.acceleration if component.acceleration is None else component.acceleration
    factors = acceleration.factors(chain, *path)
    plan, results = component.plan or LifePlan(), component.results
    runs = run_set(results, chain, *path) if results and not results.demonstrated_life else None
    if runs:
        life_plans.check_runs(runs, target, *path)
    if plan.duration:
        life_plans.check_age(plan.duration.value * factors.total, target, *path, "plan", "duration")
    return Part(
        component.name,
        Weibull(component.shape, hazard),
        chain,
        factors,
        BinomialPlan(plan.units or 1, plan.allowed_failures or 0),
        plan.duration.value if plan.duration else None,
        component.predicted_life.value if component.predicted_life else None,
        runs,
        results.demonstrated_life.value if results and results.demonstrated_life else None,
    )
