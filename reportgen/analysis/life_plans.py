"""One Weibull life test, on its own or on a component: what passing it shows."""

from dataclasses import dataclass

from reportgen.analysis.runs import RunSet
from reportgen.spec.source import InputError
from reportgen.stats.binomial_plans import BinomialPlan
from reportgen.stats.weibull import Weibull, hazard_rejected_with

# Beyond this, powers of the ratio of a test time to the target life would overflow.
_WIDEST_RATIO = 1e9


@dataclass(frozen=True)
class AtLife:
    life: float
    accept_probability: float


@dataclass(frozen=True)
class Trial:
    """An n/c plan in which each unit reaches an age, counted in use."""

    law: Weibull
    sample: BinomialPlan
    age: float

    @classmethod
    def showing(cls, life: float, confidence: float, law: Weibull, sample: BinomialPlan) -> "Trial":
        return cls(law, sample, law.age(hazard_rejected_with(sample, confidence), life))

    def pass_chance(self, true_life: float) -> float:
        return self.sample.accept_probability(self.law.fraction_failing(self.age, true_life))

    def life_rejected_with(self, probability: float) -> float:
        """At the confidence, the life that passing shows; at the producer's risk, the true life
        needed to pass."""
        return self.law.life(hazard_rejected_with(self.sample, probability), self.age)


def check_age(age: float, target: float, *path: str | int) -> None:
    if not 1 / _WIDEST_RATIO < age / target < _WIDEST_RATIO:
        raise InputError(
            "this gives a time in use over 1e9 times longer or shorter than the target",
            "check the units, the shape and the acceleration",
            *path,
        )


def check_runs(runs: RunSet, target: float, *path: str | int) -> None:
    check_age(float(runs.times().max()), target, *path, "results")
