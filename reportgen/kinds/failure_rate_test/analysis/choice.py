"""Which plans compete, and which is taken: the argument of Rouzet 1972, section 7."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from reportgen.kinds.failure_rate_test.analysis import refusals, sizing
from reportgen.kinds.failure_rate_test.analysis.candidate import Candidate, assess
from reportgen.kinds.failure_rate_test.analysis.on_bench import StudyOnBench
from reportgen.spec.source import InputError
from reportgen.stats.fixed_plans import FIXED_TYPES
from reportgen.stats.numeric import at_most
from reportgen.stats.wald import WaldLines

# Why a candidate was taken, or was not.
ChoiceReason = Literal[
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
    """The plan taken, and the candidates that it was compared with."""

    plan: Candidate
    candidates: Mapping[str, Candidate]
    reasons: Mapping[str, ChoiceReason]
    no_optimal: sizing.WhyNoOptimal | None


def choose(test: StudyOnBench) -> Choice:
    """Take the type of plan asked or, for `auto`, the quickest that fits and holds the risks."""
    candidates, no_optimal = _candidates(test)
    wanted = test.asked_plan.type
    possible = [plan for plan in candidates.values() if plan.feasible or plan.why == "may_overrun"]
    if wanted == "auto":
        plan = _quickest(test, possible, candidates["curtailed"])
    elif wanted not in candidates:
        raise _none_allowed(test, candidates["curtailed"])
    elif possible or test.study.has_results:
        plan = candidates[wanted]
    else:
        bounded = math.isfinite(candidates[wanted].longest_time) or "curtailed" not in candidates
        raise refusals.nothing_fits(test, candidates[wanted if bounded else "curtailed"])
    reasons = {name: _reason(test, other, plan) for name, other in candidates.items()}
    return Choice(plan, candidates, reasons, no_optimal)


def _candidates(test: StudyOnBench) -> tuple[dict[str, Candidate], sizing.WhyNoOptimal | None]:
    asked, found, no_optimal = test.asked_plan, [], None
    # A typed table stands alone when the risks alone would size no plan to compare it with.
    if asked.type != "table" or sizing.failures_holding(test):
        curtailed = sizing.curtailed_plan(test)
        found += [assess(test, name, replace(curtailed, type=name)) for name in FIXED_TYPES]
        if test.points:
            lines = WaldLines.through(test.points)
            found.append(assess(test, "wald", sizing.wald_table(test, lines), lines))
    if asked.type == "table":
        found.append(assess(test, "table", sizing.typed_table(test)))
    if asked.type in ("optimal", "auto") and not (asked.prefer or test.fixed_size_is_given):
        optimal = sizing.optimal_table(test)
        if isinstance(optimal, str):
            no_optimal = optimal
        else:
            found.append(assess(test, "optimal", optimal))
    return {candidate.type: candidate for candidate in found}, no_optimal


def _quickest(test: StudyOnBench, possible: list[Candidate], curtailed: Candidate) -> Candidate:
    if test.fixed_size_is_given:
        allowed = [plan for plan in possible if plan.type in FIXED_TYPES]
    else:
        allowed = [plan for plan in possible if not (test.asked_plan.prefer and plan.accepts_early)]
    if not allowed:
        raise _none_allowed(test, curtailed)
    eligible = [plan for plan in allowed if plan.holds_risks or test.fixed_size_is_given]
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


def _none_allowed(test: StudyOnBench, curtailed: Candidate) -> InputError:
    """Blame `round_to` if a plan would fit without it, and otherwise the bench."""
    plan = test.asked_plan.model_copy(update={"round_to": None})
    unrounded = replace(test, study=test.study.model_copy(update={"plan": plan}))
    if test.step and assess(unrounded, "curtailed", sizing.curtailed_plan(unrounded)).feasible:
        cause = "no plan in steps of this size holds both risks in the time allowed"
        return InputError(cause, "write a smaller step, or remove it", "plan", "round_to")
    return refusals.nothing_fits(test, curtailed)


def _reason(test: StudyOnBench, other: Candidate, chosen: Candidate) -> ChoiceReason:
    if other is chosen:
        return "chosen"
    if not other.feasible and (chosen.feasible or other.why != chosen.why):
        return "does_not_fit"
    if test.asked_plan.prefer and other.accepts_early:
        return "accepts_early"
    if other.procedure is None:
        return "risks_unknown"
    if chosen.holds_risks and not other.holds_risks:
        return "exceeds_a_risk"
    if not at_most(other.ranking_time, chosen.ranking_time):
        return "slower"
    return "equal" if at_most(chosen.ranking_time, other.ranking_time) else "not_asked"
