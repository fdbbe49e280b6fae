"""The keys of a `rate_estimate`."""

from typing import Annotated, Literal

from pydantic import Field

from reportgen.spec.acceleration import Acceleration
from reportgen.spec.fields import Line, PositiveCount, PositiveTime, RateOrMtbf, keyword
from reportgen.spec.model import Errors, Model
from reportgen.spec.results import typed_or_from_file
from reportgen.spec.runs import Runs
from reportgen.spec.source import InputError
from reportgen.spec.study import Estimate

Termination = Literal["time", "failure"]


class Fleet(Model):
    units: PositiveCount = Field(description="the number of units in service")
    time: PositiveTime = Field(description="the time that each runs, such as 1 yr")


class RateEstimate(Estimate[RateOrMtbf]):
    kind: Literal["rate_estimate"] = "rate_estimate"
    results: Annotated[Runs, typed_or_from_file(Runs.of_rate)] = Field(description="the runs")
    termination: Annotated[Termination, keyword(Termination)] = "time"
    acceleration: Acceleration = ()
    constant_rate_source: Line | None = None
    mission_time: PositiveTime | None = None
    fleet: Fleet | None = None

    def check_stopping_failure(self) -> Errors:
        if self.termination == "failure" and not self.results.has_failure:
            yield InputError(
                "a test that stopped at a failure has at least one failure",
                "add it to the runs, or set termination to time",
                "termination",
            )

    def check_requirement_asks_for_reliability(self) -> Errors:
        asked = self.requirement
        if asked and asked.at_least and asked.at_least.written_as != "mtbf":
            remedy = "write at_most for a failure rate, or give an MTBF"
            yield InputError("this asks for a high failure rate", remedy, "requirement", "at_least")
        if asked and asked.at_most and asked.at_most.written_as == "mtbf":
            remedy = "write at_least for an MTBF, or give a failure rate"
            yield InputError("this asks for a short MTBF", remedy, "requirement", "at_most")
