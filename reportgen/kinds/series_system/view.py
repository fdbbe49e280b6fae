"""What a dossier shows of a system beyond its results: options compared, curves, sensitivities."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, get_args

import numpy as np

from reportgen.analysis import acceleration
from reportgen.analysis.life_bounds import BoundMethod
from reportgen.analysis.life_plans import Trial
from reportgen.analysis.runs import RunSet
from reportgen.analysis.sensitivity import Sensitivity, shape_and_energy
from reportgen.kinds.series_system.analysis.judgement import SeriesResult
from reportgen.kinds.series_system.analysis.planning import MOST_UNITS
from reportgen.kinds.series_system.analysis.plans import CampaignPlan, ComponentPlan, campaign_plan
from reportgen.kinds.series_system.analysis.system import system_life, worst_case
from reportgen.kinds.series_system.model import Method, SeriesSystem
from reportgen.stats.binomial_plans import BinomialPlan
from reportgen.stats.chi_square import gamma_quantile
from reportgen.stats.series_bound import SystemBound
from reportgen.stats.weibull import hazard_rejected_with

# The plans that the paper compares.
_USUAL = {"1/0": BinomialPlan(1, 0), "3/1": BinomialPlan(3, 1)}
# Two lives or durations whose ratio is above this are not worth telling apart in words.
NEARLY_ALL = 0.999


@dataclass(frozen=True)
class Option:
    """A plan in the comparison, with its curve of acceptance if that is drawn."""

    method: Method
    # "1/0", "3/1", "least", or for the spec's own: "imposed" if it fixes all durations, or "spec".
    samples: str
    is_taken: bool
    plan: CampaignPlan
    curve: Sequence[float] | None = None


@dataclass(frozen=True)
class PartDetail:
    """One component's numbers, for the tables and the annex."""

    factors: acceleration.Factors
    reject_at: int
    hazard_shown: float
    # Its share of the hazard in the split that gives the true risk, and its chance of passing then.
    worst_share: float
    worst_pass_chance: float
    runs: RunSet | None
    # Σ(t/target)^shape over its runs.
    exposure: float | None
    method: BoundMethod | None


@dataclass(frozen=True)
class PlanDetail:
    """How the plan compares with the other options, and what the predictions say of it."""

    options: Sequence[Option]
    # The true system lives at which the options' curves are computed.
    lives: Sequence[float]
    all_imposed: bool
    durations_differ: bool
    life_if_passed: float
    zero_failure_time: float
    methods_have_same_risk: bool
    # The weakest test under the mean-shape method, if it shows less than the target.
    mean_shape_shortfall: ComponentPlan | None
    allowed_failures_add_up: bool
    predicted_life: float | None
    wanted_pass_chance: float | None
    most_units: int


@dataclass(frozen=True)
class BoundDetail(SystemBound):
    """The guaranteed bound's working, and how the mean-shape bound compares with it."""

    quantile: float
    has_fractional_failures: bool
    # The index of the component whose failures weigh most in the bound.
    most_charged: int
    mean_shape_claims: Literal["more", "less", "same"]


@dataclass(frozen=True)
class View:
    """All that a system's pages need beyond its spec and its result."""

    hazard: float
    parts: Sequence[PartDetail]
    plan: PlanDetail | None
    # This is None unless the runs show some life for the system.
    bound: BoundDetail | None
    failures: int
    least_equivalent_duration: float | None
    # These are None if there is no life to quote.
    shape: Sensitivity | None
    energy: Sensitivity | None


