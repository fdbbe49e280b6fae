"""Replay runs against the plan of one life test, on its own or on a component."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from reportgen.analysis import evidence
from reportgen.analysis.life_plans import Trial
from reportgen.analysis.result import FOR_DOCUMENTS, Decision, StudyWarning, new_warning
from reportgen.analysis.runs import RunSet
from reportgen.corrections import MISSING_UNITS, is_undone
from reportgen.stats.numeric import NOISE, Floats, at_least, threshold

# Runs do not say which units are still on the bench. Until one reaches the plan's duration, take
# those that have this share of the longest time.
_STILL_RUNNING = 0.9


@dataclass(frozen=True)
class LifeOutcome:
    decision: Decision
    # Failures that count against the plan, and units that outlived its duration.
    failures: int
    survivors: int
    survivors_to_accept: int | None = None
    # While in progress: the bench time at which the units still running bring acceptance.
    survivors_run_to: float | None = None
    # How many those are, if they have to go beyond the duration to make up for other units.
    running_on: int = field(default=0, metadata=FOR_DOCUMENTS)
    # Whether the decision rests on the summed exposure, for want of enough survivors.
    by_exposure: bool = field(default=False, metadata=FOR_DOCUMENTS)
    has_short_units: bool = field(default=False, metadata=FOR_DOCUMENTS)

    def warnings(self) -> Iterator[StudyWarning]:
        if self.by_exposure:
            yield new_warning("units_made_up" if self.decision == "accept" else "failed_making_up")


def replay(trial: Trial, runs: RunSet, factor: float) -> LifeOutcome:
    """A unit that stopped early without failing counts neither as a failure nor as a survivor.
    `factor` is the acceleration for which the plan was made."""
    early = evidence.failed_by(runs, trial.age, factor)
    reached = runs.times() >= trial.age * (1 - NOISE)
    short = ~reached & (runs.units > runs.failures)
    failures, survivors = int(early.sum()), int((runs.units - early)[reached].sum())
    outcome = LifeOutcome("accept", failures, survivors, has_short_units=bool(short.any()))
    allowed = trial.sample.allowed_failures
    missing = trial.sample.units - allowed - survivors
    if failures > allowed:
        return replace(outcome, decision="reject")
    if missing <= 0:
        return outcome
    waiting = replace(outcome, decision="continue", survivors_to_accept=missing)
    if allowed or is_undone(MISSING_UNITS):
        can_finish = (runs.units - runs.failures)[short].sum() >= missing
        run_to = _on_bench(trial.age, runs, short) if can_finish else None
        return replace(waiting, survivors_run_to=run_to)

    # With no failure allowed, the chance of passing depends on nothing but Σ age^shape.
    enough = _age_of_enough_exposure(trial, evidence.Lives.of(runs))
    failures = int((evidence.failed_by(runs, enough, factor) if enough else runs.failures).sum())
    if failures:
        # To wait for another unit now would give the product a second chance.
        return replace(outcome, decision="reject", failures=failures, by_exposure=True)
    if enough:
        return replace(outcome, by_exposure=True)
    running = reached if reached.any() else runs.times() >= _STILL_RUNNING * runs.times().max()
    age = _age_to_run_to(trial, runs, running)
    running_on = 0 if at_least(trial.age, age) else int(runs.units[running].sum())
    return replace(waiting, survivors_run_to=_on_bench(age, runs, running), running_on=running_on)


def _on_bench(age: float, runs: RunSet, running: NDArray[np.bool_]) -> float:
    return age / float(runs.factors()[running].min())


def _worth(trial: Trial, ages: Floats) -> Floats:
    """Of each age, in units that complete the plan. One unit cannot be worth more than all."""
    shape = trial.law.shape
    with np.errstate(over="ignore"):
        worth: Floats = np.minimum((ages / trial.age) ** shape, 2.0 * trial.sample.units)
    return worth


def _age_of_enough_exposure(trial: Trial, lives: evidence.Lives) -> float | None:
    """The least age up to which the units together are worth the plan's, if they are."""
    worth, needed = _worth(trial, lives.least), trial.sample.units
    # Noise is forgiven on the ages, as it is for a survivor.
    if lives.units @ worth < needed * (1 - NOISE) ** trial.law.shape:
        return None
    cap = threshold(
        lambda cap: float(lives.units @ np.minimum(worth, cap)) >= needed, 0, worth.max()
    )
    return float(trial.age * cap ** (1 / trial.law.shape))


def _age_to_run_to(trial: Trial, runs: RunSet, running: NDArray[np.bool_]) -> float:
    worth, needed = _worth(trial, runs.times()), trial.sample.units
    each = threshold(lambda to: runs.units @ np.maximum(worth, to * running) >= needed, 0, needed)
    return float(trial.age * each ** (1 / trial.law.shape))
