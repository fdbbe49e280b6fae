"""What a tender offers for one study, and whether that complies with the customer's clause."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from reportgen.spec.failure_rate_test import FailureRateTest
from reportgen.spec.life_test import LifeTest
from reportgen.spec.study import Demonstration, Study
from reportgen.studies.attribute_test import AttributeResult
from reportgen.studies.failure_rate_test.judgement import FailureRateResult
from reportgen.studies.life_test.judgement import LifeResult
from reportgen.studies.result import StudyResult
from reportgen.studies.series_system.judgement import SeriesResult

Compliance = Literal["complies", "complies_with_remark", "does_not_comply"]

_DISQUALIFYING = ("consumer_risk_exceeded", "does_not_fit")


@dataclass(frozen=True)
class Effort:
    """At worst. None where the spec does not say, and infinite where the plan has no maximum."""

    units: int | None
    bench_time: float | None = None
    calendar_time: float | None = None
    chance_at_prediction: float | None = None


@dataclass(frozen=True)
class Offer:
    # None for an estimate with no requirement.
    compliance: Compliance | None
    effort: Effort | None
    cost: float | None


def offer(study: Study, result: StudyResult) -> Offer:
    effort = _effort(study, result) if result.verdict == "planned" else None
    return Offer(_compliance(study, result), effort, _cost(study, effort) if effort else None)


def _compliance(study: Study, result: StudyResult) -> Compliance | None:
    if result.verdict == "informative":
        return None
    disqualified = any(warning.code in _DISQUALIFYING for warning in result.warnings)
    if disqualified or result.verdict not in ("planned", "demonstrated"):
        return "does_not_comply"
    return "complies_with_remark" if result.warnings or study.remark else "complies"


def _effort(study: Study, result: StudyResult) -> Effort | None:
    match study, result:
        case FailureRateTest(), FailureRateResult(plan=plan) if plan:
            units = (study.resources and study.resources.units) or plan.units_needed
            window = study.resources.window if study.resources else None
            calendar = plan.calendar_time or (window.value if window and units else None)
            chance = None
            if study.predicted:
                rates = np.array([study.predicted.value * result.acceleration_factor])
                chance = float(plan.performance(rates).accept[0])
            return Effort(units or None, plan.longest_time, calendar, chance)
        case LifeTest(predicted_life=life), LifeResult(plan=test) if test:
            chance = test.trial.pass_chance(life.value) if life else None
            return Effort(test.units, test.total_time, test.duration, chance)
        case _, AttributeResult(plan=sample) if sample:
            predicted = result.chance_at_prediction
            return Effort(sample.units, chance_at_prediction=predicted)
        case _, SeriesResult(plan=campaign):
            longest, chance = campaign.longest_duration, campaign.pass_probability
            return Effort(campaign.units, campaign.total_time, longest, chance)
    return None


def _cost(study: Study, effort: Effort) -> float | None:
    """None if a rate applies to an amount that is not known."""
    if not (isinstance(study, Demonstration) and (rates := study.costs)):
        return None
    cost = rates.fixed or 0.0
    for rate, amount in ((rates.per_unit, effort.units), (rates.per_bench_time, effort.bench_time)):
        if rate and (amount is None or math.isinf(amount)):
            return None
        cost += rate * amount if rate and amount else 0
    return cost
