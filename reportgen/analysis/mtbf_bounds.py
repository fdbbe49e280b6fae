"""Chi-square bounds as parts of a result, with the numbers that the annex shows."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from reportgen.analysis.assumption_checks import AssumptionChecks
from reportgen.analysis.data_summary import DataRecord
from reportgen.analysis.result import FOR_DOCUMENTS, StudyResult
from reportgen.stats.bounds import Bounds
from reportgen.stats.chi_square import Exposure, gamma_quantile


@dataclass(frozen=True)
class DegreesOfFreedom:
    """The degrees of freedom of chi-square, for each bound on the MTBF or the life."""

    lower: int
    upper: int | None
    stopped_at_failure: bool = field(metadata=FOR_DOCUMENTS)

    @classmethod
    def of(cls, exposure: Exposure) -> "DegreesOfFreedom":
        """Count them, by whether the test stopped at a set time or at a failure."""
        upper = 2 * exposure.failures or None
        return cls(2 * exposure.lower_order, upper, exposure.stopped_at_failure)


@dataclass(frozen=True)
class ChiSquareSteps:
    """The numbers behind chi-square bounds at one confidence, for the annex."""

    time: float
    failures: int
    stopped_at_failure: bool
    # One minus the confidence.
    risk: float
    lower_quantile: float
    upper_quantile: float | None

    @classmethod
    def of(cls, exposure: Exposure, confidence: float) -> "ChiSquareSteps":
        """Look up the chi-square quantiles that the bounds divide by."""
        count = exposure.failures
        return cls(
            exposure.time,
            count,
            exposure.stopped_at_failure,
            1 - confidence,
            2 * gamma_quantile(confidence, exposure.lower_order),
            2 * gamma_quantile(1 - confidence, count) if count else None,
        )


@dataclass(frozen=True, kw_only=True)
class MtbfResult(StudyResult):
    """The part of a result that every study of a constant rate has."""

    bounds: Sequence[Bounds] = ()
    rate_bounds: Sequence[Bounds] = ()
    test_bounds: Sequence[Bounds] = ()
    degrees_of_freedom: DegreesOfFreedom | None = None
    data: DataRecord | None = None
    assumptions: AssumptionChecks | None = None
    # The bounds at the confidence that is judged, which need not be a row of the table.
    claim: Bounds | None = field(default=None, metadata=FOR_DOCUMENTS)
    working: ChiSquareSteps | None = field(default=None, metadata=FOR_DOCUMENTS)
