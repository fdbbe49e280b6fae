"""Plans that test n units and allow c failures."""

from dataclasses import dataclass

from scipy.special import betainc, betaincc, betainccinv, betaincinv

from reportgen.stats.fixed_plans import RiskPoints
from reportgen.stats.numeric import at_most, least_integer

MOST_UNITS = 10**12


@dataclass(frozen=True)
class BinomialPlan:
    """A test that accepts if at most `allowed_failures` of its units fail."""

    units: int
    allowed_failures: int

    @property
    def reject_at(self) -> int:
        """The number of failures at which the test stops and rejects."""
        return self.allowed_failures + 1

    @property
    def good_to_accept(self) -> int:
        """The number of good units at which the test stops and accepts."""
        return self.units - self.allowed_failures

    @property
    def _beta_shapes(self) -> tuple[int, int]:
        return self.reject_at, self.good_to_accept

    def accept_probability(self, fraction_failing: float) -> float:
        """The binomial chance of no more failures than are allowed."""
        return float(betaincc(*self._beta_shapes, fraction_failing))

    def reject_probability(self, fraction_failing: float) -> float:
        """The chance of too many failures, with all its digits where that is small."""
        return float(betainc(*self._beta_shapes, fraction_failing))

    def fraction_rejected_with(self, probability: float) -> float:
        """The fraction failing at which the plan rejects with this probability."""
        return float(betaincinv(*self._beta_shapes, probability))

    def survival_rejected_with(self, probability: float) -> float:
        """One minus `fraction_rejected_with`, with all its digits where that is close to 1."""
        return float(betainccinv(*self._beta_shapes[::-1], probability))

    def expected_units(self, fraction_failing: float) -> float:
        """The mean number tested, if the test stops at failure c + 1 or at good unit n − c."""
        bad, good = self._beta_shapes
        to_reject = bad / fraction_failing * betainc(bad + 1, good, fraction_failing)
        to_accept = good / (1 - fraction_failing) * betaincc(bad, good + 1, fraction_failing)
        return float(to_reject + to_accept)


def least_units(limit: float, consumer_risk: float, allowed_failures: int) -> BinomialPlan | None:
    """The smallest plan that allows these failures and holds the consumer's risk, if any."""

    def holds(units: int) -> bool:
        return at_most(
            BinomialPlan(units, allowed_failures).accept_probability(limit), consumer_risk
        )

    units = least_integer(holds, allowed_failures + 1, MOST_UNITS)
    return BinomialPlan(units, allowed_failures) if units else None


def most_failures(limit: float, consumer_risk: float, units: int) -> BinomialPlan | None:
    """The most lenient plan on these units that holds the consumer's risk, if any."""

    def too_many(allowed: int) -> bool:
        return not at_most(BinomialPlan(units, allowed).accept_probability(limit), consumer_risk)

    first_too_many = least_integer(too_many, 0, units - 1)
    allowed = units - 1 if first_too_many is None else first_too_many - 1
    return BinomialPlan(units, allowed) if allowed >= 0 else None


def least_plan_holding(points: RiskPoints, most_allowed: int) -> BinomialPlan | None:
    """The fewest units that hold both risks; `points` has fractions failing in place of rates."""

    def producer_risk(allowed: int, spare_units: int) -> float:
        plan = least_units(points.limit, points.consumer_risk, allowed)
        if plan is None:
            return 0.0
        units = max(plan.units - spare_units, allowed + 1)
        return BinomialPlan(units, allowed).reject_probability(points.acceptable)

    # Whole units make the producer's risk saw-toothed in c, so bisection alone could skip the
    # answer. One unit fewer always flatters it: bisect on that, then step up from well below.
    near = least_integer(lambda c: producer_risk(c, 1) <= points.producer_risk, 0, most_allowed)
    if near is None:
        return None
    first = near
    while first and producer_risk(first - 1, 2) <= points.producer_risk:
        first -= 1
    for allowed in range(first, most_allowed + 1):
        if at_most(producer_risk(allowed, 0), points.producer_risk):
            return least_units(points.limit, points.consumer_risk, allowed)
    return None
