"""Runs on the bench, converted to time in use."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from reportgen.spec.acceleration import AccelerationModel
from reportgen.spec.runs import Run
from reportgen.studies import acceleration
from reportgen.studies.result import FOR_CORE


@dataclass(frozen=True)
class RunInUse:
    units: int
    bench_time: float
    failures: int
    factors: acceleration.Factors
    # Of each unit, in use.
    time: float
    chain: Sequence[AccelerationModel] = field(metadata=FOR_CORE)

    def time_if(self, energy_scale: float) -> float:
        return self.bench_time * acceleration.factor_if(self.chain, energy_scale)


def runs_in_use(
    runs: Sequence[Run], usual: Sequence[AccelerationModel], *path: str | int
) -> list[RunInUse]:
    """A run's own acceleration replaces the usual one. `path` leads to the owner of `results`."""
    converted = []
    for index, run in enumerate(runs):
        chain = usual if run.acceleration is None else run.acceleration
        factors = acceleration.factors(chain, *path, "results", "runs", index)
        time = run.time.value
        converted.append(
            RunInUse(run.units, time, run.failures, factors, time * factors.total, chain)
        )
    return converted
