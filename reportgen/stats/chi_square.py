"""Chi-square bounds on the MTBF of a constant failure rate (TP SdF 12, section 2.2)."""

import math
from dataclasses import dataclass

from scipy.special import gammaincinv

from reportgen.stats.bounds import Bounds, Interval


def gamma_quantile(probability: float, failures: float) -> float:
    """G(p, r): half the p-quantile of chi-square with 2r degrees of freedom."""
    return float(gammaincinv(failures, probability))


@dataclass(frozen=True)
class Exposure:
    """Failures seen in a cumulative time."""

    time: float
    failures: int
    stopped_at_failure: bool = False

    @property
    def lower_order(self) -> int:
        """Half the lower bound's degrees of freedom: the next failure might have been imminent."""
        return self.failures if self.stopped_at_failure else self.failures + 1

    def one_sided(self, confidence: float) -> Interval:
        """The lower and the upper bound on the MTBF, each at this confidence by itself."""
        lower = self.time / gamma_quantile(confidence, self.lower_order)
        if not self.failures:
            return Interval(lower, math.inf)
        return Interval(lower, self.time / gamma_quantile(1 - confidence, self.failures))

    def mtbf_bounds(self, confidence: float) -> Bounds:
        """The one-sided and the two-sided bounds on the MTBF."""
        return Bounds.at(confidence, self.one_sided)
