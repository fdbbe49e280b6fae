"""The row that sums up a study, in the same terms for every kind."""

import math
from dataclasses import dataclass
from typing import Literal

from reportgen.analysis.result import StudyResult, Verdict
from reportgen.spec.study.base import Quantity, Study
from reportgen.stats.bounds import Bounds

Side = Literal["lower", "upper"]


@dataclass(frozen=True)
class SummaryRow:
    """What was required of a study, and what it showed. None is a value that it does not have."""

    quantity: Quantity
    # The one-sided bound on which the requirement is judged, and its confidence.
    side: Side
    confidence: float
    required: float | None
    bound: float | None
    # The point estimate, which carries no confidence.
    observed: float | None
    verdict: Verdict
    # By what factor the bound is better than required: 1 on the limit, and under 1 if it misses.
    margin: float | None


def summary_row(
    study: Study,
    result: StudyResult,
    side: Side,
    required: float | None,
    claim: Bounds | None,
    observed: float | None = None,
) -> SummaryRow:
    """Build a study's row. `claim` has its bounds at the confidence that is quoted."""
    bound = getattr(claim.one_sided, side) if claim else None
    observed = None if observed is None or math.isinf(observed) else observed
    better, worse = (bound, required) if side == "lower" else (required, bound)
    margin = None
    # A mean may be zero or negative, and a ratio then says nothing.
    if better is not None and worse is not None and better >= 0 and worse > 0:
        margin = better / worse
    confidence, verdict = study.quoted_confidence, result.verdict
    return SummaryRow(study.quantity, side, confidence, required, bound, observed, verdict, margin)
