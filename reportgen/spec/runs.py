"""Results given as runs: groups of units that each ran the same time."""

from pydantic import Field

from reportgen.spec.acceleration import Acceleration
from reportgen.spec.fields import Count, ListOf, PositiveCount, PositiveTime
from reportgen.spec.model import Errors, Model
from reportgen.spec.source import InputError


class Run(Model):
    units: PositiveCount = 1
    time: PositiveTime = Field(description="the time that each unit ran, such as 1000 h")
    failures: Count = 0
    # In place of the study's, where this run had other conditions.
    acceleration: Acceleration | None = None


class Runs(Model):
    runs: ListOf[Run] = Field(description="a list such as [{units: 9, time: 5200 h, failures: 1}]")

    def check_has_a_run(self) -> Errors:
        if self.runs == ():
            yield InputError("the list is empty", "add at least one run", "runs")


def each_unit_fails_once(runs: tuple[Run, ...]) -> Errors:
    for index, run in enumerate(runs):
        if run.failures > run.units:
            yield InputError(
                f"there are more failures ({run.failures}) than units ({run.units})",
                "in a life test a unit fails once: correct failures or units",
                "results",
                "runs",
                index,
                "failures",
            )
