"""What a dossier shows of a pass-or-fail test beyond its results: curves and other plans."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.kinds.attribute_test.analysis import AttributeResult
from reportgen.kinds.attribute_test.model import AttributeTest
from reportgen.kinds.attribute_test.plans import AtQuality, Plan, at_quality, weighed
from reportgen.stats import binomial_plans
from reportgen.stats.binomial_plans import BinomialPlan


@dataclass(frozen=True)
class View:
    levels: Sequence[AtQuality]
    curve: Sequence[AtQuality]
    other_plans: Sequence[Plan]


def view_of(study: AttributeTest, result: AttributeResult) -> View | None:
    if not result.plan:
        return None
    plan = BinomialPlan(result.plan.units, result.plan.allowed_failures)
    named = [result.limit, result.acceptable or result.limit]
    levels = sorted({*named, *(quality.fraction_failing for quality in study.evaluate_at)})
    low = min(plan.fraction_rejected_with(0.001), min(named) * 0.98)
    high = min(max(plan.fraction_rejected_with(0.995), result.limit * 1.02), 1 - 1e-9)
    grid = np.linspace(low if low > high / 3 else high * 1e-6, high, 90).tolist()
    first = max(plan.allowed_failures - 2, 0)
    others = (
        binomial_plans.least_units(result.limit, study.asked_consumer_risk, allowed)
        for allowed in range(first, first + 5)
    )
    return View(
        [at_quality(plan, level) for level in levels],
        [at_quality(plan, fraction) for fraction in grid],
        [weighed(study, other) for other in others if other],
    )
