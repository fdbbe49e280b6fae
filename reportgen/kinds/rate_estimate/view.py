"""What the pages of a rate estimate need beyond its result."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.analysis import acceleration
from reportgen.analysis.runs import PrintedRun
from reportgen.analysis.sensitivity import Sensitivity, energy_sensitivity
from reportgen.kinds.rate_estimate.analysis import RateResult, required_mtbf
from reportgen.kinds.rate_estimate.model import RateEstimate


@dataclass(frozen=True)
class RunTerm:
    """One run in the annex's sum of times."""

    # Units, and the time with which each is credited. Those found failed at a readout come last.
    groups: Sequence[tuple[int, float]]
    factor: float


@dataclass(frozen=True)
class View:
    """The quoted bound as a rate, the annex's first runs, and the effect of a wrong energy."""

    upper_rate: float
    # Whether some run was not at the study's own bench conditions.
    has_own_conditions: bool
    first_runs: Sequence[RunTerm]
    energy: Sensitivity | None


def view_of(study: RateEstimate, result: RateResult) -> View:
    """Work out what only the pages need."""
    assert result.claim
    lower, runs = result.claim.one_sided.lower, result.runs
    return View(
        upper_rate=1 / lower,
        has_own_conditions=len(runs.conditions) > 1 or runs.conditions[0].is_own,
        first_runs=[_term(run) for run in runs.printed[:3]],
        energy=energy_sensitivity(
            [energy for own in runs.conditions for energy in acceleration.energies(own.chain)],
            lambda scale: lower / result.time * float(runs.bench_totals() @ runs.factors(scale)),
            required_mtbf(study),
        ),
    )


def _term(run: PrintedRun) -> RunTerm:
    failed = 0 if run.last_good is None else min(run.failures, run.units)
    groups = (run.units - failed, run.bench_time), (failed, run.last_good or 0.0)
    return RunTerm([(units, time) for units, time in groups if units], run.factor)
