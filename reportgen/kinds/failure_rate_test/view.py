"""What a dossier shows beyond the results: curves, tables and the annex's working."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.analysis import acceleration
from reportgen.analysis.result import MOST_PRINTED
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
from reportgen.kinds.failure_rate_test.analysis.outcome import Outcome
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
    is_limit: bool
    mtbf: float
    at: AtRate
    expected_calendar_time: float | None


@dataclass(frozen=True)
class Curves:
    """The chance of passing, and each candidate's expected time, over a range of true rates."""

    rates: Sequence[float]
    accept: Sequence[float]
    expected_times: Mapping[str, Sequence[float]]
    approximate_accept: Sequence[float] | None
    approximate_expected_time: Sequence[float] | None


@dataclass(frozen=True)
class Boundaries:
    """A sequential plan's times, as they are printed. Those of an endless plan are cut short."""

    accept: Sequence[float]
    reject: Sequence[float]
    is_whole: bool
    # What each further failure adds to the times of Wald's plan.
    step: float | None


@dataclass(frozen=True)
class Sizing:
    """How the curtailed plan's size is found. `longest` needs a producer's risk."""

    degrees_of_freedom: int
    consumer_quantile: float
    shortest: float
    producer_quantile: float | None
    longest: float | None
    failures_at_limit: float
    failures_at_acceptable: float | None
    last_failure_chance: float
    expected_time_at_limit: float
    has_least_duration: bool
    # Whether fewer failures would hold both risks, but not with a rounded duration.
    is_raised_by_rounding: bool


@dataclass(frozen=True)
class Saving:
    """The plan against the curtailed one, in expected time and at worst."""

    time: float
    share: float
    is_notable: bool
    is_worst_case_longer: bool


@dataclass(frozen=True)
class PlanView:
    """The plan's tables and curves, its arithmetic, and what else could have been planned."""

    levels: Sequence[Level]
    curves: Curves
    boundaries: Boundaries | None
    sizing: Sizing | None
    saving: Saving | None
    size_is_given: bool
    allowed_failures: float
    available_time: float | None
    duration_with_downtime: float
    running_units: float | None
    demonstrated_mtbf: float
    # For the annex: the two rates on the bench, their difference, and Wald's h_A.
    bench_limit: float
    bench_acceptable: float | None
    bench_gap: float | None
    wald_accept_offset: float | None
    other_failures: Sequence[what_if.OtherPlan]
    other_risks: Sequence[what_if.OtherPlan]
    other_units: Sequence[what_if.OtherUnits]


@dataclass(frozen=True)
class OutcomeView:
    """Where the test stands against the times that the plan prints."""

    # The printed time that accepts with the failures so far, and what is left of it.
    stated_end: float
    time_left: float
    is_decided_at_stated_end: bool
    next_failure_rejects_to_the_end: bool
    ran_past_decision: bool
    has_later_failures: bool


@dataclass(frozen=True)
class ListedFailure:
    """A row of the table of failures, in time summed over all units."""

    time: float
    since_previous: float | None
    is_after_decision: bool


@dataclass(frozen=True)
class View:
    """The study's levels, its plan and its results. MTBFs are in use, unless named otherwise."""

    acceptable_mtbf: float | None
    predicted_mtbf: float | None
    # The limit rate over the acceptable one.
    level_ratio: float | None
    # The chance with which an acceptable product should pass.
    least_pass_chance: float | None
    # None if it is 1, so that the annex leaves it out.
    factor: float | None
    plan: PlanView | None
    energy: Sensitivity | None
    outcome: OutcomeView | None = None
    failures: Sequence[ListedFailure] = ()
    # Other rounded times must stay on their side of these.
    observed_times: Sequence[float] = ()
    observed_mtbf: float | None = None
    upper_rate: float | None = None
    lower_on_bench: float | None = None
    is_shown_under_limit: bool = False
    misses_acceptable: bool = False
    # One-sided bounds from all the data, if the result's bounds leave out later failures.
    all_data: Interval | None = None


def view_of(study: FailureRateTest, result: FailureRateResult) -> View:
    """Work out what only the pages need."""
    setting = Setting(study, result.acceleration_factor)
    plan = _plan_view(setting, result, result.plan) if result.plan else None
    view = View(
        acceptable_mtbf=1 / study.acceptable.value if study.acceptable else None,
        predicted_mtbf=1 / study.predicted.value if study.predicted else None,
        level_ratio=study.limit.value / study.acceptable.value if study.acceptable else None,
        least_pass_chance=study.producer_risk and 1 - study.producer_risk,
        factor=None if setting.factor == 1 else setting.factor,
        plan=plan,
        energy=_energy(setting, result, plan),
    )
    if not (study.results and result.claim):
        return view
    claim, outcome, total = result.claim.one_sided, result.outcome, study.results.time.value
    bounded = result.working or (outcome.exposure if outcome else None)
    assert bounded
    times = (study.results.times or [])[:MOST_PRINTED]
    last_counted = outcome.failure_times[-1:] if outcome and outcome.failure_times else ()
    whole = Exposure(total * setting.factor, result.failures)
    leaves_some_out = bounded.failures < whole.failures
    return replace(
        view,
        outcome=_outcome_view(result, outcome, total) if outcome else None,
        failures=[
            ListedFailure(time, round(time - times[k - 1], 9) if k else None, k >= bounded.failures)
            for k, time in enumerate(times)
        ],
        observed_times=[total, *times, *last_counted],
        observed_mtbf=bounded.failures and bounded.time * setting.factor / bounded.failures,
        upper_rate=claim.inverted().upper,
        lower_on_bench=claim.lower / setting.factor,
        is_shown_under_limit=claim.upper * study.limit.value < 1,
        misses_acceptable=bool(study.acceptable and claim.lower * study.acceptable.value < 1),
        all_data=whole.one_sided(study.asked_confidence) if leaves_some_out else None,
    )


