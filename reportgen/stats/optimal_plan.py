"""The rounded table with the least mean expected time, within both risks and a longest time.

Two Lagrange multipliers, the prices of the two wrong decisions, are tuned until the boundaries
have the risks asked. Each side is then rounded and shifted until the exact risks hold.
"""

import math
from collections.abc import Callable, Iterator
from functools import cache, cached_property

import numpy as np
from scipy.special import gammainc, gammaincc

from reportgen.stats.boundary_table import BoundaryTable
from reportgen.stats.fixed_plans import RiskPoints
from reportgen.stats.numeric import at_most, least_integer, round_down, round_up, tidy
from reportgen.stats.optimal_boundaries import cheapest_boundaries

# The curtailed plan's R above which the search would take too long.
MOST_FAILURES = 200

# Each try aims further under the risks, to leave rounding more room.
_MARGINS = (0.0, 0.004, 0.015, 0.05, 0.15)
_CLOSE_ENOUGH = 1.004


def optimal_table(
    points: RiskPoints, reject_at: int, horizon: float, step: float | None = None
) -> BoundaryTable | None:
    """`reject_at` is the curtailed plan's. Return None if no table holds both risks in time.

    With no step given, take the coarsest power of ten whose rounding costs almost no time.
    """
    if not at_most(least_consumer_risk(points, horizon), points.consumer_risk):
        return None
    shortest, _ = points.duration_range(reject_at)
    coarse = 10.0 ** math.floor(math.log10(shortest / 500))
    search = _PriceSearch(points, (step and round_down(horizon, step)) or horizon)
    tables: list[BoundaryTable] = []
    for size in [step] if step else [coarse, coarse / 10, coarse / 100]:
        tables += _tables_in_steps(search, points, reject_at, horizon, size)
        if reject_at == 1 or (
            tables and _mean_time(tables[-1], points) <= search.least_time * _CLOSE_ENOUGH
        ):
            break
    if not step and at_most(shortest, horizon):
        # Where the first failure rejects nothing betters the curtailed plan; rounding would lose.
        tables.append(BoundaryTable((min(shortest, horizon),) * reject_at, (0.0,) * reject_at))
    return min(tables, key=lambda table: _mean_time(table, points), default=None)


def _tables_in_steps(
    search: "_PriceSearch", points: RiskPoints, reject_at: int, horizon: float, step: float
) -> Iterator[BoundaryTable]:
    shortest, longest = points.duration_range(reject_at)
    end = round_down(horizon, step)
    duration = round_up(shortest, step)
    # The curtailed plan is a table too. It is kept even where its end falls between steps.
    if end < shortest <= horizon:
        duration = horizon
    if at_most(duration, min(longest, horizon)):
        yield BoundaryTable((duration,) * reject_at, (0.0,) * reject_at)
    if reject_at > 1 and end and least_consumer_risk(points, end) < points.consumer_risk:
        for margin in _MARGINS:
            if table := _rounded(search.boundaries(margin), points, end, step):
                yield table
                return


def _mean_time(table: BoundaryTable, points: RiskPoints) -> float:
    rates = np.array([points.acceptable, points.limit])
    return float(table.performance(rates).expected_time.mean())


def least_consumer_risk(points: RiskPoints, horizon: float) -> float:
    """What the most powerful test (Neyman-Pearson) achieves in this time at the producer's risk."""
    good, bad = points.acceptable * horizon, points.limit * horizon
    count = least_integer(lambda r: gammainc(r, good) <= points.producer_risk, 1, 10**9) or 1
    strict_alpha = gammainc(count - 1, good) if count > 1 else 1.0
    strict_beta = gammaincc(count - 1, bad) if count > 1 else 0.0
    alpha, beta = gammainc(count, good), gammaincc(count, bad)
    share = (points.producer_risk - alpha) / (strict_alpha - alpha)
    return float(beta + share * (strict_beta - beta))


def _risks(table: BoundaryTable, points: RiskPoints) -> tuple[float, float]:
    performance = table.performance(np.array([points.acceptable, points.limit]))
    return float(performance.reject[0]), float(performance.accept[1])


class _PriceSearch:
    """The prices are horizon·exp(size ± tilt): size lowers both risks, tilt trades them."""

    def __init__(self, points: RiskPoints, horizon: float) -> None:
        self._points, self._horizon = points, horizon
        self._tilt = math.log(points.consumer_risk / points.producer_risk) / 2
        self._size = -math.log(points.consumer_risk * points.producer_risk) / 2 - 1
        self._try = cache(self._evaluate)
        self.boundaries = cache(self._search)

    @cached_property
    def least_time(self) -> float:
        """The Lagrangian's value: no plan within the risks and the horizon averages less."""
        points, table = self._points, self.boundaries(0.0)
        alpha, beta = _risks(table, points)
        overdraft = math.exp(self._tilt) * (alpha - points.producer_risk)
        overdraft += math.exp(-self._tilt) * (beta - points.consumer_risk)
        return _mean_time(table, points) + self._horizon * math.exp(self._size) * overdraft

    def _search(self, margin: float) -> BoundaryTable:
        def excess_when_balanced(size: float) -> float:
            self._tilt = _falling_root(lambda tilt: self._try(size, tilt)[1], self._tilt, 0.1)
            return self._try(size, self._tilt)[2] - math.log1p(-margin)

        self._size = _falling_root(excess_when_balanced, self._size, 0.5)
        excess_when_balanced(self._size)
        return self._try(self._size, self._tilt)[0]

    def _evaluate(self, size: float, tilt: float) -> tuple[BoundaryTable, float, float]:
        """The table; how much more the producer's risk exceeds its target; the mean excess."""
        points, horizon = self._points, self._horizon
        prices = horizon * math.exp(size + tilt), horizon * math.exp(size - tilt)
        table = cheapest_boundaries(points, horizon, *prices)
        alpha, beta = _risks(table, points)
        producer = math.log(max(alpha, 1e-300) / points.producer_risk)
        consumer = math.log(max(beta, 1e-300) / points.consumer_risk)
        return table, producer - consumer, (producer + consumer) / 2


def _falling_root(function: Callable[[float], float], start: float, stride: float) -> float:
    """A root, to the little precision needed, of a falling function that may jump."""
    from scipy.optimize import brentq  # Slow to import, and needed only here.

    @cache
    def value(point: float) -> float:
        found = function(point)
        return 0.0 if abs(found) < 5e-4 else found

    direction = math.copysign(1, value(start))
    for _ in range(7):
        if not value(start):
            break
        end = start + direction * stride
        if value(end) * direction <= 0:
            return float(brentq(value, start, end, xtol=1e-6))
        start, stride = end, stride * 2
    return start


def _rounded(
    exact: BoundaryTable, points: RiskPoints, end: float, step: float
) -> BoundaryTable | None:
    """Round to steps, then widen each side by the least that holds its risk.

    Accepting later lowers β and raises α; rejecting only earlier does the reverse. So alternating
    the two least shifts climbs to the least pair that holds both, if there is one.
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
        return _risks(shifted(later, earlier), points)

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
