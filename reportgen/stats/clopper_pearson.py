"""Exact bounds on a fraction failing (TP SdF 12, binomial law)."""

from scipy.special import betainccinv, betaincinv

from reportgen.stats.bounds import Bounds, Interval


def fraction_bounds(tested: int, failures: int, confidence: float) -> Bounds:
    """Clopper and Pearson's bounds, from quantiles of the beta law."""
    good = tested - failures

    def one_sided(level: float) -> Interval:
        return Interval(
            float(betainccinv(failures, good + 1, level)) if failures else 0.0,
            float(betaincinv(failures + 1, good, level)) if good else 1.0,
        )

    return Bounds.at(confidence, one_sided)
