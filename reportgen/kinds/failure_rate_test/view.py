"""What a dossier shows beyond the results: curves, tables and the annex's working."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.analysis import acceleration
from reportgen.analysis.sensitivity import Sensitivity, energy_sensitivity
from reportgen.kinds.failure_rate_test.analysis import what_if
from reportgen.kinds.failure_rate_test.analysis.bench import Setting
from reportgen.kinds.failure_rate_test.analysis.candidate import (
    AtRate,
    Candidate,
    at_rates,
    stated_accept_time,
)
from reportgen.kinds.failure_rate_test.analysis.judgement import FailureRateResult
from reportgen.kinds.failure_rate_test.analysis.sizing import failures_holding
from reportgen.kinds.failure_rate_test.model import FailureRateTest
from reportgen.stats.boundary_table import BoundaryTable
from reportgen.stats.bounds import Interval
from reportgen.stats.chi_square import Exposure, gamma_quantile
from reportgen.stats.fixed_plans import FixedPlan
from reportgen.stats.numeric import Floats


@dataclass(frozen=True)
class Level:
    """A row of the plan's table. `roles` names it: acceptable, limit, predicted."""

    roles: tuple[str, ...]
    at: AtRate
    expected_calendar_time: float | None


@dataclass(frozen=True)
class Curves:
    rates: Sequence[float]
    accept: Sequence[float]
    expected_times: Mapping[str, Sequence[float]]
    approximate_accept: Sequence[float] | None
    approximate_expected_time: Sequence[float] | None


@dataclass(frozen=True)
class Boundaries:
    # As they are printed.
    accept: Sequence[float]
    reject: Sequence[float]
    is_whole: bool


@dataclass(frozen=True)
class Sizing:
    """The annex's working of a fixed plan; the second end needs a producer's risk."""

    consumer_quantile: float
    shortest: float
    producer_quantile: float | None
    longest: float | None
    failures_at_limit: float
    failures_at_acceptable: float | None
    last_failure_chance: float
    expected_time_at_limit: float
    least_failures: int | None


@dataclass(frozen=True)
class PlanDetail:
    levels: Sequence[Level]
    curves: Curves
    boundaries: Boundaries | None
    sizing: Sizing | None
    size_is_given: bool
    available_time: float | None
    worst_downtime: float
    running_units: float | None
    demonstrated_mtbf: float
    time_saved: float | None
    other_failures: Sequence[what_if.OtherPlan]
    other_risks: Sequence[what_if.OtherPlan]
    other_units: Sequence[what_if.OtherUnits]


@dataclass(frozen=True)
class View:
    plan: PlanDetail | None
    observed_mtbf: float | None
    # One-sided bounds on the MTBF from all the data, if the result's bounds leave out failures.
    all_data: Interval | None
    energy: Sensitivity | None


def view_of(study: FailureRateTest, result: FailureRateResult) -> View:
    setting = Setting(study, result.acceleration_factor)
    plan = _plan_detail(setting, result, result.plan) if result.plan else None
    data = result.working or (result.outcome.exposure if result.outcome else None)
    observed = data.time * setting.factor / data.failures if data and data.failures else None
    all_data = None
    if study.results and data and data.failures < result.failures:
        whole = Exposure(study.results.time.value * setting.factor, result.failures)
        all_data = whole.one_sided(study.asked_confidence)
    return View(plan, observed, all_data, _energy(setting, result, plan))


def _plan_detail(setting: Setting, result: FailureRateResult, plan: Candidate) -> PlanDetail:
    bench, curtailed = setting.bench, result.candidates.get("curtailed")
    reject_at = int(curtailed.reject_at) if curtailed else 0
    return PlanDetail(
        levels=_levels(setting, plan),
        curves=_curves(setting, result, plan),
        boundaries=_boundaries(plan, reject_at, result),
        sizing=_sizing(setting, curtailed) if curtailed else None,
        size_is_given=setting.fixed_size_is_given,
        available_time=bench.capacity,
        worst_downtime=bench.demand(0, plan.reject_at),
        running_units=bench.units and bench.units - bench.lost_units(plan.reject_at),
        demonstrated_mtbf=1 / _rate_accepted_with(setting.study.asked_consumer_risk, setting, plan),
        time_saved=curtailed.ranking_time - plan.ranking_time if curtailed else None,
        other_failures=what_if.other_failures(setting, reject_at) if curtailed else (),
        other_risks=what_if.other_risks(setting, reject_at) if curtailed else (),
        other_units=what_if.other_units(setting, plan),
    )


