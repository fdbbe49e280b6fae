"""The keys of an `attribute_test`."""

from typing import Literal

from pydantic import Field

from reportgen.spec.fields import Count, Line, ListOf, PositiveCount, Probability
from reportgen.spec.model import Errors, Model
from reportgen.spec.proportion_estimate import Tally
from reportgen.spec.quantities import complement
from reportgen.spec.source import InputError
from reportgen.spec.study import Demonstration


class Quality(Model):
    reliability: Probability | None = None
    defective: Probability | None = None

    @property
    def fraction_failing(self) -> float:
        return self.defective or complement(self.reliability or 0)

    def check_is_given_once(self) -> Errors:
        return self._exactly_one_of("reliability", "defective")


class SamplingPlan(Model):
    units: PositiveCount | None = None
    allowed_failures: Count | None = None
    reference: Line | None = None

    def check_can_fail(self) -> Errors:
        if self.units and (self.allowed_failures or 0) >= self.units:
            yield InputError(
                f"a plan that allows {self.allowed_failures} failures in {self.units} units "
                "can never reject",
                "allow fewer failures than there are units",
                "allowed_failures",
            )


class AttributeTest(Demonstration):
    kind: Literal["attribute_test"] = "attribute_test"
    limit: Quality = Field(description="the level to be refused, such as {reliability: 95 %}")
    acceptable: Quality | None = None
    predicted: Quality | None = None
    predicted_source: Line | None = None
    plan: SamplingPlan | None = None
    evaluate_at: ListOf[Quality] = ()
    results: Tally | None = None

    @property
    def has_plan(self) -> bool:
        return bool(self.plan or self.acceptable or not self.results)

    def check_costs_apply(self) -> Errors:
        if self.costs and self.costs.per_bench_time:
            remedy = "give per_unit or fixed"
            yield InputError(
                "an attribute test has no bench time", remedy, "costs", "per_bench_time"
            )

    def check_levels(self) -> Errors:
        if self.acceptable and self.acceptable.fraction_failing >= self.limit.fraction_failing:
            yield InputError(
                "acceptable must be more reliable than limit",
                "swap the two, or set them apart",
                "acceptable",
            )

    def check_second_point(self) -> Errors:
        plan = self.plan
        is_sized = plan and (plan.units or plan.allowed_failures is not None)
        return self._second_point(self.acceptable, bool(is_sized))
