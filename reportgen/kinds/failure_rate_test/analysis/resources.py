"""What the plan takes at worst: units, their replacements, and time."""

import math
from dataclasses import replace

from reportgen.analysis.resources_needed import ResourcesNeeded
from reportgen.kinds.failure_rate_test.analysis.bench import Setting
from reportgen.kinds.failure_rate_test.analysis.candidate import Candidate
from reportgen.kinds.failure_rate_test.analysis.judgement import FailureRateResult
from reportgen.kinds.failure_rate_test.model import FailureRateTest, Resources
from reportgen.stats.bench import Bench, least_chance_of_deciding


def resources_needed(study: FailureRateTest, result: FailureRateResult) -> ResourcesNeeded:
    plan, setting = result.plan, Setting(study, result.acceleration_factor)
    assert plan
    bench = replace(setting.bench, units=setting.bench.units or plan.units_needed)
    is_replaced = (study.resources or Resources()).failed_units == "replaced"
    return ResourcesNeeded(
        units=bench.units,
        bench_time=plan.longest_time,
        calendar_time=bench.calendar_time(plan.longest_time, plan.reject_at),
        chance_at_prediction=plan.pass_chance(setting.predicted) if setting.predicted else None,
        replacements=_failures_before_the_end(plan) if is_replaced and bench.units else 0,
        chance_in_time=_chance_in_time(bench, plan) if plan.why == "may_overrun" else None,
    )


def _failures_before_the_end(plan: Candidate) -> float:
    """The rejecting failure ends a test, unless it runs its whole duration whatever fails."""
    return math.inf if plan.type == "time_terminated" else plan.reject_at - 1


def _chance_in_time(bench: Bench, plan: Candidate) -> float:
    """Over all rates: the true one is unknown, and the supplier chooses which levels to state."""
    assert bench.units
    assert bench.window
    assert plan.in_time_probability is not None
    size = plan.longest_time, int(plan.reject_at)
    return min(plan.in_time_probability, least_chance_of_deciding(bench.units, bench.window, *size))
