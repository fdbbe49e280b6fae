"""The keys of a `failure_rate_test`."""

from typing import Annotated, Literal, Self

from pydantic import Field

from reportgen.spec.acceleration import Acceleration
from reportgen.spec.data.bench_file import read_bench_file
from reportgen.spec.data.options import DataFile
from reportgen.spec.data.records import BenchData
from reportgen.spec.failure_rate_plan import FailureRatePlan
from reportgen.spec.fields import (
    Count,
    Line,
    ListOf,
    PositiveCount,
    PositiveTime,
    RateOrMtbf,
    Time,
    keyword,
)
from reportgen.spec.model import Errors, Model
from reportgen.spec.quantities import Amount
from reportgen.spec.results import Results, typed_or_from_file
from reportgen.spec.source import InputError
from reportgen.spec.study import Demonstration

FailedUnits = Literal["replaced", "repaired", "withdrawn"]


class Resources(Model):
    units: PositiveCount | None = None
    window: PositiveTime | None = None
    failed_units: Annotated[FailedUnits, keyword(FailedUnits)] = "replaced"
    downtime: Time | None = None

    def check_downtime(self) -> Errors:
        if self.failed_units == "withdrawn" and self.downtime and self.downtime.value:
            yield InputError(
                "a withdrawn unit never comes back, so it has no downtime",
                "remove downtime, or set failed_units to repaired or replaced",
                "downtime",
            )


class Observations(Results[BenchData]):
    time: PositiveTime = Field(description="the running time summed over all units")
    failures: Count | None = None
    failure_times: ListOf[PositiveTime] | None = None

    @classmethod
    def from_file(cls, options: DataFile) -> Self:
        data = read_bench_file(options, fails_once=False, needs_dates=True)
        failures = sum(failure.count for failure in data.counted)
        return cls.model_construct(
            time=Amount(data.time, data.measure), failures=failures
        )._holding(data)

    @property
    def times(self) -> list[float] | None:
        """The cumulative time at each failure; None where only the totals are known."""
        if self.data and self.data.clock:
            return [failure.time or 0.0 for failure in self.data.counted]
        if self.failure_times is None and self.count:
            return None
        return [time.value for time in self.failure_times or ()]

    @property
    def count(self) -> int:
        return self.failures or len(self.failure_times or ())

    def check_count(self) -> Errors:
        if self.failures is None and self.failure_times is None:
            yield InputError("failures or failure_times is missing", "add 'failures: 0' for none")
        elif self.failure_times is not None and self.failures not in (
            None,
            len(self.failure_times),
        ):
            yield InputError(
                f"this is {self.failures}, but failure_times lists {len(self.failure_times)}",
                "list every failure's time, or remove one of the two keys",
                "failures",
            )

    def check_failure_times(self) -> Errors:
        times = [time.value for time in self.failure_times or ()]
        for index, time in enumerate(times):
            if index and time < times[index - 1]:
                yield InputError(
                    "this comes before the failure above it",
                    "list, in order, the time summed over all units at each failure",
                    "failure_times",
                    index,
                )
            elif time > self.time.value:
                yield InputError(
                    "this failure comes after the end of the test",
                    "correct it, or raise time to the total that was run",
                    "failure_times",
                    index,
                )


class FailureRateTest(Demonstration):
    kind: Literal["failure_rate_test"] = "failure_rate_test"
    limit: RateOrMtbf = Field(description="the rate or MTBF to be refused, such as 6e-4 /h")
    acceptable: RateOrMtbf | None = None
    predicted: RateOrMtbf | None = None
    predicted_source: Line | None = None
    constant_rate_source: Line | None = None
    acceleration: Acceleration = ()
    resources: Resources | None = None
    plan: FailureRatePlan | None = None
    evaluate_at: ListOf[RateOrMtbf] = ()
    results: Annotated[Observations, typed_or_from_file(Observations.from_file)] | None = None

    @property
    def has_two_points(self) -> bool:
        return self.acceptable is not None and self.producer_risk is not None

    @property
    def has_plan(self) -> bool:
        return self.has_two_points or (self.plan is not None and self.plan.is_sized)

    def check_levels(self) -> Errors:
        acceptable, limit = self.acceptable, self.limit
        if acceptable and acceptable.measure == limit.measure and acceptable.value >= limit.value:
            yield InputError(
                "acceptable must be more reliable than limit: a lower rate, or a longer MTBF",
                "swap the two, or set them apart",
                "acceptable",
            )

    def check_second_point(self) -> Errors:
        return self._second_point(self.acceptable, self.plan is not None and self.plan.is_sized)

    def check_plan_can_be_sized(self) -> Errors:
        plan = self.plan
        if plan and plan.type in ("wald", "optimal") and not self.has_two_points:
            remedy = "give both acceptable and producer_risk"
            yield InputError("this type of plan needs two risk points", remedy, "plan", "type")
        elif not (self.has_plan or self.acceptable or self.producer_risk) and (
            plan or not self.results
        ):
            yield InputError(
                "limit alone does not size a test",
                "add acceptable and producer_risk, or 'plan: {allowed_failures: 0}'",
            )

    def check_failures_fit_units(self) -> Errors:
        bench, results = self.resources, self.results
        withdrawn = bench.units if bench and bench.failed_units == "withdrawn" else None
        if results and withdrawn and results.count > withdrawn:
            yield InputError(
                f"{results.count} failures cannot come from {withdrawn} withdrawn units",
                "correct the failures, resources.units or resources.failed_units",
                "results",
            )
