"""Why no plan can be taken, with numbers that can be pasted back into the spec to make one fit."""

import math
from decimal import ROUND_CEILING, Context

from reportgen.kinds.failure_rate_test.analysis.candidate import Candidate
from reportgen.kinds.failure_rate_test.analysis.on_bench import StudyOnBench
from reportgen.spec.source import InputError
from reportgen.spec.values.units import HOURS
from reportgen.stats.numeric import at_most


def amount_up(value: float, unit: str) -> str:
    """Write an amount with four digits, rounded up so that what is written is enough."""
    return f"{Context(4, ROUND_CEILING).create_decimal(f'{value:.12g}').normalize():f} {unit}"


def nothing_fits(test: StudyOnBench, plan: Candidate) -> InputError:
    """Say what the plan needs, and which units or window would be enough."""
    bench, measure = test.bench, test.study.measure
    needs = f"the {plan.type} plan needs {amount_up(plan.duration, measure)}"
    if not at_most(plan.duration, test.most_time):
        cause = f"no plan holds both risks in this time: {needs}"
        return InputError(cause, "allow that much, or accept greater risks", "plan", "duration")
    assert bench.units
    if bench.window is None:
        cause = f"withdrawn units run out before failure {plan.reject_at}, which rejects"
        return InputError(cause, f"use at least {plan.reject_at} units", "resources", "units")
    remedy = f"use {plan.units_needed} units"
    if (time := plan.calendar_time) and math.isfinite(time):
        window = (time / 24, "days") if measure == HOURS and time >= 48 else (time, measure)
        remedy += f", or a window of {amount_up(*window)}"
    if bench.withdrawn and plan.reject_at > 1:
        needs += f" and may lose {plan.reject_at - 1} of its units on the way"
    elif bench.downtime and plan.reject_at > 1:
        needs += f" and {amount_up(bench.demand(0, plan.reject_at), measure)} of downtime"
    offered = f"{bench.capacity:.10g} {measure}"
    cause = f"no plan fits: {needs}, and these units give {offered} in this window"
    return InputError(cause, remedy, "resources", "window")