def _levels(setting: Setting, plan: Candidate) -> list[Level]:
    study, units = setting.study, setting.bench.units
    named = {"predicted": study.predicted, "acceptable": study.acceptable, "limit": study.limit}
    # The same level may be written once as a rate and once as an MTBF.
    given = filter(None, [*study.evaluate_at, *named.values()])
    rates = sorted({f"{rate.value:.9e}": rate.value for rate in given}.values())
    return [
        Level(
            tuple(
                role for role, rate in named.items() if rate and math.isclose(rate.value, at.rate)
            ),
            at,
            at.expected_time / units
            if at.expected_time and units and not setting.bench.withdrawn
            else None,
        )
        for at in at_rates(setting, plan.procedure, plan.lines, rates)
    ]


def _rate_accepted_with(probability: float, setting: Setting, plan: Candidate) -> float:
    """In use conditions."""
    if isinstance(plan.procedure, FixedPlan):
        return plan.procedure.rate_accepted_with(probability) / setting.factor
    # Each pass evaluates many rates at once, and narrows the bracket 32-fold.
    low, high = setting.limit * 1e-20, setting.limit * 1e20
    for _ in range(8):
        rates = np.geomspace(low, high, 33)
        above = int(np.clip((plan.performance(rates).accept > probability).sum(), 1, 32))
        low, high = rates[above - 1], rates[above]
    return float(low) / setting.factor


def _curves(setting: Setting, result: FailureRateResult, plan: Candidate) -> Curves:
    study = setting.study
    good = study.acceptable.value if study.acceptable else _rate_accepted_with(0.9, setting, plan)
    marked = [good, study.limit.value, *([study.predicted.value] if study.predicted else [])]
    margin = min(max(marked) / min(marked), 4)
    rates: Floats = np.geomspace(min(marked) / margin**0.85, max(marked) * margin**0.7, 72)
    on_bench = rates * setting.factor
    exact = {name: other.performance(on_bench) for name, other in result.candidates.items()}
    rough = plan.lines and plan.lines.approximate_performance(on_bench)
    return Curves(
        rates.tolist(),
        exact[plan.type].accept.tolist(),
        {name: performance.expected_time.tolist() for name, performance in exact.items()},
        rough.accept.tolist() if rough else None,
        rough.expected_time.tolist() if rough else None,
    )


def _boundaries(plan: Candidate, usual_rows: int, result: FailureRateResult) -> Boundaries | None:
    table = plan.procedure
    if not isinstance(table, BoundaryTable):
        return None
    rows = len(table.accept)
    if table.open_ended:
        seen = result.outcome.failures if result.outcome else 0
        rows = max(2 * usual_rows, seen + 3, 10)
    accept = [stated_accept_time(time) for time in table.accept[:rows]]
    return Boundaries(accept, table.reject[:rows], not table.open_ended)


def _sizing(setting: Setting, curtailed: Candidate) -> Sizing:
    count, duration, points = int(curtailed.reject_at), curtailed.duration, setting.points
    consumer = gamma_quantile(setting.study.asked_confidence, count)
    producer = gamma_quantile(points.producer_risk, count) if points else None
    one_more = FixedPlan("curtailed", duration, count + 1).performance(np.array([setting.limit]))
    return Sizing(
        consumer_quantile=2 * consumer,
        shortest=consumer / setting.limit,
        producer_quantile=2 * producer if producer else None,
        longest=producer / points.acceptable if producer and points else None,
        failures_at_limit=setting.limit * duration,
        failures_at_acceptable=setting.acceptable * duration if setting.acceptable else None,
        last_failure_chance=float(one_more.reject[0]),
        expected_time_at_limit=float(
            curtailed.performance(np.array([setting.limit])).expected_time[0]
        ),
        least_failures=failures_holding(setting),
    )


def _energy(
    setting: Setting, result: FailureRateResult, detail: PlanDetail | None
) -> Sensitivity | None:
    chain, plan = setting.study.acceleration, result.plan
    if result.claim:
        mtbf = result.claim.one_sided.lower
    else:
        assert detail
        mtbf = detail.demonstrated_mtbf

    def consumer_risk(scale: float) -> float:
        assert plan
        return plan.pass_chance(setting.study.limit.value * acceleration.factor_if(chain, scale))

    return energy_sensitivity(
        acceleration.energies(chain),
        lambda scale: mtbf / setting.factor * acceleration.factor_if(chain, scale),
        1 / setting.study.limit.value,
        consumer_risk if plan else None,
    )
