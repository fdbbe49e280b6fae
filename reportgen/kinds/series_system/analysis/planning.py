"""The paper's planning question (sections 4-1 and 4-2), from the components' predicted lives."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from reportgen.kinds.series_system.analysis.system import System
from reportgen.kinds.series_system.model import Method
from reportgen.stats.binomial_plans import BinomialPlan
from reportgen.stats.numeric import at_most, threshold
from reportgen.stats.series_risk import share_of_risk
from reportgen.stats.weibull import hazard_rejected_with

MOST_UNITS = 50


@dataclass(frozen=True)
class Planning:
    """What the predicted lives allow, at the accepted risk of not demonstrating."""

    # The greatest target that the spec's n/c plans can show, with that risk over all the tests.
    greatest_life: float
    # For each component, the fewest units, then failures, that meet its share of that risk;
    # None where no plan of up to MOST_UNITS does.
    least_plans: Sequence[BinomialPlan | None]


def plan_ahead(system: System, method: Method, producer_risk: float | None) -> Planning | None:
    """Answer the planning question, if the spec gives that risk and every predicted life."""
    if not producer_risk or not (predicted := system.predicted_lives):
        return None
    return Planning(
        _greatest_life(system, method, predicted, producer_risk),
        _least_plans(system, method, predicted, share_of_risk(producer_risk, len(predicted))),
    )


def _greatest_life(system: System, method: Method, lives: Sequence[float], risk: float) -> float:
    # Both methods' durations are in proportion to the target, so the tests are sized only once.
    trials, _ = system.with_samples(system.samples).sized(method)

    def holds(log_shortening: float) -> bool:
        scale = math.exp(log_shortening)
        pairs = zip(trials, lives, strict=True)
        return math.prod(trial.pass_chance(life * scale) for trial, life in pairs) >= 1 - risk

    return system.target * math.exp(-threshold(holds, -300, 300))


def _least_plans(
    system: System, method: Method, lives: Sequence[float], risk: float
) -> list[BinomialPlan | None]:
    # Allowing failures lengthens all guaranteed tests, which may call for larger plans still. So
    # the search repeats until no plan changes. Plans only grow, so it ends.
    ladder = _ladder(system.confidence, risk)
    rungs = [0] * len(lives)
    while True:
        samples = [ladder[min(rung, len(ladder) - 1)][0] for rung in rungs]
        trials, _ = system.with_samples(samples).sized(method)
        before = list(rungs)
        for index, (trial, life) in enumerate(zip(trials, lives, strict=True)):
            shown = trial.life_rejected_with(system.confidence)
            need = math.exp(min(trial.law.shape * math.log(shown / life), 1))
            while rungs[index] < len(ladder) and not at_most(need, ladder[rungs[index]][1]):
                rungs[index] += 1
        if rungs == before or len(ladder) in rungs:
            return [ladder[rung][0] if rung < len(ladder) else None for rung in rungs]


@cache
def _ladder(confidence: float, risk: float) -> list[tuple[BinomialPlan, float]]:
    """List plans by units and then failures, keeping those that discriminate better than before.

    Each comes with the greatest ratio of true to demonstrated hazard that still passes.
    """
    ladder: list[tuple[BinomialPlan, float]] = []
    for units in range(1, MOST_UNITS + 1):
        for allowed in range(units):
            plan = BinomialPlan(units, allowed)
            ratio = hazard_rejected_with(plan, risk) / hazard_rejected_with(plan, confidence)
            if not ladder or not at_most(ratio, ladder[-1][1]):
                ladder.append((plan, ratio))
    return ladder
