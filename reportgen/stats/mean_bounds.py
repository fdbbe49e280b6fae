"""Bounds on the mean of a normal population (TP SdF 12, section 2.1)."""

import math
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean, stdev

from scipy.special import ndtri, stdtr, stdtrit

from reportgen.stats.bounds import Bounds, Interval


@dataclass(frozen=True)
class Summary:
    count: int
    mean: float
    # With count − 1 as its divisor.
    standard_deviation: float

    @classmethod
    def of(cls, values: Sequence[float]) -> "Summary":
        return cls(len(values), fmean(values), stdev(values))

    def quantile(self, confidence: float, student: bool) -> float:
        return float(stdtrit(self.count - 1, confidence) if student else ndtri(confidence))

    def bounds(self, confidence: float, student: bool) -> Bounds:
        def one_sided(level: float) -> Interval:
            margin = self.quantile(level, student) * self.standard_deviation / math.sqrt(self.count)
            return Interval(self.mean - margin, self.mean + margin)

        return Bounds.at(confidence, one_sided)

    def true_confidence_of_normal_bound(self, confidence: float) -> float:
        return float(stdtr(self.count - 1, ndtri(confidence)))


def normality_p_value(values: Sequence[float]) -> float | None:
    """Shapiro and Wilk's test. None where the sample is too small or too flat to tell."""
    if len(values) < 5 or min(values) == max(values):
        return None
    from scipy.stats import shapiro  # Slow to import, and needed only here.

    with warnings.catch_warnings():
        # Past 5000 values the p-value is approximate, which is enough to warn by.
        warnings.simplefilter("ignore")
        return float(shapiro(values).pvalue)
