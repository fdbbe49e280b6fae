"""Replay the results against the plan: the decision, its instant, and the data up to it."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from reportgen.analysis import evidence
from reportgen.analysis.result import (
    FOR_CALCULATIONS,
    FOR_DOCUMENTS,
    Decision,
    StudyWarning,
    new_warning,
)
from reportgen.corrections import FULL_DURATION, is_undone
from reportgen.kinds.failure_rate_test.analysis.candidate import Procedure, stated_accept_time
from reportgen.kinds.failure_rate_test.model import Observations
from reportgen.spec.data.records import BenchData
from reportgen.spec.source import InputError
from reportgen.stats.boundary_table import BoundaryTable
from reportgen.stats.chi_square import Exposure
from reportgen.stats.fixed_plans import FixedPlan
from reportgen.stats.numeric import at_least, at_most


@dataclass(frozen=True)
class Outcome:
    """What the plan decided and when, with the time and failures that the bounds may use."""

    decision: Decision
    # None if the totals show a rejection but not when it came.
    time: float | None
    failures: int
    exposure: Exposure = field(metadata=FOR_CALCULATIONS)
    # From a log with dates.
    date: str | None = None
    failure_times: tuple[float, ...] | None = None
    # While in progress: the time left if nothing more fails, and the cumulative time up to which
    # the next failure would reject (None if it would not).
    time_to_accept: float | None = None
    next_failure_rejects_until: float | None = None
    # For a sequential plan that has not rejected: the printed time that accepts these failures.
    stated_accept_time: float | None = field(default=None, metadata=FOR_DOCUMENTS)
    warnings: tuple[StudyWarning, ...] = field(default=(), metadata=FOR_CALCULATIONS)


def replay(plan: Procedure, stated_duration: float, results: Observations) -> Outcome:
    """Follow the plan's rule through the failures, or through the totals if those can tell."""
    total, count, times = results.time.value, results.count, results.times
    if isinstance(plan, BoundaryTable):
        outcome = (
            _table_from_totals(plan, total, count) if times is None else _table(plan, total, times)
        )
        if outcome.decision != "reject":
            stated = stated_accept_time(plan.accept[outcome.failures])
            outcome = replace(outcome, stated_accept_time=stated)
    else:
        end = evidence.deadline(plan.duration, stated_duration)
        if times is None:
            return _fixed_from_totals(plan, end, total, count)
        outcome = _fixed(plan, end, total, times)
    if times is None:
        return outcome
    later = count - outcome.failures
    warnings = (new_warning("failures_after_decision", count=later),) if later else ()
    return replace(
        outcome,
        date=_date(outcome, results.data) if results.data else None,
        failure_times=tuple(times[: outcome.failures]),
        warnings=outcome.warnings + warnings,
    )


def _date(outcome: Outcome, data: BenchData) -> str | None:
    """Return the date of the decision or, while there is none, of the log's end."""
    if not (clock := data.clock):
        return None
    if outcome.exposure.stopped_at_failure:
        return clock.date_of(data.counted[outcome.failures - 1].instant or 0)
    if outcome.decision == "continue":
        return clock.date_of(clock.instants[-1])
    return clock.date_of(clock.first_reaching(outcome.exposure.time))


def _decided(decision: Decision, time: float, failures: int, at_failure: bool) -> Outcome:
    return Outcome(decision, time, failures, Exposure(time, failures, at_failure))


def _fixed(plan: FixedPlan, end: float, total: float, times: Sequence[float]) -> Outcome:
    """Here and below, `end` is the time up to which a failure counts."""
    seen = sum(at_most(time, end) for time in times)
    # Failures logged at the very end were found then: none of them stopped the test.
    found_at_end = seen >= plan.reject_at and at_least(times[plan.reject_at - 1], end)
    if plan.type == "time_terminated" or (found_at_end and not is_undone(FULL_DURATION)):
        return _time_terminated(plan, min(total, plan.duration), seen)
    if plan.type == "curtailed":
        table = BoundaryTable.curtailed(plan.duration, plan.reject_at)
        return _table(table, total, times, end)
    stop = times[plan.reject_at - 1] if len(times) >= plan.reject_at else total
    return _failure_terminated(plan, end, stop, min(len(times), plan.reject_at))


