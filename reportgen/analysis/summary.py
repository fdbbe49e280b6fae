"""The row that sums up a study, in the same terms for every kind."""

import math
from dataclasses import dataclass, field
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
    margin: float | None = field(init=False)

    def __post_init__(self) -> None:
        better, worse = (self.bound, self.required)[:: 1 if self.side == "lower" else -1]
        has_ratio = better is not None and worse is not None and better >= 0 < worse
        object.__setattr__(self, "margin", (better or 0) / (worse or 1) if has_ratio else None)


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
    return SummaryRow(
        study.quantity, side, study.quoted_confidence, required, bound, observed, result.verdict
    )