def _outcome_view(result: FailureRateResult, outcome: Outcome, total: float) -> OutcomeView:
    plan = result.plan
    assert plan
    end, time = outcome.stated_accept_time or plan.stated_duration, outcome.time or total
    accepts_on_time = outcome.decision == "accept" and plan.type != "failure_terminated"
    ran_whole_plan = outcome.time == plan.duration
    return OutcomeView(
        stated_end=end,
        time_left=end - time,
        is_decided_at_stated_end=(accepts_on_time or ran_whole_plan) and end <= total,
        next_failure_rejects_to_the_end=outcome.next_failure_rejects_until == plan.duration,
        ran_past_decision=total > max(time * 1.000001, ran_whole_plan and plan.stated_duration),
        has_later_failures=bool(outcome.time) and outcome.failures < result.failures,
    )


def _plan_view(setting: Setting, result: FailureRateResult, plan: Candidate) -> PlanView:
    bench, curtailed = setting.bench, result.candidates.get("curtailed")
    reject_at = int(curtailed.reject_at) if curtailed else 0
    wald = result.candidates.get("wald")
    return PlanView(
        levels=_levels(setting, plan),
        curves=_curves(setting, result, plan),
        boundaries=_boundaries(plan, reject_at, result),
        sizing=_sizing(setting, curtailed) if curtailed else None,
        saving=_saving(plan, curtailed) if curtailed else None,
        size_is_given=setting.fixed_size_is_given,
        allowed_failures=plan.reject_at - 1,
        available_time=bench.capacity,
        duration_with_downtime=bench.demand(plan.duration, plan.reject_at),
        running_units=bench.units and bench.units - bench.lost_units(plan.reject_at),
        demonstrated_mtbf=1 / _rate_accepted_with(setting.study.asked_consumer_risk, setting, plan),
        bench_limit=setting.limit,
        bench_acceptable=setting.acceptable,
        bench_gap=setting.acceptable and setting.limit - setting.acceptable,
        wald_accept_offset=-wald.lines.accept_intercept if wald and wald.lines else None,
        other_failures=what_if.other_failures(setting, reject_at) if curtailed else (),
        other_risks=what_if.other_risks(setting, reject_at) if curtailed else (),
        other_units=what_if.other_units(setting, plan),
    )


def _saving(plan: Candidate, curtailed: Candidate) -> Saving:
    time = curtailed.ranking_time - plan.ranking_time
    share = time / curtailed.ranking_time
    return Saving(time, share, share > 0.001, plan.longest_time > 1.001 * curtailed.duration)


def _levels(setting: Setting, plan: Candidate) -> list[Level]:
    study, bench = setting.study, setting.bench
    named = {"predicted": study.predicted, "acceptable": study.acceptable, "limit": study.limit}
    # The same level may be written once as a rate and once as an MTBF.
    given = filter(None, [*study.evaluate_at, *named.values()])
    rates = sorted({f"{rate.value:.9e}": rate.value for rate in given}.values())
    units = None if bench.withdrawn else bench.units
    return [
        Level(
            tuple(role for role, own in named.items() if own and math.isclose(own.value, at.rate)),
            at.rate == study.limit.value,
            1 / at.rate,
            at,
            at.expected_time / units if at.expected_time and units else None,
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
    step = 1 / plan.lines.slope if plan.lines else None
    return Boundaries(accept, table.reject[:rows], not table.open_ended, step)


def _sizing(setting: Setting, curtailed: Candidate) -> Sizing:
    count, duration, points = int(curtailed.reject_at), curtailed.duration, setting.points
    consumer = gamma_quantile(setting.study.asked_confidence, count)
    producer = gamma_quantile(points.producer_risk, count) if points else None
    at_limit = np.array([setting.limit])
    one_more = FixedPlan("curtailed", duration, count + 1).performance(at_limit)
    return Sizing(
        degrees_of_freedom=2 * count,
        consumer_quantile=2 * consumer,
        shortest=consumer / setting.limit,
        producer_quantile=2 * producer if producer else None,
        longest=producer / points.acceptable if producer and points else None,
        failures_at_limit=setting.limit * duration,
        failures_at_acceptable=setting.acceptable * duration if setting.acceptable else None,
        last_failure_chance=float(one_more.reject[0]),
        expected_time_at_limit=float(curtailed.performance(at_limit).expected_time[0]),
        has_least_duration=math.isclose(duration, consumer / setting.limit),
        is_raised_by_rounding=count > (failures_holding(setting) or count),
    )


def _energy(
    setting: Setting, result: FailureRateResult, detail: PlanView | None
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
