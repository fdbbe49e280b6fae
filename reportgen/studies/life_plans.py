"""One Weibull life test, on its own or on a component: what it shows, and what it decided."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from reportgen.spec.source import InputError
from reportgen.stats.binomial_plans import BinomialPlan
from reportgen.stats.chi_square import Exposure
from reportgen.stats.numeric import at_least, at_most
from reportgen.stats.weibull import Weibull, hazard_rejected_with
from reportgen.studies.result import Caution, Decision, caution
from reportgen.studies.runs import RunInUse

# Beyond this, powers of the ratio of a test time to the target life would overflow.
_WIDEST_RATIO = 1e9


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


@dataclass(frozen=True)
class LifeOutcome:
    decision: Decision
    # Failures within the plan's duration, and units that outlived it.
    failures: int
    survivors: int
    survivors_to_accept: int | None


def replay(trial: Trial, runs: Sequence[RunInUse]) -> LifeOutcome:
    """A unit that stopped early without failing counts neither way."""
    failures = survivors = 0
    for run in runs:
        # Where only some units of a run failed, their ages are doubtful: count them as early.
        failed_late = run.failures == run.units and not at_most(run.time, trial.age)
        failures += 0 if failed_late else run.failures
        if at_least(run.time, trial.age):
            survivors += run.units if failed_late else run.units - run.failures
    missing = trial.sample.units - trial.sample.allowed_failures - survivors
    if failures > trial.sample.allowed_failures:
        return LifeOutcome("reject", failures, survivors, None)
    if missing > 0:
        return LifeOutcome("continue", failures, survivors, missing)
    return LifeOutcome("accept", failures, survivors, None)


def exposure_of(
    law: Weibull, runs: Sequence[RunInUse], target: float, energy_scale: float | None = None
) -> Exposure:
    ages = ((run.units, run.time_if(energy_scale) if energy_scale else run.time) for run in runs)
    return law.exposure(ages, sum(run.failures for run in runs), target)


def check_age(age: float, target: float, *path: str | int) -> None:
    if not 1 / _WIDEST_RATIO < age / target < _WIDEST_RATIO:
        raise InputError(
            "this gives a time in use over 1e9 times longer or shorter than the target",
            "check the units, the shape and the acceleration",
            *path,
        )


def check_runs(runs: Sequence[RunInUse], target: float, *path: str | int) -> None:
    for index, run in enumerate(runs):
        check_age(run.time, target, *path, "results", "runs", index, "time")


def run_cautions(runs: Sequence[RunInUse]) -> Iterator[Caution]:
    if any(0 < run.failures < run.units for run in runs):
        yield caution("failure_ages_doubtful")
