"""A study's requirement and resources as the bench sees them: rates are accelerated."""

import math
from dataclasses import dataclass

from reportgen.kinds.failure_rate_test.model import FailureRateTest, Resources
from reportgen.kinds.failure_rate_test.plan_model import FailureRatePlan
from reportgen.spec.values.quantities import Amount, Rate
from reportgen.stats.bench import Bench
from reportgen.stats.fixed_plans import RiskPoints


@dataclass(frozen=True)
class Setting:
    study: FailureRateTest
    factor: float

    @property
    def asked(self) -> FailureRatePlan:
        return self.study.plan or FailureRatePlan()

    @property
    def limit(self) -> float:
        return self.study.limit.value * self.factor

    @property
    def acceptable(self) -> float | None:
        return self._on_bench(self.study.acceptable)

    @property
    def predicted(self) -> float | None:
        return self._on_bench(self.study.predicted)

    @property
    def points(self) -> RiskPoints | None:
        if self.acceptable is None or self.study.producer_risk is None:
            return None
        return RiskPoints(
            self.acceptable, self.study.producer_risk, self.limit, self.study.asked_consumer_risk
        )

    @property
    def bench(self) -> Bench:
        given = self.study.resources or Resources()
        withdrawn = given.failed_units == "withdrawn"
        return Bench(given.units, value_of(given.window), withdrawn, value_of(given.downtime) or 0)

    @property
    def step(self) -> float | None:
        return value_of(self.asked.round_to)

    @property
    def most_time(self) -> float:
        """Where the plan is still to be found, `duration` caps it and does not impose it."""
        asked = self.asked
        searching = asked.type in ("optimal", "auto") and not asked.rejecting_failure
        return (value_of(asked.duration) if searching and self.points else None) or math.inf

    @property
    def fixed_size_is_given(self) -> bool:
        """Whether the spec, not the two risks, sets the size of the curtailed plan."""
        sequential = self.asked.type in ("wald", "table")
        return self.asked.is_sized and not sequential and math.isinf(self.most_time)

    def _on_bench(self, rate: Rate | None) -> float | None:
        return None if rate is None else rate.value * self.factor


def value_of(amount: Amount | None) -> float | None:
    return None if amount is None else amount.value
