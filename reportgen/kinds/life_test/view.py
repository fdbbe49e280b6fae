"""What a dossier shows of a life test beyond its results: curves, options, sensitivities."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.analysis import acceleration
from reportgen.analysis.life_bounds import LifeEvidence
from reportgen.analysis.life_plans import AtLife, Trial
from reportgen.analysis.sensitivity import Sensitivity, energy_sensitivity, sensitivity
from reportgen.kinds.life_test.analysis import LifeResult, Plan, law_of
from reportgen.kinds.life_test.model import LifeTest
from reportgen.stats.binomial_plans import BinomialPlan
from reportgen.stats.weibull import hazard_rejected_with

USUAL_PRODUCER_RISK = 0.1


@dataclass(frozen=True)
class Option:
    """Another plan that shows the same target."""

    units: int
    duration: float
    required_true_life: float


@dataclass(frozen=True)
class PlanDetail:
    levels: Sequence[AtLife]
    curve: Sequence[AtLife]
    producer_risk: float
    required_true_life: float
    unit_counts: Sequence[int]
    # By failures allowed: the table's cells, None where there are too few units; and the curves.
    options: Mapping[int, Sequence[Option | None]]
    trade_off: Mapping[int, Sequence[Option]]
    # The annex's working.
    least_duration: float
    failing_at_limit: float
    quantile: float
    hazard_shown: float
    hazard_needed: float


@dataclass(frozen=True)
class View:
    plan: PlanDetail | None
    # None if the data show no life at all.
    shape: Sensitivity | None
    energy: Sensitivity | None
    # Whether the life quoted is the one that passing shows, and not the bound from the runs.
    claims_from_plan: bool


def view_of(study: LifeTest, result: LifeResult) -> View:
    plan, chain, target = result.plan, study.acceleration, result.target
    from_plan = not result.runs or (result.verdict == "demonstrated" and not result.bound_meets)

    def trial_if(shape: float, energy_scale: float) -> Trial:
        assert plan
        age = plan.duration * acceleration.factor_if(chain, energy_scale)
        return Trial(law_of(study, shape), plan.trial.sample, age)

    def claim_if(shape: float, energy_scale: float) -> float:
        if from_plan:
            return trial_if(shape, energy_scale).life_rejected_with(study.asked_confidence)
        assert result.runs
        shown = LifeEvidence.of(law_of(study, shape), result.runs, target, energy_scale)
        return shown.bounds(study.asked_confidence).one_sided.lower

    detail = _plan_detail(study, plan, result.acceleration_factor) if plan else None
    if result.claim and not result.claim.one_sided.lower:
        return View(detail, None, None, claims_from_plan=False)
    # Units that ran to other ages have the plan's risk only under the values assumed.
    as_planned = plan and not (result.outcome and result.outcome.by_exposure)
    return View(
        detail,
        sensitivity(
            study.shape,
            lambda shape: claim_if(shape, 1),
            target,
            (lambda shape: trial_if(shape, 1).pass_chance(target)) if as_planned else None,
        ),
        energy_sensitivity(
            acceleration.energies(study.acceleration_models),
            lambda scale: claim_if(study.shape, scale),
            target,
            (lambda scale: trial_if(study.shape, scale).pass_chance(target))
            if as_planned
            else None,
        ),
        claims_from_plan=from_plan,
    )


def _plan_detail(study: LifeTest, plan: Plan, factor: float) -> PlanDetail:
    trial, target, confidence = plan.trial, study.target.time, study.asked_confidence
    risk = study.producer_risk or USUAL_PRODUCER_RISK

    def option(units: int, allowed: int) -> Option | None:
        if units <= allowed:
            return None
        other = Trial.showing(target, confidence, trial.law, BinomialPlan(units, allowed))
        return Option(units, other.age / factor, other.life_rejected_with(risk))

    needed = trial.life_rejected_with(risk)
    named = [target, *(life.value for life in filter(None, [study.predicted_life]))]
    levels = sorted({*named, *(life.value for life in study.evaluate_at)})
    low = min(trial.life_rejected_with(0.995), min(named) / 1.1)
    high = max(trial.life_rejected_with(0.03), max(*named, needed) * 1.15)
    around = (round(plan.units * scale) for scale in (1 / 3, 1 / 2, 1, 2, 3))
    counts = sorted({*filter(None, around), *([1, 2, 3, 5, 10] if plan.units <= 5 else [])})
    allowances = range(max(plan.allowed_failures - 1, 0), max(plan.allowed_failures + 2, 3))
    dense = sorted({round(units) for units in np.geomspace(counts[0], counts[-1], 40).tolist()})
    return PlanDetail(
        levels=[AtLife(life, trial.pass_chance(life)) for life in levels],
        curve=[
            AtLife(life, trial.pass_chance(life)) for life in np.geomspace(low, high, 90).tolist()
        ],
        producer_risk=risk,
        required_true_life=needed,
        unit_counts=counts,
        options={c: [option(units, c) for units in counts] for c in allowances},
        trade_off={
            c: list(filter(None, (option(units, c) for units in dense))) for c in allowances
        },
        least_duration=Trial.showing(target, confidence, trial.law, trial.sample).age / factor,
        failing_at_limit=trial.law.fraction_failing(trial.age, target),
        quantile=trial.sample.fraction_rejected_with(confidence),
        hazard_shown=hazard_rejected_with(trial.sample, confidence),
        hazard_needed=hazard_rejected_with(trial.sample, risk),
    )
