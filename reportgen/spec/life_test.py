"""The keys of a `life_test`."""

from typing import Annotated, Literal

from pydantic import Field

from reportgen.spec.acceleration import Acceleration
from reportgen.spec.attribute_test import SamplingPlan
from reportgen.spec.fields import Line, ListOf, PositiveTime, Probability, number_between
from reportgen.spec.model import Errors, Model
from reportgen.spec.results import typed_or_from_file
from reportgen.spec.runs import Runs, each_unit_fails_once
from reportgen.spec.source import InputError
from reportgen.spec.study import Demonstration

Shape = Annotated[float, number_between(0.1, 20, "2")]


class LifeTarget(Model):
    life: PositiveTime | None = None
    reliability: Probability | None = None
    mean_life: PositiveTime | None = None
    scale: PositiveTime | None = None

    @property
    def time(self) -> float:
        time = self.life or self.mean_life or self.scale
        assert time
        return time.value

    def check_one_form(self) -> Errors:
        return self._exactly_one_of("life", "mean_life", "scale")

    def check_reliability_goes_with_life(self) -> Errors:
        if self.life and not self.reliability:
            remedy = "add the share of units that must reach it, such as 90 %"
            yield InputError("life needs this key", remedy, "reliability")
        elif self.reliability and (self.mean_life or self.scale):
            yield InputError("this goes only with life", "remove it, or give life", "reliability")


class LifePlan(SamplingPlan):
    duration: PositiveTime | None = None


class LifeTest(Demonstration):
    kind: Literal["life_test"] = "life_test"
    target: LifeTarget = Field(description="{life: 5000 h, reliability: 90 %}, say")
    shape: Shape = Field(description="the Weibull shape, such as 2")
    shape_source: Line | None = None
    predicted_life: PositiveTime | None = None
    predicted_source: Line | None = None
    acceleration: Acceleration = ()
    plan: LifePlan | None = None
    evaluate_at: ListOf[PositiveTime] = ()
    results: Annotated[Runs, typed_or_from_file(Runs.of_lives)] | None = None

    @property
    def has_plan(self) -> bool:
        return bool(self.plan or not self.results)

    def check_plan_can_be_sized(self) -> Errors:
        plan = self.plan
        if plan and plan.allowed_failures and not (plan.units or plan.duration):
            yield InputError("units or duration is missing", "add one; the other is solved", "plan")

    def check_runs(self) -> Errors:
        return each_unit_fails_once(self.results.runs if self.results else ())
