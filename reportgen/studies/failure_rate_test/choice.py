"""Which plans compete, and which is taken: the argument of Rouzet 1972, section 7."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from reportgen.spec.source import InputError
from reportgen.stats.fixed_plans import FIXED_TYPES
from reportgen.stats.numeric import at_most
from reportgen.stats.wald import WaldLines
from reportgen.studies.failure_rate_test import sizing
from reportgen.studies.failure_rate_test.candidate import Candidate, weigh
from reportgen.studies.failure_rate_test.setting import Setting
from reportgen.studies.wording import amount_up, calendar_up

Standing = Literal[
    "chosen",
    "does_not_fit",
    "accepts_early",
    "risks_unknown",
    "exceeds_a_risk",
    "slower",
    "equal",
    "not_asked",
]


@dataclass(frozen=True)
class Choice:
    plan: Candidate
    candidates: Mapping[str, Candidate]
    standings: Mapping[str, Standing]
    no_optimal: sizing.NoOptimal | None


def choose(setting: Setting) -> Choice:
    candidates, no_optimal = _candidates(setting)
    wanted = setting.asked.type
    possible = [plan for plan in candidates.values() if plan.feasible or plan.why == "may_overrun"]
    if wanted == "auto":
        plan = _quickest(setting, possible, candidates["curtailed"])
    elif wanted not in candidates:
        raise _none_allowed(setting, candidates["curtailed"])
    elif possible or setting.study.has_results:
        plan = candidates[wanted]
    else:
        bounded = math.isfinite(candidates[wanted].longest_time) or "curtailed" not in candidates
        raise _nothing_fits(setting, candidates[wanted if bounded else "curtailed"])
    standings = {name: _standing(setting, other, plan) for name, other in candidates.items()}
    return Choice(plan, candidates, standings, no_optimal)


def _candidates(setting: Setting) -> tuple[dict[str, Candidate], sizing.NoOptimal | None]:
    asked, found, no_optimal = setting.asked, [], None
    # A typed table stands alone when the risks alone would size no plan to compare it with.
    if asked.type != "table" or sizing.failures_holding(setting):
        curtailed = sizing.curtailed_plan(setting)
        found += [weigh(setting, name, replace(curtailed, type=name)) for name in FIXED_TYPES]
        if setting.points:
            lines = WaldLines.through(setting.points)
            table = None
            if holding := sizing.failures_holding(setting):
                table = sizing.wald_table(setting, lines, holding)
            found.append(weigh(setting, "wald", table, lines))
    if asked.type == "table":
        found.append(weigh(setting, "table", sizing.typed_table(setting)))
    if asked.type in ("optimal", "auto") and not (asked.prefer or setting.fixed_size_is_given):
        optimal = sizing.optimal_table(setting)
        if isinstance(optimal, str):
            no_optimal = optimal
        else:
            found.append(weigh(setting, "optimal", optimal))
    return {candidate.type: candidate for candidate in found}, no_optimal


def _quickest(setting: Setting, possible: list[Candidate], curtailed: Candidate) -> Candidate:
    if setting.fixed_size_is_given:
        allowed = [plan for plan in possible if plan.type in FIXED_TYPES]
    else:
        allowed = [plan for plan in possible if not (setting.asked.prefer and plan.accepts_early)]
    if not allowed:
        raise _none_allowed(setting, curtailed)
    eligible = [plan for plan in allowed if plan.holds_risks or setting.fixed_size_is_given]
    if not eligible:
        raise InputError(
            "no plan that fits holds both risks",
            "remove rule and round_to, or name a type to accept the excess",
            "plan",
        )
    sure = [plan for plan in eligible if plan.feasible] or eligible
    least = min(plan.ranking_time for plan in sure)
    # On a tie the plan listed first, which is the simpler, wins.
    return next(plan for plan in sure if at_most(plan.ranking_time, least))


def _standing(setting: Setting, other: Candidate, chosen: Candidate) -> Standing:
    if other is chosen:
        return "chosen"
    if not other.feasible and (chosen.feasible or other.why != chosen.why):
        return "does_not_fit"
    if setting.asked.prefer and other.accepts_early:
        return "accepts_early"
    if other.procedure is None:
        return "risks_unknown"
    if chosen.holds_risks and not other.holds_risks:
        return "exceeds_a_risk"
    if not at_most(other.ranking_time, chosen.ranking_time):
        return "slower"
    return "equal" if at_most(chosen.ranking_time, other.ranking_time) else "not_asked"


def _none_allowed(setting: Setting, curtailed: Candidate) -> InputError:
    if setting.step and _fits_unrounded(setting):
        cause = "no plan in steps of this size holds both risks in the time allowed"
        return InputError(cause, "write a smaller step, or remove it", "plan", "round_to")
    return _nothing_fits(setting, curtailed)


def _fits_unrounded(setting: Setting) -> bool:
    study = setting.study.model_copy(
        update={"plan": setting.asked.model_copy(update={"round_to": None})}
    )
    unrounded = replace(setting, study=study)
    return weigh(unrounded, "curtailed", sizing.curtailed_plan(unrounded)).feasible


def _nothing_fits(setting: Setting, plan: Candidate) -> InputError:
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
    if bench.withdrawn:
        needs += f" and may lose {plan.reject_at - 1} units on the way"
    elif bench.downtime and plan.reject_at > 1:
        needs += f" and {amount_up(bench.demand(0, plan.reject_at), measure)} of downtime"
    offered = f"{bench.units * bench.window:.10g} {measure}"
    return InputError(
        f"no plan fits: {needs}, and these units give {offered} in this window",
        remedy,
        "resources",
        "window",
    )
