"""What a dossier shows of a pass-or-fail test beyond its results: curves and other plans."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from reportgen.analysis.estimates import BetaQuantile, beta_quantiles
from reportgen.analysis.summary import Side
from reportgen.kinds.attribute_test.analysis import AttributeResult
from reportgen.kinds.attribute_test.model import AttributeTest
from reportgen.kinds.attribute_test.plans import AtQuality, Plan, assess, at_quality
from reportgen.stats.binomial_plans import BinomialPlan, least_units

Role = Literal["limit", "acceptable"]


@dataclass(frozen=True)
class Level:
    """A row of the plan's table."""

    role: Role | None
    reliability: float
    at: AtQuality


@dataclass(frozen=True)
class View:
    """The study's fractions failing as reliabilities, and the plan's tables if it has one."""

    limit_reliability: float
    acceptable_reliability: float | None
    predicted_reliability: float | None
    lower_reliability: float | None
    # The chance with which an acceptable product should pass.
    least_pass_chance: float | None
    quantiles: Mapping[Side, BetaQuantile]
    levels: Sequence[Level] = ()
    curve: Sequence[AtQuality] = ()
    # Each with whether it is the plan taken.
    other_plans: Sequence[tuple[Plan, bool]] = ()


def view_of(study: AttributeTest, result: AttributeResult) -> View:
    """Work out what only the pages need."""
    predicted, tally, confidence = study.predicted, study.results, study.quoted_confidence
    view = View(
        1 - result.limit,
        None if result.acceptable is None else 1 - result.acceptable,
        (predicted.reliability or 1 - predicted.fraction_failing) if predicted else None,
        1 - result.claim.one_sided.upper if result.claim else None,
        study.producer_risk and 1 - study.producer_risk,
        beta_quantiles(result.tested, tally.failures, confidence) if tally else {},
    )
    if not result.plan:
        return view
    plan = BinomialPlan(result.plan.units, result.plan.allowed_failures)
    roles: dict[float, Role] = {result.acceptable or result.limit: "acceptable"}
    roles[result.limit] = "limit"
    levels = sorted({*roles, *(quality.fraction_failing for quality in study.evaluate_at)})
    low = min(plan.fraction_rejected_with(0.001), min(roles) * 0.98)
    high = min(max(plan.fraction_rejected_with(0.995), result.limit * 1.02), 1 - 1e-9)
    grid = np.linspace(low if low > high / 3 else high * 1e-6, high, 90).tolist()
    first, risk = max(plan.allowed_failures - 2, 0), study.asked_consumer_risk
    others = (least_units(result.limit, risk, allowed) for allowed in range(first, first + 5))
    return replace(
        view,
        levels=[Level(roles.get(level), 1 - level, at_quality(plan, level)) for level in levels],
        curve=[at_quality(plan, fraction) for fraction in grid],
        other_plans=[(assess(study, other), other == plan) for other in others if other],
    )
