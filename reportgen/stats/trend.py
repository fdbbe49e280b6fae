"""Whether failures drift in time or gather on one unit, as a constant rate would not have them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from scipy.special import betainc, gammainc, gammaincc


@dataclass(frozen=True)
class Trend:
    """Under a constant rate, `statistic` follows chi-square with `degrees_of_freedom`."""

    statistic: float
    degrees_of_freedom: int
    p_value: float
    rising: bool


def trend(failure_times: Sequence[float], end: float) -> Trend:
    """The exact two-sided test against a power-law rate.

    Given their number, the failure times of a constant rate are uniform, so each ln(end/t) is
    exponential. A failure that ends the test is not free, and is left out.
    """
    free = failure_times[:-1] if math.isclose(failure_times[-1], end) else failure_times
    total = math.fsum(math.log(end / time) for time in free)
    late, early = float(gammainc(len(free), total)), float(gammaincc(len(free), total))
    return Trend(2 * total, 2 * len(free), min(2 * min(late, early), 1), late < early)


def chance_of_gathering(own: int, failures: int, share_of_time: float, units: int) -> float:
    """At most the chance that any of so many units has as large a share of the failures."""
    return min(units * float(betainc(own, failures - own + 1, min(share_of_time, 1))), 1)
