"""The keys of a `proportion_estimate`."""

from typing import Literal

from pydantic import Field

from reportgen.spec.fields import Count, PositiveCount, Probability
from reportgen.spec.model import Errors, Model
from reportgen.spec.source import InputError
from reportgen.spec.study import Estimate


class Tally(Model):
    tested: PositiveCount = Field(description="the number of units tested")
    failures: Count = Field(description="the number that failed, or 0")

    def check_failures_fit_units(self) -> Errors:
        if self.failures > self.tested:
            yield InputError(
                f"there are more failures ({self.failures}) than units tested ({self.tested})",
                "correct failures or tested",
                "failures",
            )


class ProportionEstimate(Estimate[Probability]):
    kind: Literal["proportion_estimate"] = "proportion_estimate"
    results: Tally = Field(description="tested and failures")
