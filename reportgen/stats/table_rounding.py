"""Put a sequential plan's times on an operator's steps, keeping both risks."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations, product

import numpy as np

from reportgen.stats.boundary_table import BoundaryTable
from reportgen.stats.fixed_plans import RiskPoints
from reportgen.stats.numeric import least_integer, tidy


def mean_time(table: BoundaryTable, points: RiskPoints) -> float:
    """The mean of the expected times at the two risk points, which the best plan minimises."""
    rates = np.array([points.acceptable, points.limit])
    return float(table.performance(rates).expected_time.mean())


def true_risks(table: BoundaryTable, points: RiskPoints) -> tuple[float, float]:
    """The table's exact producer's risk and consumer's risk."""
    performance = table.performance(np.array([points.acceptable, points.limit]))
    return float(performance.reject[0]), float(performance.accept[1])


def rounded_table(
    exact: BoundaryTable, points: RiskPoints, end: float, step: float
) -> BoundaryTable | None:
    """Round to steps, then widen each side by the least that holds its risk.

    Accepting later lowers β and raises α. Moving the rejection times earlier does the reverse.
    So each side is shifted in turn, by the least that its own risk needs, until both risks hold.
    Return None if no pair of shifts holds both.
    """
    rows = len(exact.accept)
    notch = step / rows
    most = int(end / notch) + 1

    def shifted(later: int, earlier: int) -> BoundaryTable:
        accept = np.round((np.array(exact.accept) + later * notch) / step).clip(min=1) * step
        accept = np.where(np.array(exact.accept) >= end, end, np.minimum(accept, end))
        reject = np.round((np.array(exact.reject) - earlier * notch) / step).clip(min=0) * step
        reject = np.where(np.array(exact.reject) > 0, reject, 0)
        return BoundaryTable.reachable(list(map(tidy, accept)), list(map(tidy, reject)))

    @cache
    def risks(later: int, earlier: int) -> tuple[float, float]:
        return true_risks(shifted(later, earlier), points)

    def widened(later: int, earlier: int) -> tuple[int, int] | None:
        up = least_integer(lambda n: risks(n, earlier)[1] <= points.consumer_risk, later, most)
        if up is None:
            return None
        down = least_integer(lambda n: risks(up, n)[0] <= points.producer_risk, earlier, most)
        return None if down is None else (up, down)

    shifts = -rows, -rows
    for _ in range(40):
        if (wider := widened(*shifts)) is None:
            break
        if wider == shifts:
            return shifted(*shifts)
        shifts = wider
    return None


def polished(table: BoundaryTable, points: RiskPoints, end: float, step: float) -> BoundaryTable:
    """With coarse steps, shifting whole sides wastes time: move single entries while that gains."""
    rates = np.array([points.acceptable, points.limit])
    for _ in range(12):
        best, least = table, mean_time(table, points) * (1 - 1e-4)
        for other in _neighbours(table, end, step):
            found = other.performance(rates)
            holds = (
                found.reject[0] <= points.producer_risk and found.accept[1] <= points.consumer_risk
            )
            if holds and found.expected_time.mean() < least:
                best, least = other, float(found.expected_time.mean())
        if best is table:
            break
        table = best
    return table


def _neighbours(table: BoundaryTable, end: float, step: float) -> Iterator[BoundaryTable]:
    """The tables that differ by one step in one or two entries."""
    rows = len(table.accept)
    moves = list(product([i for i in range(2 * rows) if i != rows], (-step, step)))
    for chosen in [*combinations(moves, 1), *combinations(moves, 2)] if rows <= 12 else []:
        times = [*table.accept, *table.reject]
        for entry, change in chosen:
            times[entry] = tidy(round((times[entry] + change) / step) * step)
        accept, reject = times[:rows], times[rows:]
        in_order = accept == sorted(accept) and reject == sorted(reject)
        if in_order and accept[0] > 0 and accept[-1] <= end:
            yield BoundaryTable.reachable(accept, reject)
