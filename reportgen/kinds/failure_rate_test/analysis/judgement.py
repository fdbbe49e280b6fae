"""From a study to its plan, its outcome, its bounds and its verdict."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from reportgen.analysis import acceleration, assumption_checks, common_warnings, evidence
from reportgen.analysis.data_summary import data_warnings, record_of
from reportgen.analysis.mtbf_bounds import DegreesOfFreedom, MtbfResult, Working
from reportgen.analysis.result import (
    FOR_DOCUMENTS,
    StudyWarning,
    new_warning,
    verdict_of_bound,
    verdict_of_plan,
)
from reportgen.analysis.summary import SummaryRow, summary_row
from reportgen.kinds.failure_rate_test.analysis.bench import Setting
from reportgen.kinds.failure_rate_test.analysis.candidate import Candidate
from reportgen.kinds.failure_rate_test.analysis.choice import Choice, Standing, choose
from reportgen.kinds.failure_rate_test.analysis.outcome import Outcome, replay
from reportgen.kinds.failure_rate_test.analysis.sizing import MOST_FAILURES_FOR_OPTIMAL
from reportgen.kinds.failure_rate_test.model import FailureRateTest, Observations
from reportgen.stats import sequential_bounds
from reportgen.stats.boundary_table import BoundaryTable
from reportgen.stats.bounds import Bounds
from reportgen.stats.chi_square import Exposure
from reportgen.stats.numeric import at_least


@dataclass(frozen=True, kw_only=True)
class FailureRateResult(MtbfResult):
    acceleration_factor: float
    plan: Candidate | None = None
    candidates: Mapping[str, Candidate] = field(default_factory=dict)
    outcome: Outcome | None = None
    standings: Mapping[str, Standing] = field(default_factory=dict, metadata=FOR_DOCUMENTS)
    no_optimal: str | None = field(default=None, metadata=FOR_DOCUMENTS)
    factors: acceleration.Factors = field(metadata=FOR_DOCUMENTS)
    failures: int = field(default=0, metadata=FOR_DOCUMENTS)
    bound_meets: bool | None = field(default=None, metadata=FOR_DOCUMENTS)


def evaluate(study: FailureRateTest) -> FailureRateResult:
    factors = acceleration.factors(study.acceleration)
    setting = Setting(study, factors.total)
    result = FailureRateResult(
        verdict="planned",
        warnings=tuple(common_warnings.of_inputs(study)),
        acceleration_factor=factors.total,
        factors=factors,
    )
    if study.results:
        result = _with_data(result, study.results)
    if not study.has_plan:
        assert study.results
        exposure = Exposure(study.results.time.value, study.results.count)
        result = _with_chi_square_bounds(result, study, exposure)
        return replace(result, verdict=verdict_of_bound(result.bound_meets))

    choice = choose(setting)
    result = replace(
        result,
        plan=choice.plan,
        candidates=choice.candidates,
        standings=choice.standings,
        no_optimal=choice.no_optimal,
        warnings=(*_plan_warnings(setting, choice), *result.warnings),
    )
    return _judged(result, study, choice.plan) if study.results else result


def _with_data(result: FailureRateResult, results: Observations) -> FailureRateResult:
    times, data = results.times, results.data
    timeline = (times, results.time.value) if times else None
    checks = assumption_checks.of_constant_rate(results.count, data, timeline=timeline)
    found = (*data_warnings(results), *checks.warnings(), *assumption_checks.spread_warnings(data))
    return replace(
        result,
        warnings=(*result.warnings, *found),
        data=record_of(data),
        assumptions=checks,
        failures=results.count,
    )


def _judged(
    result: FailureRateResult, study: FailureRateTest, plan: Candidate
) -> FailureRateResult:
    assert study.results
    assert plan.procedure
    assert plan.consumer_risk is not None
    outcome = replay(plan.procedure, plan.stated_duration, study.results)
    whole, later = Exposure(study.results.time.value, study.results.count), []
    if outcome.decision == "accept" and whole.failures > outcome.failures:
        all_data = whole.mtbf_bounds(study.asked_confidence).scaled(result.acceleration_factor)
        later = list(evidence.after_acceptance(all_data.one_sided, 1 / study.limit.value))
    if evidence.is_refuted(later):
        # The bounds up to the decision would claim what the data have since disproved.
        return replace(
            _with_chi_square_bounds(result, study, whole),
            verdict="not_demonstrated",
            outcome=outcome,
            warnings=(*later, *result.warnings),
        )
    if (
        isinstance(plan.procedure, BoundaryTable)
        and outcome.decision != "continue"
        and outcome.time
    ):
        result = _with_bounds(result, study, _ordered_bounds(plan.procedure, outcome, study))
    else:
        result = _with_chi_square_bounds(result, study, outcome.exposure)
    verdict = verdict_of_plan(outcome.decision, plan.consumer_risk, study.asked_consumer_risk)
    disagreement = common_warnings.of_disagreement(verdict, bool(result.bound_meets))
    warnings = (*later, *result.warnings, *outcome.warnings, *disagreement)
    return replace(result, verdict=verdict, outcome=outcome, warnings=warnings)


def _ordered_bounds(table: BoundaryTable, outcome: Outcome, study: FailureRateTest) -> list[Bounds]:
    levels = [*study.levels, study.asked_confidence]
    if outcome.decision == "accept":
        return sequential_bounds.after_acceptance(table, outcome.failures, levels)
    return sequential_bounds.after_rejection(table, outcome.exposure.time, outcome.failures, levels)


def _with_chi_square_bounds(
    result: FailureRateResult, study: FailureRateTest, exposure: Exposure
) -> FailureRateResult:
    on_bench = [exposure.mtbf_bounds(level) for level in (*study.levels, study.asked_confidence)]
    return replace(
        _with_bounds(result, study, on_bench),
        degrees_of_freedom=DegreesOfFreedom.of(exposure),
        working=Working.of(exposure, study.asked_confidence),
    )


def _with_bounds(
    result: FailureRateResult, study: FailureRateTest, on_bench: Sequence[Bounds]
) -> FailureRateResult:
    """`on_bench` has the table's rows, then the bounds at the confidence asked."""
    *rows, claim = (bounds.scaled(result.acceleration_factor) for bounds in on_bench)
    return replace(
        result,
        bounds=rows,
        rate_bounds=[bounds.inverted() for bounds in rows],
        test_bounds=on_bench[:-1],
        claim=claim,
        bound_meets=at_least(claim.one_sided.lower, 1 / study.limit.value),
    )


