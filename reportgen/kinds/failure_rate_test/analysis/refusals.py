"""Why no plan can be taken, and what would make one fit."""

import math
from dataclasses import replace

from reportgen.kinds.failure_rate_test.analysis import sizing
from reportgen.kinds.failure_rate_test.analysis.bench import Setting
from reportgen.kinds.failure_rate_test.analysis.candidate import Candidate, weigh
from reportgen.kinds.failure_rate_test.analysis.refusal_numbers import amount_up, calendar_up
from reportgen.spec.source import InputError
from reportgen.stats.numeric import at_most


def none_allowed(setting: Setting, curtailed: Candidate) -> InputError:
    if setting.step and _fits_unrounded(setting):
        cause = "no plan in steps of this size holds both risks in the time allowed"
        return InputError(cause, "write a smaller step, or remove it", "plan", "round_to")
    return nothing_fits(setting, curtailed)


def _fits_unrounded(setting: Setting) -> bool:
    study = setting.study.model_copy(
        update={"plan": setting.asked.model_copy(update={"round_to": None})}
    )
    unrounded = replace(setting, study=study)
    return weigh(unrounded, "curtailed", sizing.curtailed_plan(unrounded)).feasible


def nothing_fits(setting: Setting, plan: Candidate) -> InputError:
    bench, measure = setting.bench, setting.study.measure
    needs = f"the {plan.type} plan needs {amount_up(plan.duration, measure)}"
    if not at_most(plan.duration, setting.most_time):
        cause = f"no plan holds both risks in this time: {needs}"
        return InputError(cause, "allow that much, or accept greater risks", "plan", "duration")
    assert bench.units
    if bench.window is None:
        cause = f"withdrawn units run out before failure {plan.reject_at}, which rejects"
        return InputError(cause, f"use at least {plan.reject_at} units", "resources", "units")
    remedy = f"use {plan.units_needed} units"
    if plan.calendar_time and math.isfinite(plan.calendar_time):
        remedy += f", or a window of {calendar_up(plan.calendar_time, measure)}"
    if bench.withdrawn and plan.reject_at > 1:
        needs += f" and may lose {plan.reject_at - 1} of its units on the way"
    elif bench.downtime and plan.reject_at > 1:
        needs += f" and {amount_up(bench.demand(0, plan.reject_at), measure)} of downtime"
    offered = f"{bench.capacity:.10g} {measure}"
    return InputError(
        f"no plan fits: {needs}, and these units give {offered} in this window",
        remedy,
        "resources",
        "window",
    )
