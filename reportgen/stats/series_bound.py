"""Lindstrom and Madden's lower bound on the life of a series system of Weibull components.

At an age t, component i has had the exposure Sᵢ = Σⱼ(tᵢⱼ/t)^bᵢ. The system is taken to have had
the least of these, S, and each component's failures scaled down to it: K = Σ rᵢ·S/Sᵢ. Its life is
at least the greatest t up to which h·S ≥ G(γ, K+1).
"""

import math
from dataclasses import dataclass

import numpy as np

from reportgen.corrections import SERIES_BOUND, is_undone
from reportgen.stats.chi_square import gamma_quantile
from reportgen.stats.numeric import NOISE, Floats, threshold


@dataclass(frozen=True)
class SystemBound:
    """A lower bound on the life, and at that age: the least exposed component, every Sᵢ, and K."""

    life: float
    weakest: int
    exposures: tuple[float, ...]
    failures: float


@dataclass(frozen=True, eq=False)
class ComponentData:
    """Each component's shape, its failures, and its exposure Sᵢ at the age `target`."""

    shapes: Floats
    exposures: Floats
    failures: Floats
    target: float
    hazard: float

    def lower_bound(self, confidence: float) -> SystemBound:
        """Find the greatest age up to which the exposure suffices for the failures charged."""
        if not self.exposures.all():
            return SystemBound(0.0, int(self.exposures.argmin()), (), 0.0)

        def at(log_age: float) -> Floats:
            logs = np.log(self.exposures) - self.shapes * log_age
            exposures: Floats = np.exp(np.minimum(logs, 700))
            return exposures

        def misses(log_age: float) -> bool:
            exposures = at(log_age)
            return not self._is_enough(exposures.min(), exposures, confidence)

        # K lies between all the failures and none. At a low confidence the condition may come
        # back after it has first failed, so step up to that place before bisecting.
        low, high = (
            float(self._log_lives(gamma_quantile(confidence, count + 1)).min())
            for count in (self.failures.sum(), 0)
        )
        for step in np.linspace(low, high, 33)[1:].tolist() if low < high else ():
            if misses(step):
                low = math.log(threshold(lambda x: misses(math.log(x)), *np.exp([low, step])))
                break
            low = step
        exposures = at(low)
        # Of components that tie for the least exposure, name the one that failed most.
        tied = np.where(exposures <= exposures.min() * (1 + NOISE), self.failures, -1)
        by_failures = self.failures.any() and not is_undone(SERIES_BOUND)
        return SystemBound(
            self.target * math.exp(low),
            int(tied.argmax() if by_failures else exposures.argmin()),
            tuple(exposures.tolist()),
            self._charged(exposures.min(), exposures),
        )

    def upper_bound(self, confidence: float) -> float:
        """Bound the life from above, as if every component had had the greatest exposure."""
        if not (count := self.failures.sum()):
            return math.inf
        return self.target * math.exp(self._log_lives(gamma_quantile(1 - confidence, count)).max())

    def exposure_needed(self, confidence: float) -> float:
        """What every component must have for the bound to reach the target, if no more fail."""
        least, most = (
            gamma_quantile(confidence, count + 1) / self.hazard
            for count in (0, self.failures.sum())
        )
        return threshold(
            lambda floor: self._is_enough(floor, np.maximum(self.exposures, floor), confidence),
            least,
            most,
        )

    def _log_lives(self, quantile: float) -> Floats:
        logs: Floats = np.log(self.hazard * self.exposures / quantile) / self.shapes
        return logs

    def _is_enough(self, least: float, exposures: Floats, confidence: float) -> bool:
        quantile = gamma_quantile(confidence, self._charged(least, exposures) + 1)
        return self.hazard * least >= quantile

    def _charged(self, least: float, exposures: Floats) -> float:
        if is_undone(SERIES_BOUND):
            return float(self.failures.sum())
        return float(self.failures @ (least / exposures))
