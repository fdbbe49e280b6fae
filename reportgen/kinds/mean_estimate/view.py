"""What the pages of a mean estimate need beyond its result."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.analysis.result import MOST_PRINTED
from reportgen.kinds.mean_estimate.analysis import MeanResult
from reportgen.kinds.mean_estimate.model import MeanEstimate
from reportgen.stats.bounds import Bounds


@dataclass(frozen=True)
class View:
    """The result in the unit that the spec uses. The result itself has times in hours."""

    readings: Sequence[float]
    mean: float
    standard_deviation: float
    required: float | None
    bounds: Sequence[Bounds]
    claim: Bounds
    # Half the two-sided interval. Values are printed with enough digits to show it.
    half_width: float
    annex_digits: int


def view_of(study: MeanEstimate, result: MeanResult) -> View:
    """Work out what only the pages need."""
    scale = study.results.scale
    *bounds, claim = (row.mapped(lambda end: end / scale) for row in (*result.bounds, result.claim))
    return View(
        readings=[value / scale for value in study.results.readings[:MOST_PRINTED]],
        mean=result.mean / scale,
        standard_deviation=result.standard_deviation / scale,
        required=None if result.required is None else result.required / scale,
        bounds=bounds,
        claim=claim,
        half_width=(result.claim.two_sided.upper - result.mean) / scale,
        annex_digits=9 if abs(result.mean) > 100 * result.standard_deviation else 6,
    )
