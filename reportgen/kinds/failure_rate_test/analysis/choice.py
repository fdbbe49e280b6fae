"""Which plans compete, and which is taken: the argument of Rouzet 1972, section 7."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from reportgen.kinds.failure_rate_test.analysis import refusals, sizing
from reportgen.kinds.failure_rate_test.analysis.bench import Setting
from reportgen.kinds.failure_rate_test.analysis.candidate import Candidate, weigh
from reportgen.spec.source import InputError
from reportgen.stats.fixed_plans import FIXED_TYPES
from reportgen.stats.numeric import at_most
from reportgen.stats.wald import WaldLines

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
        raise refusals.none_allowed(setting, candidates["curtailed"])
    elif possible or setting.study.has_results:
        plan = candidates[wanted]
    else:
        bounded = math.isfinite(candidates[wanted].longest_time) or "curtailed" not in candidates
        raise refusals.nothing_fits(setting, candidates[wanted if bounded else "curtailed"])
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
        raise refusals.none_allowed(setting, curtailed)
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
