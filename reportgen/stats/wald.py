"""Wald's sequential plan for a constant rate (Rouzet 1972, annex II, remark 2, for any α and β)."""

import math
from dataclasses import dataclass

import numpy as np

from reportgen.stats.boundary_table import BoundaryTable
from reportgen.stats.fixed_plans import Performance, RiskPoints
from reportgen.stats.numeric import Floats, round_down, round_up


@dataclass(frozen=True)
class WaldLines:
    """Accept on or under k = slope·x + accept_intercept; reject on or over the other line."""

    slope: float
    accept_intercept: float
    reject_intercept: float

    @classmethod
    def through(cls, points: RiskPoints) -> "WaldLines":
        """The lines of the sequential probability ratio test between two risk points."""
        step = math.log(points.limit / points.acceptable)
        alpha, beta = points.producer_risk, points.consumer_risk
        return cls(
            (points.limit - points.acceptable) / step,
            -math.log((1 - alpha) / beta) / step,
            math.log((1 - beta) / alpha) / step,
        )

    @property
    def gap(self) -> float:
        """The distance between the two lines, in failures."""
        return self.reject_intercept - self.accept_intercept

    def table(
        self, duration: float | None = None, reject_at: int | None = None, step: float | None = None
    ) -> BoundaryTable:
        """The lines as a table. Given one truncation, the other lies on k = slope·x."""
        if duration and not reject_at:
            reject_at = int(round_up(self.slope * duration, 1))
        elif reject_at and not duration:
            duration = reject_at / self.slope
            duration = round_up(duration, step) if step else duration
        # A walk in a band of width w outlives k failures with a chance near exp(−π²k/2w²).
        counts = np.arange(min(reject_at or math.inf, int(7 * (self.gap + 1) ** 2) + 30))
        accept = ((counts - self.accept_intercept) / self.slope).tolist()
        reject = np.maximum((counts - self.reject_intercept) / self.slope, 0).tolist()
        if step:
            accept = [round_up(time, step) for time in accept]
            reject = [round_down(time, step) for time in reject]
        accept = [min(time, duration or math.inf) for time in accept]
        return BoundaryTable.reachable(accept, reject, open_ended=duration is None)

    def approximate_performance(self, rates: Floats) -> Performance:
        """Wald's formulas, which ignore how far a failure overshoots the reject line."""
        relative = rates / self.slope
        # At the slope both formulas are 0/0, and close to it they lose their digits.
        on_slope = np.abs(relative - 1) < 1e-6
        relative = np.where(on_slope, 2.0, relative)
        exponent = _exponent(relative)
        below, above = -self.accept_intercept, self.reject_intercept
        size = np.abs(exponent)
        near = np.where(exponent > 0, above, below)
        likelier = np.expm1(-size * near) / np.expm1(-size * self.gap)
        accept = np.where(exponent > 0, likelier, 1 - likelier)
        time = (below * accept - above * (1 - accept)) / (self.slope * (1 - relative))
        accept = np.where(on_slope, above / self.gap, accept)
        return Performance(accept, 1 - accept, np.where(on_slope, above * below / self.slope, time))


def _exponent(relative_rate: Floats) -> Floats:
    """Solve t/(eᵗ − 1) = rate/slope, whose left side falls from ∞ to 0."""
    low = np.where(relative_rate > 1, -relative_rate - 1, 0.0)
    high = np.where(relative_rate > 1, 0.0, 300.0)
    for _ in range(90):
        middle = (low + high) / 2
        too_low = middle / np.expm1(middle) > relative_rate
        low, high = np.where(too_low, middle, low), np.where(too_low, high, middle)
    return np.asarray(high)
