"""The size of each candidate: L and R of the fixed plans, the tables of the sequential ones."""

import math
from dataclasses import replace
from typing import Literal

from reportgen.kinds.failure_rate_test.analysis.bench import Setting, value_of
from reportgen.kinds.failure_rate_test.analysis.refusal_numbers import amount_up
from reportgen.spec.source import InputError
from reportgen.spec.study.sampling import MOST_FAILURES
from reportgen.stats import fixed_plans, optimal_plan
from reportgen.stats.bench import Bench
from reportgen.stats.boundary_table import BoundaryTable
from reportgen.stats.fixed_plans import FixedPlan, RiskPoints
from reportgen.stats.numeric import at_most, round_up
from reportgen.stats.wald import WaldLines

# Exact values of an endless plan take a time that grows with the curtailed plan's R.
MOST_FAILURES_FOR_WALD = 1000
# The curtailed plan's R above which the search for the optimal one would take too long.
MOST_FAILURES_FOR_OPTIMAL = 200
# The longest optimal plan, in curtailed durations: with no limit given, and with a loose one,
# past which a longer worst case buys almost nothing on average.
USUAL_HORIZON, LONGEST_HORIZON = 1.15, 3.0

NoOptimal = Literal["too_many_failures", "too_little_time"]


def failures_holding(setting: Setting) -> int | None:
    """The least R that holds both risks, if there are two and it is within reach."""
    points = setting.points
    return fixed_plans.least_failures_holding(points, MOST_FAILURES) if points else None


def curtailed_plan(setting: Setting) -> FixedPlan:
    if setting.fixed_size_is_given:
        return _given_plan(setting)
    points, holding = setting.points, failures_holding(setting)
    assert points
    if holding is None:
        raise InputError(
            f"acceptable ({_level(points.acceptable, setting)}) and limit "
            f"({_level(points.limit, setting)}) are so close that the plan needs over "
            "100 000 failures",
            "set the two levels further apart, or accept greater risks",
            "acceptable",
        )
    if setting.asked.rule == "nearest":
        reject_at = fixed_plans.nearest_failures(points, holding)
        return _rounded(sum(points.duration_range(reject_at)) / 2, reject_at, setting)
    if setting.asked.type == "auto" and setting.step:
        holding = _failures_holding_once_rounded(points, holding, setting.step)
    return _rounded(points.duration_range(holding)[0], holding, setting)


def _given_plan(setting: Setting) -> FixedPlan:
    duration, reject_at = value_of(setting.asked.duration), setting.asked.rejecting_failure
    risk = setting.study.asked_consumer_risk
    if duration is None:
        assert reject_at
        duration = fixed_plans.least_duration(setting.limit, risk, reject_at)
    if reject_at is None:
        rounded = _rounded(duration, 1, setting).duration
        reject_at = fixed_plans.most_failures_within(rounded, setting.limit, risk, MOST_FAILURES)
    if reject_at is None:
        cause = "this duration would allow over 100 000 failures"
        raise InputError(cause, "check its unit, or add reject_at", "plan", "duration")
    if reject_at == 0:
        least = amount_up(fixed_plans.least_duration(setting.limit, risk, 1), setting.study.measure)
        raise InputError(
            "this is too short to hold the consumer's risk, even with no failure",
            f"write at least {least}, or add reject_at to impose the plan as it is",
            "plan",
            "duration",
        )
    return _rounded(duration, reject_at, setting)


def _rounded(duration: float, reject_at: int, setting: Setting) -> FixedPlan:
    step = setting.step
    return FixedPlan("curtailed", round_up(duration, step) if step else duration, reject_at)


def _failures_holding_once_rounded(points: RiskPoints, least: int, step: float) -> int:
    for reject_at in range(least, min(least + 10_000, MOST_FAILURES + 1)):
        shortest, longest = points.duration_range(reject_at)
        if at_most(round_up(shortest, step), longest):
            return reject_at
    return least


def _level(bench_rate: float, setting: Setting) -> str:
    return f"{bench_rate / setting.factor:.7g} /{setting.study.measure}"


def typed_table(setting: Setting) -> BoundaryTable:
    accept = [time.value for time in setting.asked.accept or ()]
    reject = [value_of(time) or 0.0 for time in setting.asked.reject or [None] * len(accept)]
    return BoundaryTable.reachable(accept, reject)


def wald_table(setting: Setting, lines: WaldLines, holding: int) -> BoundaryTable | None:
    """None for a mere candidate that is too large to be worth its exact values."""
    asked = setting.asked
    if asked.type != "wald":
        return lines.table() if holding <= MOST_FAILURES_FOR_OPTIMAL else None
    if holding > MOST_FAILURES_FOR_WALD:
        raise _too_large("wald", MOST_FAILURES_FOR_WALD, holding)
    return lines.table(value_of(asked.duration), asked.reject_at, setting.step)


def optimal_table(setting: Setting) -> BoundaryTable | NoOptimal:
    points, holding, bench = setting.points, failures_holding(setting), setting.bench
    assert points
    assert holding
    if holding > MOST_FAILURES_FOR_OPTIMAL:
        if setting.asked.type == "optimal":
            raise _too_large("optimal", MOST_FAILURES_FOR_OPTIMAL, holding)
        return "too_many_failures"

    table = _optimal_within(bench, setting, points, holding)
    if table is None and bench.withdrawn and setting.asked.type == "optimal":
        # None is sure to fit, so offer one that may.
        table = _optimal_within(replace(bench, withdrawn=False), setting, points, holding)
    return table or "too_little_time"


def _optimal_within(
    bench: Bench, setting: Setting, points: RiskPoints, holding: int
) -> BoundaryTable | None:
    shortest, _ = points.duration_range(holding)
    limited = math.isfinite(min(setting.most_time, bench.longest_duration(1)))
    cap = min(setting.most_time, shortest * (LONGEST_HORIZON if limited else USUAL_HORIZON))
    most_rows = (setting.bench.withdrawn and bench.units) or MOST_FAILURES
    # More rows cost more downtime, which shortens the horizon, which needs fewer rows.
    slope, rows = WaldLines.through(points).slope, 1
    while rows < min(slope * min(cap, bench.longest_duration(rows)) - 1, most_rows):
        rows += 1
    while (horizon := min(cap, bench.longest_duration(rows))) > 0:
        table = optimal_plan.optimal_table(points, holding, horizon, setting.step, most_rows)
        if not table or at_most(table.longest_time, bench.longest_duration(len(table.accept))):
            return table
        rows += 1
    return None


def _too_large(plan_type: str, most: int, needed: int) -> InputError:
    return InputError(
        f"{plan_type} stops at requirements whose curtailed plan has {most} failures, "
        f"and this one has {needed}",
        "set type to curtailed, or set the two levels further apart",
        "plan",
        "type",
    )
