"""What the pages of a rate estimate need beyond its result."""

from dataclasses import dataclass

from reportgen.analysis import acceleration
from reportgen.analysis.sensitivity import Sensitivity, energy_sensitivity
from reportgen.kinds.rate_estimate.analysis import RateResult, required_mtbf
from reportgen.kinds.rate_estimate.model import RateEstimate


@dataclass(frozen=True)
class View:
    energy: Sensitivity | None


def view_of(study: RateEstimate, result: RateResult) -> View:
    assert result.claim
    per_hour = result.claim.one_sided.lower / result.time
    return View(
        energy_sensitivity(
            [e for entry in result.runs.conditions for e in acceleration.energies(entry.chain)],
            lambda scale: per_hour * float(result.runs.bench_totals() @ result.runs.factors(scale)),
            required_mtbf(study),
        )
    )