def _table(
    table: BoundaryTable, total: float, times: Sequence[float], end: float | None = None
) -> Outcome:
    """With no `end`, a failure counts up to its row's accept time as that is printed."""
    failures = 0
    for time in times:
        accept_at = table.accept[failures]
        if time > accept_at and not at_most(
            time, end or evidence.deadline(accept_at, stated_accept_time(accept_at))
        ):
            break
        failures += 1
        if failures == len(table.accept) and table.open_ended:
            cause = "these failures follow the plan's slope for longer than chance allows"
            raise InputError(cause, "check them, or truncate the plan", "results", "failure_times")
        if failures == len(table.accept) or at_most(time, table.reject[failures]):
            return _decided("reject", time, failures, at_failure=True)
    accept_at = table.accept[failures]
    if at_least(total, accept_at):
        return _decided("accept", accept_at, failures, at_failure=False)
    rejects_until = table.reject[failures + 1] if failures + 1 < len(table.accept) else accept_at
    return replace(
        _decided("continue", total, failures, at_failure=False),
        time_to_accept=accept_at - total,
        next_failure_rejects_until=rejects_until if rejects_until > total else None,
    )


def _time_terminated(plan: FixedPlan, time: float, failures: int) -> Outcome:
    if failures < plan.reject_at:
        return _table(
            BoundaryTable.curtailed(plan.duration, plan.reject_at), time, [time] * failures
        )
    outcome = _decided("reject", time, failures, at_failure=False)
    if at_least(time, plan.duration):
        return outcome
    return replace(outcome, warnings=(new_warning("rejection_is_certain"),))


def _failure_terminated(plan: FixedPlan, end: float, time: float, failures: int) -> Outcome:
    if failures == plan.reject_at:
        decision: Decision = "reject" if at_most(time, end) else "accept"
        return _decided(decision, time, failures, at_failure=True)
    outcome = _decided("continue", time, failures, at_failure=False)
    if not at_most(time, end):
        return replace(outcome, warnings=(new_warning("acceptance_is_certain"),))
    last = failures + 1 == plan.reject_at
    return replace(outcome, next_failure_rejects_until=plan.duration if last else None)


def _fixed_from_totals(plan: FixedPlan, end: float, total: float, count: int) -> Outcome:
    overran = not at_most(total, end)
    ends_at_this_failure = plan.type != "time_terminated" and count == plan.reject_at
    ran_to_the_end = at_least(total, plan.duration) and not overran
    if ends_at_this_failure and ran_to_the_end and not is_undone(FULL_DURATION):
        return _rejected_at_some_time(count, total, count)
    if ends_at_this_failure and (plan.type == "failure_terminated" or not overran):
        outcome = _failure_terminated(plan, end, total, count)
        return replace(outcome, warnings=(new_warning("stop_taken_at_last_failure"),))
    if count >= plan.reject_at and overran:
        raise _needs_failure_times()
    if count > plan.reject_at and plan.type != "time_terminated":
        return _rejected_at_some_time(plan.reject_at, total, count)
    if plan.type == "failure_terminated":
        return _failure_terminated(plan, end, total, count)
    outcome = _time_terminated(plan, min(total, plan.duration), count)
    return replace(outcome, warnings=(new_warning("failures_taken_early"),)) if overran else outcome


def _table_from_totals(table: BoundaryTable, total: float, count: int) -> Outcome:
    """The totals decide only if the earliest and the latest failures would lead to the same."""
    seen = min(count, len(table.accept) - table.open_ended)
    latest = _table(table, total, [total] * seen)
    if latest.decision == "reject":
        return _rejected_at_some_time(latest.failures, total, count)
    earliest = _table(table, total, [total * 1e-12] * count) if seen == count else None
    if earliest == latest:
        return latest
    if earliest and earliest.decision == "accept":
        # Later failures could only have accepted sooner, and with a higher bound.
        return replace(earliest, warnings=(new_warning("accepts_in_any_order"),))
    raise _needs_failure_times()


def _rejected_at_some_time(failures: int, total: float, count: int) -> Outcome:
    warnings = (new_warning("instant_unknown"),)
    return Outcome("reject", None, failures, Exposure(total, count), warnings=warnings)


def _needs_failure_times() -> InputError:
    return InputError(
        "the totals cannot tell which limit of the plan came first",
        "give failure_times, the time summed over all units at each failure, or an event log",
        "results",
        "failures",
    )
