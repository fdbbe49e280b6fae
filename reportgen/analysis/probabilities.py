"""Probabilities compare on their small side: 99.9999 % fails ten times as often as 99.99999 %."""

import math

from reportgen.stats.numeric import NOISE

# Near 1, floats and their sums hold no more than this. A spec can write no nearer than 1e-12.
_RESOLUTION = 1e-13


def are_same(one: float, other: float, tolerance: float = NOISE) -> bool:
    """Tell whether two probabilities differ only by rounding, however near 1 they are."""
    if min(one, other) <= 0.5:
        return math.isclose(one, other, rel_tol=tolerance)
    return math.isclose(1 - one, 1 - other, rel_tol=tolerance, abs_tol=_RESOLUTION)
