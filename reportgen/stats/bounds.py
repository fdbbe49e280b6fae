"""The shape of every confidence bound."""

import math
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Interval:
    """A lower and an upper end, of which the upper may be infinite."""

    lower: float
    upper: float

    def mapped(self, change: Callable[[float], float]) -> "Interval":
        """Apply an increasing function to both ends."""
        return Interval(change(self.lower), change(self.upper))

    def inverted(self) -> "Interval":
        """Turn an interval of MTBFs into one of rates, or back."""
        return Interval(reciprocal(self.upper), reciprocal(self.lower))


@dataclass(frozen=True)
class Bounds:
    """Each end of `one_sided` holds at the confidence by itself; `two_sided` holds as a whole."""

    confidence: float
    one_sided: Interval
    two_sided: Interval

    @classmethod
    def at(cls, confidence: float, one_sided: Callable[[float], Interval]) -> "Bounds":
        """Build both intervals from a function that gives the one-sided ends at any confidence."""
        return cls(confidence, one_sided(confidence), one_sided((1 + confidence) / 2))

    def mapped(self, change: Callable[[float], float]) -> "Bounds":
        """Apply an increasing function to every end."""
        return Bounds(self.confidence, self.one_sided.mapped(change), self.two_sided.mapped(change))

    def scaled(self, factor: float) -> "Bounds":
        """Multiply every end by a positive factor."""
        return self.mapped(lambda end: end * factor)

    def inverted(self) -> "Bounds":
        """From an MTBF to a rate, or back."""
        return Bounds(self.confidence, self.one_sided.inverted(), self.two_sided.inverted())


def reciprocal(value: float) -> float:
    """One over a value, which is infinite for zero."""
    return 1 / value if value else math.inf
