"""What the pages of a mean estimate need beyond its result."""

from dataclasses import dataclass

from reportgen.analysis.summary import Side
from reportgen.kinds.mean_estimate.analysis import MeanResult, summary
from reportgen.kinds.mean_estimate.model import MeanEstimate


@dataclass(frozen=True)
class View:
    # The bound that the pages draw and quote.
    side: Side


def view_of(study: MeanEstimate, result: MeanResult) -> View:
    return View(summary(study, result).side)