def _plan_warnings(setting: Setting, choice: Choice) -> Iterator[StudyWarning]:
    plan = choice.plan
    assert plan.consumer_risk is not None
    yield from common_warnings.of_risks(setting.study, plan.consumer_risk, plan.producer_risk)
    if plan.why == "may_overrun":
        if not setting.study.has_results:
            yield new_warning(
                "may_overrun", chance=plan.in_time_probability, units=plan.units_needed
            )
    elif not plan.feasible:
        yield new_warning("does_not_fit", why=plan.why)
    results, available = setting.study.results, setting.bench.capacity
    if results and available and plan.feasible and results.time.value > 1.05 * available:
        yield new_warning("more_time_than_bench", available=available)
    if setting.predicted:
        yield from common_warnings.of_prediction(setting.study, plan.pass_chance(setting.predicted))
    if choice.no_optimal == "too_many_failures":
        yield new_warning("optimal_left_out", most=MOST_FAILURES_FOR_OPTIMAL)


def summary(study: FailureRateTest, result: FailureRateResult) -> SummaryRow:
    """Sum the study up in the terms that every kind shares."""
    tested = study.results
    observed = (
        tested.time.value * result.acceleration_factor / tested.count
        if tested and tested.count
        else None
    )
    return summary_row(study, result, "lower", 1 / study.limit.value, result.claim, observed)
