"""What the pages of a proportion estimate need beyond its result."""

from dataclasses import dataclass

from reportgen.analysis.summary import Side
from reportgen.kinds.proportion_estimate.analysis import ProportionResult, summary
from reportgen.kinds.proportion_estimate.model import ProportionEstimate


@dataclass(frozen=True)
class View:
    # The bound that the pages draw and quote.
    side: Side


def view_of(study: ProportionEstimate, result: ProportionResult) -> View:
    return View(summary(study, result).side)
