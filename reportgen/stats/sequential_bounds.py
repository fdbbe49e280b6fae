"""Confidence bounds after a sequential test, where chi-square would be wrong.

Outcomes are ordered: an acceptance with fewer failures is better, any acceptance beats any
rejection, and a later rejection beats an earlier one. The lower bound on the MTBF is the value at
which an outcome at least as good has probability 1 − γ; the upper bound, one at least as bad.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np

from reportgen.stats.boundary_table import BoundaryTable, stretches
from reportgen.stats.bounds import Bounds, Interval
from reportgen.stats.numeric import Floats

Chance = Callable[[Floats], Floats]


def after_acceptance(table: BoundaryTable, failures: int, levels: Sequence[float]) -> list[Bounds]:
    """The bounds on the MTBF at each level, for a test that accepted with these failures."""

    def accepted_with(most: int) -> Chance:
        def chance(rates: Floats) -> Floats:
            total = np.zeros(len(rates))
            for stretch in stretches(table, rates, until=table.accept[most]):
                total += stretch.accepted[:, : most + 1 - stretch.first_count].sum(axis=1)
            return total

        return chance

    better = accepted_with(failures - 1) if failures else None
    guess = (failures + 1) / table.accept[failures]
    return _bounds(accepted_with(failures), better, guess, levels)


def after_rejection(
    table: BoundaryTable, time: float, failures: int, levels: Sequence[float]
) -> list[Bounds]:
    """The bounds on the MTBF at each level, for a test that rejected at this time."""

    def not_rejected_yet(rates: Floats) -> Floats:
        chance = np.ones(len(rates))
        for stretch in stretches(table, rates, until=time):
            chance -= stretch.rejected
        return chance

    return _bounds(not_rejected_yet, not_rejected_yet, failures / time, levels)


def _bounds(
    as_good: Chance, better: Chance | None, guess: float, levels: Sequence[float]
) -> list[Bounds]:
    sides = np.array([*levels, *((1 + level) / 2 for level in levels)])
    lower = 1 / _rates_where(as_good, 1 - sides, guess)
    upper = 1 / _rates_where(better, sides, guess) if better else np.full(len(sides), math.inf)
    intervals = list(map(Interval, lower.tolist(), upper.tolist()))
    return list(map(Bounds, levels, intervals, intervals[len(levels) :]))


def _rates_where(chance: Chance, targets: Floats, guess: float) -> Floats:
    from scipy.optimize import elementwise  # Slow to import, and needed only here.

    def excess(log_ratio: Floats, target: Floats) -> Floats:
        return chance(guess * np.exp(log_ratio)) - target

    root = elementwise.find_root(
        excess, (-45.0, 45.0), args=(targets,), tolerances={"xatol": 1e-11}
    )
    rates: Floats = guess * np.exp(root.x)
    return rates
