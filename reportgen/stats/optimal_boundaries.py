"""The boundaries that minimise mean test time plus a price on each wrong decision.

Backward induction over (time, failures). Costs are weighted by each rate's likelihood relative to
a reference rate between the two, so that one Poisson law carries both back in time.
"""

import math

import numpy as np
from scipy.special import gammaln

from reportgen.stats.boundary_table import BoundaryTable
from reportgen.stats.fixed_plans import RiskPoints
from reportgen.stats.numeric import Floats
from reportgen.stats.wald import WaldLines


def cheapest_boundaries(
    points: RiskPoints,
    horizon: float,
    false_reject_price: float,
    false_accept_price: float,
    most_rows: int,
) -> BoundaryTable:
    """Prices are in time. The table is not rounded, and always runs at least for an instant."""
    reference = WaldLines.through(points).slope
    evidence = math.log(points.limit / points.acceptable)
    lead = math.log(false_reject_price / false_accept_price) / evidence
    # With more failures than this even the horizon rejects, so waiting is pointless.
    rows = min(max(int(reference * horizon + lead), 0) + 1, most_rows)
    steps = max(400, int(8 * reference * horizon))
    times = np.linspace(0, horizon, steps + 1)

    good, bad = (
        np.exp(
            np.arange(rows) * math.log(rate / reference) - (rate - reference) * times[:, np.newaxis]
        )
        for rate in (points.acceptable, points.limit)
    )
    reject_cost, accept_cost = false_reject_price * good, false_accept_price * bad
    step_cost = (good + bad) * (horizon / steps / 2)
    stop_cost = np.minimum(reject_cost, accept_cost)

    mean = reference * horizon / steps
    jumps = np.arange(12)
    jump_chances = np.exp(jumps * math.log(mean) - mean - gammaln(jumps + 1))
    beyond_rows = reject_cost[:, -1:] * (points.acceptable / reference) ** jumps[1:]
    value = np.hstack([stop_cost, beyond_rows])
    wait_cost = stop_cost.copy()
    for step in range(steps - 1, -1, -1):
        wait_cost[step] = step_cost[step] + np.correlate(value[step + 1], jump_chances)
        np.minimum(stop_cost[step], wait_cost[step], out=value[step, :rows])

    accept = _crossing(1 - accept_cost / np.minimum(wait_cost, reject_cost), times)
    reject = _crossing(1 - np.minimum(wait_cost, accept_cost) / reject_cost, times)
    accept = np.maximum.accumulate(np.maximum(accept, times[1]))
    return BoundaryTable.reachable(accept.tolist(), np.maximum.accumulate(reject).tolist())


def _crossing(advantage: Floats, times: Floats) -> Floats:
    """For each failure count (column), the time at which the advantage turns positive."""
    positive = advantage > 1e-12
    after = np.maximum(positive.argmax(axis=0), 1)
    columns = np.arange(advantage.shape[1])
    low, high = advantage[after - 1, columns], advantage[after, columns]
    share = np.clip(-low / np.maximum(high - low, 1e-300), 0, 1)
    crossing = times[after - 1] + share * times[1]
    return np.where(positive[0], 0.0, np.where(positive.any(axis=0), crossing, times[-1]))
