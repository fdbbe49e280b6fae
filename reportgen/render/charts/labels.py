"""Put each label where it covers no curve and no other label, whatever the numbers.

Everything here is in points on the figure.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path
from numpy.typing import NDArray

from reportgen.render.assets import fonts

Points = NDArray[np.float64]

FONT_SIZE = 8.5
LINE_HEIGHT = FONT_SIZE * 1.2
NEAR = 5.0
_BATCH = 24
_DISTANCES = (NEAR, 14.0, 24.0, 40.0, 64.0)
_DIRECTIONS = np.array([(1, 1), (0, 1), (-1, 1), (1, 0), (-1, 0), (1, -1), (0, -1), (-1, -1)])


@cache
def text_width(text: str) -> float:
    """The width of a label's longest line."""
    font = FontProperties(fname=fonts.UPRIGHT, size=FONT_SIZE)
    lines = text.split("\n")
    widths = (text_to_path.get_text_width_height_descent(line, font, False)[0] for line in lines)
    # matplotlib measures the variable font's thinnest weight; the page draws a wider one.
    return float(max(widths)) * 1.07


@dataclass(frozen=True)
class Place:
    """Where a label goes."""

    centre: Points
    # From the thing named to the label's edge, if the two are far apart.
    leader: Points | None


class Placer:
    """Places a chart's labels one by one, each clear of those before it."""

    def __init__(self, frame: Points, lines: list[Points]) -> None:
        """`frame` holds two corners; each of `lines` is a dense run of points."""
        self._frame, self._lines = frame, lines
        self._ink = np.vstack([np.empty((0, 2)), *lines])
        self._boxes: list[tuple[Points, Points]] = []

    def place(self, text: str, anchors: Points, own_line: int | None, centred: bool) -> Place:
        """Choose the best place near one of the anchors. Earlier anchors are preferred."""
        half = np.array([text_width(text), LINE_HEIGHT * (text.count("\n") + 1)]) / 2
        directions = np.zeros((1, 2)) if centred else _DIRECTIONS
        distances = np.array([0.0] if centred else _DISTANCES)
        anchor, distance, direction = (
            index.ravel() for index in np.indices((len(anchors), len(distances), len(directions)))
        )
        pointing = directions[direction]
        reach = distances[distance] / np.maximum(np.hypot(*pointing.T), 1)
        edges = anchors[anchor] + pointing * reach[:, np.newaxis]
        centres = edges + pointing * half

        cost = distances[distance] + anchor * 0.5 + direction * 0.1
        outside = (centres - half < self._frame[0] + 2) | (centres + half > self._frame[1] - 2)
        cost += 5000 * outside.any(axis=1)
        for centre, size in self._boxes:
            cost += 3000 * (np.abs(centres - centre) < half + size + (7, 2)).all(axis=1)
            midway = (anchors[anchor] + edges) / 2
            cost += 200 * (np.abs(midway - centre) < size + 2).all(axis=1)
        others = None
        if own_line is not None:
            # A reader could not tell which of two nearby curves a label names.
            others = np.vstack(
                [np.empty((0, 2)), *self._lines[:own_line], *self._lines[own_line + 1 :]]
            )
            cost += 150 * (_count_within(others, anchors, np.array([3, 3])) > 0)[anchor]

        # Looking for ink is slow, and only adds to a cost: try the cheapest places until none of
        # the others can win.
        least = np.inf
        for batch in np.array_split(cost.argsort(kind="stable"), len(cost) // _BATCH + 1):
            if cost[batch[0]] > least:
                break
            starts, is_near = anchors[anchor[batch]], distance[batch] == 0
            cost[batch] += self._ink_cost(centres[batch], half)
            if others is not None:
                cost[batch] += _crossing_cost(others, starts, edges[batch])
                cost[batch] += 16 * (_count_within(others, centres[batch], half + 7) > 0) * is_near
            least = min(least, cost[batch].min())

        best = int(cost.argmin())
        self._boxes.append((centres[best], half))
        if distances[distance[best]] <= NEAR:
            return Place(centres[best], None)
        leader = np.array([anchors[anchor[best]], edges[best]])
        self._ink = np.vstack([self._ink, densified(leader)])
        return Place(centres[best], leader)

    def _ink_cost(self, centres: Points, half: Points) -> NDArray[np.int64]:
        touched = _count_within(self._ink, centres, half + 1.5) > 0
        return 600 * touched + 5 * _count_within(self._ink, centres, half)


def _crossing_cost(other_curves: Points, starts: Points, ends: Points) -> Points:
    """The cost of leaders that cross other curves."""
    along = (starts + share * (ends - starts) for share in (0.3, 0.55, 0.8))
    crossings = [_count_within(other_curves, points, np.array([2.5, 2.5])) > 0 for points in along]
    return np.asarray(25.0 * np.sum(crossings, axis=0))


def densified(line: Points) -> Points:
    """Points about 3 pt apart along a line."""
    along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(line, axis=0).T))])
    steps = np.linspace(0, along[-1], min(int(along[-1] / 3) + 2, 20_000))
    return np.column_stack([np.interp(steps, along, line[:, axis]) for axis in (0, 1)])


def _count_within(points: Points, centres: Points, half: Points) -> NDArray[np.int64]:
    across = np.abs(points[:, 0] - centres[:, :1]) < half[0]
    counts: NDArray[np.int64] = (across & (np.abs(points[:, 1] - centres[:, 1:]) < half[1])).sum(1)
    return counts