def view_of(study: SeriesSystem, result: SeriesResult) -> View:
    """Work out what the pages show, including the claim under other shapes and energies."""
    system, mean_shape, worst = result.system, result.mean_shape, result.plan.worst_case
    bound, tested = system.bound, result.outcome.components if result.outcome else ()
    # Units that ran to other ages have the plan's risk only under the values assumed.
    as_planned = study.has_plan and not any(c.test and c.test.by_exposure for c in tested)

    def trials_if(shape: float, energy_scale: float) -> list[Trial]:
        return [
            Trial(
                replace(trial.law, shape=trial.law.shape * (shape / mean_shape)),
                trial.sample,
                trial.age / part.factors.total * acceleration.factor_if(part.chain, energy_scale),
            )
            for part, trial in zip(system.parts, result.plan.trials, strict=True)
        ]

    def claim_if(shape: float, energy_scale: float) -> float:
        if not bound:
            return system.life_if_passed(trials_if(shape, energy_scale))
        data = system.component_data(energy_scale, shape / mean_shape)
        return data.lower_bound(system.confidence).life

    def risk_if(shape: float, energy_scale: float) -> float:
        return worst_case(trials_if(shape, energy_scale), system.target).risk

    shape = energy = None
    if bound.life if bound else as_planned:
        energies = acceleration.energies(study.acceleration_models)
        risk = risk_if if as_planned else None
        shape, energy = shape_and_energy(mean_shape, energies, system.target, claim_if, risk)
    parts = [
        PartDetail(
            part.factors,
            part.sample.reject_at,
            hazard_rejected_with(part.sample, system.confidence),
            round(share, 6),
            chance,
            part.runs,
            part.shown.exposure().time if part.shown else None,
            part.shown.method if part.shown else None,
        )
        for part, share, chance in zip(system.parts, worst.shares, worst.pass_chances, strict=True)
    ]
    durations = [c.equivalent_duration for c in tested if c.equivalent_duration is not None]
    return View(
        hazard=system.hazard,
        parts=parts,
        plan=_plan_detail(study, result) if study.has_plan else None,
        bound=_bound_detail(bound, result) if bound and bound.life else None,
        failures=sum(component.failures or 0 for component in tested),
        least_equivalent_duration=min(durations, default=None),
        shape=shape,
        energy=energy,
    )


def _bound_detail(bound: SystemBound, result: SeriesResult) -> BoundDetail:
    by_mean_shape = result.methods["mean_shape"].outcome
    assert by_mean_shape
    ratio = (by_mean_shape.demonstrated_life or 0) / bound.life
    failures = result.system.component_data().failures
    return BoundDetail(
        **vars(bound),
        quantile=2 * gamma_quantile(result.system.confidence, bound.failures + 1),
        has_fractional_failures=not bound.failures.is_integer(),
        most_charged=int((failures / bound.exposures).argmax()),
        mean_shape_claims="more" if ratio > 1.001 else "less" if ratio < NEARLY_ALL else "same",
    )


def _plan_detail(study: SeriesSystem, result: SeriesResult) -> PlanDetail:
    system, plan, predicted = result.system, result.plan, result.system.predicted_lives
    mean_shape, guaranteed = result.methods["mean_shape"].plan, result.methods["guaranteed"].plan
    weakest = min(mean_shape.components, key=lambda test: test.demonstrated_life)
    falls_short = weakest.demonstrated_life < NEARLY_ALL * system.target
    shortest = min(test.duration for test in plan.components)
    lenient = sum(sample.allowed_failures > 0 for sample in system.samples)
    lives = np.geomspace(system.target / 2, system.target * 5, 28).tolist()
    return PlanDetail(
        options=_options(study, result, lives),
        lives=lives,
        all_imposed=all(system.imposed),
        durations_differ=shortest < NEARLY_ALL * plan.longest_duration,
        life_if_passed=system.life_if_passed(plan.trials),
        methods_have_same_risk=abs(mean_shape.consumer_risk - guaranteed.consumer_risk) < 1e-6,
        zero_failure_time=system.zero_failure_time,
        mean_shape_shortfall=weakest if falls_short else None,
        allowed_failures_add_up=lenient > 1 and not mean_shape.holds_consumer_risk,
        predicted_life=system_life([p.law for p in system.parts], predicted) if predicted else None,
        wanted_pass_chance=study.producer_risk and 1 - study.producer_risk,
        most_units=MOST_UNITS,
    )


def _options(study: SeriesSystem, result: SeriesResult, lives: Sequence[float]) -> list[Option]:
    system, imposed = result.system, result.system.imposed
    usual = {name: [sample] * len(imposed) for name, sample in _USUAL.items()}
    same = (name for name in usual if usual[name] == system.samples and not any(imposed))
    own_name = next(same, "imposed" if all(imposed) else "spec")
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
        # Only these are drawn, to keep the figure legible, and none that another would hide.
        if option.is_taken or option.samples in _USUAL:
            curve = [worst_case(option.plan.trials, life).risk for life in lives]
            if not any(np.allclose(curve, other, atol=0.004) for other in drawn):
                drawn.append(curve)
                options[index] = replace(option, curve=curve)
    return options
