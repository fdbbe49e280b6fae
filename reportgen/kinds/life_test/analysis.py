"""From a life test's spec to its plan, its outcome, its bounds and its verdict."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from reportgen.analysis import (
    acceleration,
    assumption_checks,
    common_warnings,
    evidence,
    life_plans,
)
from reportgen.analysis.assumption_checks import Checks
from reportgen.analysis.data_summary import DataRecord, data_warnings, record_of
from reportgen.analysis.life_bounds import LifeEvidence, LifeWorking, age_warnings
from reportgen.analysis.life_outcome import LifeOutcome, replay
from reportgen.analysis.life_plans import AtLife, Trial
from reportgen.analysis.mtbf_bounds import DegreesOfFreedom, Working
from reportgen.analysis.resources_needed import ResourcesNeeded
from reportgen.analysis.result import (
    FOR_CORE,
    FOR_DOCUMENTS,
    StudyResult,
    StudyWarning,
    verdict_of_bound,
    verdict_of_plan,
)
from reportgen.analysis.runs import RunSet, run_set
from reportgen.analysis.summary import SummaryRow, summary_row
from reportgen.kinds.life_test.model import LifeTest
from reportgen.spec.source import InputError
from reportgen.spec.study.sampling import LifePlan
from reportgen.stats import binomial_plans
from reportgen.stats.binomial_plans import BinomialPlan
from reportgen.stats.bounds import Bounds
from reportgen.stats.numeric import at_least, at_most
from reportgen.stats.weibull import Weibull, hazard_at_mean


@dataclass(frozen=True)
class Plan:
    units: int
    duration: float
    stated_duration: float
    allowed_failures: int
    total_time: float
    consumer_risk: float
    demonstrated_life: float
    required_true_life: float | None
    at: Sequence[AtLife]
    holds_consumer_risk: bool = field(metadata=FOR_DOCUMENTS)
    trial: Trial = field(metadata=FOR_CORE)


@dataclass(frozen=True, kw_only=True)
class LifeResult(StudyResult):
    acceleration_factor: float
    plan: Plan | None
    outcome: LifeOutcome | None = None
    bounds: Sequence[Bounds] = ()
    degrees_of_freedom: DegreesOfFreedom | None = None
    data: DataRecord | None = None
    assumptions: Checks | None = None
    target: float = field(metadata=FOR_DOCUMENTS)
    hazard: float = field(metadata=FOR_DOCUMENTS)
    factors: acceleration.Factors = field(metadata=FOR_DOCUMENTS)
    runs: RunSet | None = field(default=None, metadata=FOR_DOCUMENTS)
    claim: Bounds | None = field(default=None, metadata=FOR_DOCUMENTS)
    working: Working | None = field(default=None, metadata=FOR_DOCUMENTS)
    life_working: LifeWorking | None = field(default=None, metadata=FOR_DOCUMENTS)
    bound_meets: bool | None = field(default=None, metadata=FOR_DOCUMENTS)


def law_of(study: LifeTest, shape: float) -> Weibull:
    if study.target.reliability:
        return Weibull(shape, -math.log(study.target.reliability))
    return Weibull(shape, hazard_at_mean(shape) if study.target.mean_life else 1.0)


def evaluate(study: LifeTest) -> LifeResult:
    factors, law = acceleration.factors(study.acceleration), law_of(study, study.shape)
    plan = _plan(study, law, factors.total) if study.has_plan else None
    result = LifeResult(
        verdict="planned",
        warnings=(*_plan_warnings(study, plan), *common_warnings.of_inputs(study)),
        acceleration_factor=factors.total,
        plan=plan,
        target=study.target.time,
        hazard=law.hazard,
        factors=factors,
    )
    if not study.results:
        return result

    runs = run_set(study.results, study.acceleration)
    life_plans.check_runs(runs, result.target)
    shown = LifeEvidence.of(law, runs, result.target)
    exposure, claim = shown.exposure, shown.bounds(study.asked_confidence)
    meets = at_least(claim.one_sided.lower, result.target)
    outcome = replay(plan.trial, runs, factors.total) if plan else None
    checks = assumption_checks.of_shape(study.shape, runs)
    verdict = verdict_of_bound(meets)
    if plan and outcome:
        verdict = verdict_of_plan(outcome.decision, plan.consumer_risk, study.asked_consumer_risk)
    later: list[StudyWarning] = []
    if outcome and outcome.decision == "accept" and exposure.failures > outcome.failures:
        later = shown.after_acceptance(study.asked_confidence)
    return replace(
        result,
        verdict="not_demonstrated" if evidence.is_refuted(later) else verdict,
        warnings=(
            *result.warnings,
            *(outcome.warnings() if outcome else ()),
            *age_warnings(runs),
            *data_warnings(study.results),
            *checks.warnings(),
            *(later or common_warnings.of_disagreement(verdict, meets)),
        ),
        outcome=outcome,
        bounds=[shown.bounds(level) for level in study.levels],
        degrees_of_freedom=None if shown.method == "count" else DegreesOfFreedom.of(exposure),
        runs=runs,
        data=record_of(study.results.data),
        assumptions=checks,
        claim=claim,
        working=Working.of(exposure, study.asked_confidence),
        life_working=shown.working(study.asked_confidence),
        bound_meets=meets,
    )


def _plan(study: LifeTest, law: Weibull, factor: float) -> Plan:
    asked = study.plan or LifePlan()
    trial = _trial(study, asked, law, factor)
    duration = asked.duration.value if asked.duration else trial.age / factor
    consumer_risk = trial.pass_chance(study.target.time)
    return Plan(
        units=trial.sample.units,
        duration=duration,
        stated_duration=evidence.stated(duration),
        allowed_failures=trial.sample.allowed_failures,
        total_time=trial.sample.units * duration,
        consumer_risk=consumer_risk,
        demonstrated_life=trial.life_rejected_with(study.asked_confidence),
        required_true_life=trial.life_rejected_with(study.producer_risk)
        if study.producer_risk
        else None,
        at=[AtLife(life.value, trial.pass_chance(life.value)) for life in study.evaluate_at],
        holds_consumer_risk=at_most(consumer_risk, study.asked_consumer_risk),
        trial=trial,
    )


def _trial(study: LifeTest, asked: LifePlan, law: Weibull, factor: float) -> Trial:
    target, allowed = study.target.time, asked.allowed_failures or 0
    if not asked.duration:
        units = asked.units or 1
        trial = Trial.showing(target, study.asked_confidence, law, BinomialPlan(units, allowed))
        life_plans.check_age(trial.age, target, "shape")
        return trial
    age = asked.duration.value * factor
    life_plans.check_age(age, target, "plan", "duration")
    if asked.units:
        return Trial(law, BinomialPlan(asked.units, allowed), age)
    failing = law.fraction_failing(age, target)
    if sample := binomial_plans.least_units(failing, study.asked_consumer_risk, allowed):
        return Trial(law, sample, age)
    cause = "so short a test would need over 1e12 units"
    raise InputError(cause, "write a longer duration", "plan", "duration")


def _plan_warnings(study: LifeTest, plan: Plan | None) -> Iterator[StudyWarning]:
    if plan:
        yield from common_warnings.of_risks(study, plan.consumer_risk, None)
        if study.predicted_life:
            chance = plan.trial.pass_chance(study.predicted_life.value)
            yield from common_warnings.of_prediction(study, chance)


def resources_needed(study: LifeTest, result: LifeResult) -> ResourcesNeeded:
    plan, life = result.plan, study.predicted_life
    assert plan
    chance = plan.trial.pass_chance(life.value) if life else None
    return ResourcesNeeded(plan.units, plan.total_time, plan.duration, chance)


def summary(study: LifeTest, result: LifeResult) -> SummaryRow:
    """Sum the study up in the terms that every kind shares."""
    return summary_row(study, result, "lower", result.target, result.claim)
