"""The keys of a `series_system`."""

from typing import Annotated, Literal, Self

from pydantic import Field

from reportgen.spec.acceleration import Acceleration
from reportgen.spec.fields import Line, ListOf, PositiveTime, Probability, keyword
from reportgen.spec.life_test import LifePlan, Shape
from reportgen.spec.model import Errors, Model
from reportgen.spec.results import typed_or_from_file
from reportgen.spec.runs import Run, Runs, each_unit_fails_once
from reportgen.spec.source import InputError, quoted
from reportgen.spec.study import Demonstration

MOST_ALLOWED_FAILURES = 1000

Method = Literal["guaranteed", "mean_shape"]


class SystemTarget(Model):
    life: PositiveTime = Field(description="the system's life, such as 5000 h")
    reliability: Probability = Field(description="the share of systems that must reach it")


class ComponentResults(Runs):
    runs: ListOf[Run] = ()
    demonstrated_life: PositiveTime | None = None

    def check_has_a_run(self) -> Errors:
        if bool(self.runs) == bool(self.demonstrated_life):
            cause = "a component's results are its runs, a file, or its demonstrated_life"
            yield InputError(cause, "give exactly one of them")


class Component(Model):
    name: Line = Field(description="the component's name")
    shape: Shape = Field(description="its Weibull shape, such as 2")
    shape_source: Line | None = None
    predicted_life: PositiveTime | None = None
    # In place of the study's.
    acceleration: Acceleration | None = None
    plan: LifePlan | None = None
    results: Annotated[ComponentResults, typed_or_from_file(ComponentResults.of_lives)] | None = (
        None
    )

    def check_plan(self) -> Errors:
        allowed = self.plan.allowed_failures or 0 if self.plan else 0
        if self.plan and allowed and not self.plan.units:
            remedy = "add more units than there are failures allowed"
            yield InputError("allowed_failures needs this key", remedy, "plan", "units")
        if allowed > MOST_ALLOWED_FAILURES:
            cause = f"a component's plan stops at {MOST_ALLOWED_FAILURES} failures"
            yield InputError(cause, "write a smaller number", "plan", "allowed_failures")

    def check_runs(self) -> Errors:
        return each_unit_fails_once(self.results.runs if self.results else ())


class SeriesSystem(Demonstration):
    kind: Literal["series_system"] = "series_system"
    target: SystemTarget = Field(description="{life: 5000 h, reliability: 90 %}, say")
    method: Annotated[Method, keyword(Method)] = "guaranteed"
    predicted_source: Line | None = None
    acceleration: Acceleration = ()
    evaluate_at: ListOf[PositiveTime] = ()
    components: ListOf[Component] = Field(description="a list such as [{name: Pump, shape: 2}]")

    @property
    def has_results(self) -> bool:
        return any(component.results for component in self.components)

    def before_test(self) -> Self:
        untested = tuple(part.model_copy(update={"results": None}) for part in self.components)
        return self.model_copy(update={"components": untested})

    def check_components(self) -> Errors:
        if not self.components:
            yield InputError("the list is empty", "add at least one component", "components")
        seen = set()
        for index, component in enumerate(self.components):
            if component.name in seen:
                cause = f"an earlier component is called {quoted(component.name)} too"
                yield InputError(cause, "give each its own name", "components", index, "name")
            seen.add(component.name)
