"""What the pages of a proportion estimate need beyond its result."""

from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.analysis.estimates import BetaQuantile, beta_quantiles
from reportgen.analysis.summary import Side
from reportgen.kinds.proportion_estimate.analysis import ProportionResult
from reportgen.kinds.proportion_estimate.model import ProportionEstimate


@dataclass(frozen=True)
class View:
    """The annex's numbers. The summary row has all that the other pages need."""

    quantiles: Mapping[Side, BetaQuantile]


def view_of(study: ProportionEstimate, result: ProportionResult) -> View:
    """Work out what only the pages need."""
    return View(beta_quantiles(result.tested, result.failures, study.quoted_confidence))
