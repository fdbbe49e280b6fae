"""The true consumer's risk of testing a series system by its components.

A system on the limit has a total cumulative hazard h at the target life, split among its
components in some unknown way. The risk is the chance that all their tests pass, under the split
that makes it greatest. Each log-chance is concave in the component's hazard, so at that split all
have the same slope, or no hazard at all.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq
from scipy.special import gammaln

from reportgen.stats.binomial_plans import BinomialPlan
from reportgen.stats.numeric import Floats, at_most


@dataclass(frozen=True)
class WorstCase:
    """The split of a system's hazard under which all its tests are likeliest to pass."""

    risk: float
    # Each component's share of the system's hazard, and its chance of passing with that share.
    shares: tuple[float, ...]
    pass_chances: tuple[float, ...]


class Campaign:
    """The n/c plans of a system's components.

    A test's severity is the cumulative hazard that each of its units reaches if that component
    carries the whole of the system's hazard. A lenient plan is one that allows failures.
    """

    def __init__(self, plans: Sequence[BinomialPlan]) -> None:
        self._units = np.array([plan.units for plan in plans], dtype=float)
        self._allowed = np.array([plan.allowed_failures for plan in plans])
        self._lenient = self._allowed > 0
        self._counts = np.arange(self._allowed.max() + 1)
        units, counts = self._units[:, np.newaxis], np.minimum(self._counts, self._allowed[:, None])
        ways = gammaln(units + 1) - gammaln(counts + 1) - gammaln(units - counts + 1)
        self._log_ways = np.where(self._counts <= self._allowed[:, np.newaxis], ways, -np.inf)

    def worst_case(self, severities: Floats) -> WorstCase:
        """Find the split of the hazard at which the tests' log-chances have one common slope."""
        steepest = severities * (self._units - self._allowed)
        weakest = int(steepest.argmin())
        log_top = math.log(steepest[weakest]) - 1e-12

        def shares_at(log_slope: float) -> Floats:
            shares, lenient = np.zeros(len(severities)), self._lenient
            if lenient.any():
                gap = np.log(steepest[lenient]) - log_slope
                shares[lenient] = self._hazard_at_slope(gap) / severities[lenient]
            return shares

        log_slope = log_top
        if shares_at(log_top).sum() > 1:
            depth = 1.0
            while shares_at(log_top - depth).sum() > 1:
                depth *= 4
            log_slope = brentq(
                lambda x: shares_at(x).sum() - 1, log_top - depth, log_top, xtol=1e-13
            )
        shares = shares_at(log_slope)
        # The rest of the hazard goes to the test with the least slope, which is nearly constant.
        shares[weakest] += max(1 - shares.sum(), 0)
        shares /= shares.sum()
        chances = np.exp(self._log_pass(shares * severities))
        return WorstCase(float(chances.prod()), tuple(shares.tolist()), tuple(chances.tolist()))

    def common_factor(self, severities: Floats, free: Floats, risk: float) -> float | None:
        """Find the least factor on the `free` severities (a mask) that holds the risk.

        Return None if the other tests are too mild for any factor to do so.
        """

        def true_risk(log_factor: float) -> float:
            return self.worst_case(severities * np.exp(log_factor * free)).risk

        most = math.log(1000 * len(severities))
        if at_most(true_risk(0), risk):
            return 1.0
        if true_risk(most) > risk:
            return None
        return math.exp(brentq(lambda x: true_risk(x) - risk, 0, most, xtol=1e-15))

    def life_at_risk(
        self, severities: Callable[[float], Floats], risk: float, low: float, high: float
    ) -> float:
        """The system life, known to lie between two others, that passes with a given risk."""

        def excess(log_life: float) -> float:
            return self.worst_case(severities(math.exp(log_life))).risk - risk

        return math.exp(brentq(excess, math.log(low) - 0.01, math.log(high) + 0.01, xtol=1e-11))

    def _log_pass(self, hazards: Floats) -> Floats:
        hazards = np.maximum(hazards, 1e-300)[:, np.newaxis]
        failing = self._counts * np.log(-np.expm1(-hazards))
        surviving = np.maximum(self._units[:, np.newaxis] - self._counts, 0) * hazards
        chances: Floats = np.logaddexp.reduce(self._log_ways + failing - surviving, axis=1)
        return np.minimum(chances, 0)

    def _hazard_at_slope(self, gap: Floats) -> Floats:
        """The hazard at which each lenient plan's slope is exp(−gap) of its steepest.

        That share is the chance of exactly c failures, given at most c. With y the log-odds of a
        unit failing, the log-odds against it are convex in y, so Newton's method cannot fail.
        """
        allowed, ways = self._allowed[self._lenient], self._log_ways[self._lenient]
        fewer = self._counts - allowed[:, np.newaxis]
        last = ways[np.arange(len(allowed)), allowed]
        weights = np.where(fewer < 0, ways - last[:, np.newaxis], -np.inf)
        target = gap + np.log(-np.expm1(-gap))
        odds = -(target + last) / allowed
        for _ in range(100):
            terms = weights + fewer * odds[:, np.newaxis]
            total = np.logaddexp.reduce(terms, axis=1)
            step = (total - target) / (np.exp(terms - total[:, np.newaxis]) * fewer).sum(axis=1)
            odds = odds - step
            if (np.abs(step) <= 1e-11 * (1 + np.abs(odds))).all():
                break
        hazards: Floats = np.logaddexp(0, odds)
        return hazards


def share_of_risk(risk: float, components: int) -> float:
    """Each component's risk of not demonstrating, for a given risk overall (section 4-1)."""
    return -math.expm1(math.log1p(-risk) / components)
