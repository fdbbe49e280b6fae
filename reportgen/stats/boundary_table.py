"""The exact behaviour of any sequential plan, given as a table of boundaries.

Between two boundary times nothing changes but the failure count, which grows by a Poisson law.
The recursion carries the chance of each undecided count from one such time to the next.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import as_strided
from scipy.special import gammainc, gammaincc, gammaln, xlogy

from reportgen.stats.fixed_plans import DecisionTimes, Performance
from reportgen.stats.numeric import Floats, threshold

NEGLIGIBLE = 1e-15


@dataclass(frozen=True)
class BoundaryTable:
    """Row k accepts on reaching `accept[k]` with k failures, and rejects if failure k comes at
    or before `reject[k]` (0: never). Failure number `len(accept)` always rejects.

    An `open_ended` table stands for an endless one, cut where almost no test gets.
    """

    accept: tuple[float, ...]
    reject: tuple[float, ...]
    open_ended: bool = False

    @classmethod
    def reachable(
        cls, accept: Sequence[float], reject: Sequence[float], open_ended: bool = False
    ) -> "BoundaryTable":
        """Drop the rows from the first whose failure rejects whenever it can come."""
        rows = next((k for k in range(1, len(accept)) if reject[k] >= accept[k - 1]), len(accept))
        open_ended = open_ended and rows == len(accept)
        return cls(tuple(accept[:rows]), (0.0, *reject[1:rows]), open_ended)

    @classmethod
    def curtailed(cls, duration: float, reject_at: int) -> "BoundaryTable":
        """A curtailed plan as a table, in which every row accepts at the same time."""
        return cls((duration,) * reject_at, (0.0,) * reject_at)

    @property
    def longest_time(self) -> float:
        """The cumulative time by which the test is sure to have decided."""
        return math.inf if self.open_ended else self.accept[-1]

    @property
    def reject_at(self) -> float:
        """The number of failures that rejects whenever it comes."""
        return math.inf if self.open_ended else len(self.accept)

    def performance(self, rates: Floats) -> Performance:
        """The exact chance of each decision, and the mean time to it, at each rate."""
        accept, reject, time = np.zeros((3, len(rates)))
        for stretch in stretches(self, rates):
            accept += stretch.accepted.sum(axis=1)
            reject += stretch.rejected
            time += stretch.time_spent
        return Performance(np.minimum(accept, 1), np.minimum(reject, 1), time)

    def decision_times(self, rate: float) -> DecisionTimes:
        """How long the test lasts at one true rate."""
        wanted, times, at_end = [0.5, 0.1], [], 0.0
        for stretch in stretches(self, np.array([rate])):
            while wanted and stretch.undecided.sum() <= wanted[0]:
                times.append(_time_when_undecided(wanted.pop(0), stretch, rate))
            if stretch.end == self.longest_time:
                at_end = float(stretch.accepted.sum())
        return DecisionTimes(times[0], times[1], at_end)


@dataclass(frozen=True)
class Stretch:
    """From one boundary time to the next. Arrays have a row for each rate; their columns, if
    any, are failure counts from `first_count`."""

    start: float
    end: float
    first_count: int
    entering: Floats
    accepted: Floats
    undecided: Floats
    rejected: Floats
    time_spent: Floats


def stretches(table: BoundaryTable, rates: Floats, until: float = math.inf) -> Iterator[Stretch]:
    """Carry the chances from each boundary time to the next, until almost none is undecided."""
    until = min(until, table.accept[-1])
    times = np.unique([*table.accept, *table.reject, until])
    times = times[(times > 0) & (times <= until)]
    rejecting_counts = np.searchsorted(table.reject, times, side="left").tolist()
    accepted_counts = np.searchsorted(table.accept, times, side="right").tolist()

    undecided, first, start = np.ones((len(rates), 1)), 0, 0.0
    steps: dict[tuple[str, int], _Step] = {}
    for end, rejecting, accepted in zip(
        times.tolist(), rejecting_counts, accepted_counts, strict=True
    ):
        # Straight boundaries repeat the same two steps, so their weights are computed once.
        key = f"{end - start:.10e}", rejecting - first
        if key not in steps:
            steps = steps if len(steps) < 16 else {}
            steps[key] = _Step(rates, end - start, rejecting - first)
        step = steps[key]
        entering, after = step.advance(undecided)
        undecided = after[:, accepted - first :]
        yield Stretch(
            start,
            end,
            first,
            entering,
            after[:, : accepted - first],
            undecided,
            np.vecdot(entering, step.chance_to_reject),
            np.vecdot(entering, step.time_spent),
        )
        if undecided.sum() < NEGLIGIBLE:
            return
        first, start = accepted, end


class _Step:
    """Poisson weights for one stretch, in which `width` failure counts are undecided."""

    def __init__(self, rates: Floats, length: float, width: int) -> None:
        means = rates[:, np.newaxis] * length
        largest = float(means.max())
        jumps = np.arange(min(width, int(largest + 10 * math.sqrt(largest) + 15)))[::-1]
        self._jump_chances = np.exp(xlogy(jumps, means) - means - gammaln(jumps + 1))
        self._width = width
        at_least = gammainc(np.arange(1, width + 1), means)
        self.chance_to_reject = at_least[:, ::-1]
        self.time_spent = np.cumsum(at_least, axis=1)[:, ::-1] / rates[:, np.newaxis]

    def advance(self, undecided: Floats) -> tuple[Floats, Floats]:
        """Return the chances of each count before and after: a convolution, for every rate."""
        rates, jumps = self._jump_chances.shape
        padded = np.zeros((rates, jumps - 1 + self._width))
        padded[:, jumps - 1 : jumps - 1 + undecided.shape[1]] = undecided
        row, item = padded.strides
        windows = as_strided(padded, (rates, self._width, jumps), (row, item, item))
        return padded[:, jumps - 1 :], np.einsum("rkj,rj->rk", windows, self._jump_chances)


def _time_when_undecided(chance: float, stretch: Stretch, rate: float) -> float:
    failures_to_reject = np.arange(stretch.entering.shape[1], 0, -1)

    def has_fallen(time: float) -> bool:
        surviving = gammaincc(failures_to_reject, rate * (time - stretch.start))
        return bool(stretch.entering[0] @ surviving <= chance)

    return threshold(has_fallen, stretch.start, stretch.end)
