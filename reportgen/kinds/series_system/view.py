"""What a dossier shows of a system beyond its results: options compared, curves, sensitivities."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import get_args

import numpy as np

from reportgen.analysis import acceleration
from reportgen.analysis.life_bounds import LifeEvidence
from reportgen.analysis.life_bounds import Method as BoundMethod
from reportgen.analysis.life_plans import Trial
from reportgen.analysis.runs import RunSet
from reportgen.analysis.sensitivity import Sensitivity, energy_sensitivity, sensitivity
from reportgen.kinds.series_system.analysis import outcomes
from reportgen.kinds.series_system.analysis.judgement import SeriesResult
from reportgen.kinds.series_system.analysis.planning import MOST_UNITS
from reportgen.kinds.series_system.analysis.plans import CampaignPlan, campaign_plan
from reportgen.kinds.series_system.analysis.system import Part, System, system_life, worst_case
from reportgen.kinds.series_system.model import Method, SeriesSystem
from reportgen.stats.binomial_plans import BinomialPlan
from reportgen.stats.chi_square import gamma_quantile
from reportgen.stats.series_bound import SystemBound
from reportgen.stats.weibull import hazard_rejected_with

# The plans that the paper compares.
_USUAL = {"1/0": BinomialPlan(1, 0), "3/1": BinomialPlan(3, 1)}


@dataclass(frozen=True)
class Option:
    """`samples` is 1/0, 3/1, "least", or "spec" for any other that the spec gives."""

    method: Method
    samples: str
    is_taken: bool
    plan: CampaignPlan
    curve: Sequence[float] | None = None


@dataclass(frozen=True)
class PartDetail:
    factors: acceleration.Factors
    runs: RunSet | None
    hazard_shown: float
    # Σ(t/target)^shape over its runs.
    exposure: float | None
    method: BoundMethod | None


@dataclass(frozen=True)
class View:
    parts: Sequence[PartDetail]
    options: Sequence[Option]
    lives: Sequence[float]
    hazard: float
    zero_failure_time: float
    life_if_passed: float
    predicted_life: float | None
    most_units: int
    failures: int
    bound: SystemBound | None
    quantile: float | None
    # The component whose failures weigh most in the bound.
    most_charged: str | None
    # None where there is no life to quote: none is shown, or there is neither plan nor bound.
    shape: Sensitivity | None
    energy: Sensitivity | None


def view_of(study: SeriesSystem, result: SeriesResult) -> View:
    system, trials = result.system, result.plan.trials
    lives = np.geomspace(system.target / 2, system.target * 5, 28).tolist()
    predicted = [part.predicted_life for part in system.parts if part.predicted_life]
    laws, mean_shape = [part.law for part in system.parts], system.mean_law.shape
    bound = outcomes.guaranteed_bound(system, system.confidence)
    tested = result.outcome.components if result.outcome else ()
    # Units that ran to other ages have the plan's risk only under the values assumed.
    as_planned = study.has_plan and not any(c.test and c.test.by_exposure for c in tested)

    def trials_if(energy_scale: float, shape_scale: float) -> list[Trial]:
        return [
            Trial(
                replace(trial.law, shape=trial.law.shape * shape_scale),
                trial.sample,
                trial.age / part.factors.total * acceleration.factor_if(part.chain, energy_scale),
            )
            for part, trial in zip(system.parts, trials, strict=True)
        ]

    def claim_if(energy_scale: float, shape_scale: float) -> float:
        shown = outcomes.guaranteed_bound(system, system.confidence, energy_scale, shape_scale)
        return shown.life if shown else system.life_if_passed(trials_if(energy_scale, shape_scale))

    def risk_if(energy_scale: float, shape_scale: float) -> float:
        return worst_case(trials_if(energy_scale, shape_scale), system.target).risk

    shape = energy = None
    if bound.life if bound else as_planned:
        shape = sensitivity(
            mean_shape,
            lambda shape: claim_if(1, shape / mean_shape),
            system.target,
            (lambda shape: risk_if(1, shape / mean_shape)) if as_planned else None,
        )
        energy = energy_sensitivity(
            acceleration.energies(study.acceleration_models),
            lambda scale: claim_if(scale, 1),
            system.target,
            (lambda scale: risk_if(scale, 1)) if as_planned else None,
        )
    return View(
        parts=[_part(system, part) for part in system.parts],
        options=_options(study, result, lives) if study.has_plan else (),
        lives=lives,
        hazard=system.hazard,
        zero_failure_time=system.mean_law.age(system.zero_failure_hazard, system.target),
        life_if_passed=system.life_if_passed(trials),
        predicted_life=system_life(laws, predicted) if len(predicted) == len(laws) else None,
        most_units=MOST_UNITS,
        failures=sum(component.failures or 0 for component in tested),
        bound=bound,
        quantile=2 * gamma_quantile(system.confidence, bound.failures + 1) if bound else None,
        most_charged=_most_charged(tested, bound) if bound and bound.failures else None,
        shape=shape,
        energy=energy,
    )


def _most_charged(tested: Sequence[outcomes.ComponentOutcome], bound: SystemBound) -> str:
    rates = np.array([component.failures for component in tested]) / bound.exposures
    return tested[int(rates.argmax())].name


def _part(system: System, part: Part) -> PartDetail:
    shown = LifeEvidence.of(part.law, part.runs, system.target) if part.runs else None
    return PartDetail(
        part.factors,
        part.runs,
        hazard_rejected_with(part.sample, system.confidence),
        shown.exposure.time if shown else None,
        shown.method if shown else None,
    )


def _options(study: SeriesSystem, result: SeriesResult, lives: Sequence[float]) -> list[Option]:
    system = result.system
    own = [part.sample for part in system.parts]
    imposed = [part.imposed_duration is not None for part in system.parts]
    usual = {name: [sample] * len(own) for name, sample in _USUAL.items()}
    own_name = next(
        (n for n, samples in usual.items() if samples == own and not any(imposed)), "spec"
    )
    options = []
    for method in sorted(get_args(Method), key=lambda method: method != study.method):
        by_method, choices = result.methods[method], dict(usual)
        least = by_method.planning.least_plans if by_method.planning else [None]
        if None not in least and least not in choices.values():
            choices["least"] = list(filter(None, least))
        if method == study.method or not all(imposed):
            options.append(Option(method, own_name, method == study.method, by_method.plan))
        for name, samples in choices.items():
            if name != own_name:
                plan = campaign_plan(study, system.with_samples(samples), method)
                options.append(Option(method, name, False, plan))
    drawn: list[list[float]] = []
    for index, option in enumerate(options):
        # More curves than these would not read, and one that hides under another says nothing.
        if option.is_taken or option.samples in _USUAL:
            curve = [worst_case(option.plan.trials, life).risk for life in lives]
            if not any(np.allclose(curve, other, atol=0.004) for other in drawn):
                drawn.append(curve)
                options[index] = replace(option, curve=curve)
    return options
