"""Runs on the bench, converted to time in use. A file may hold a million, so they are arrays."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from reportgen.analysis import acceleration
from reportgen.analysis.result import FOR_CORE, MOST_PRINTED
from reportgen.spec.acceleration import AccelerationModel
from reportgen.spec.observations import Observation
from reportgen.spec.study.runs import Runs
from reportgen.stats.numeric import NOISE, Floats

MOST_NAMED_RUNS = 12
MOST_PRINTED_CONDITIONS = 30


@dataclass(frozen=True)
class Conditions:
    """One chain of acceleration models, and the runs that had it."""

    chain: Sequence[AccelerationModel]
    factors: acceleration.Factors
    # False for the chain of the study, or of the component.
    is_own: bool
    # The first few, by name or by number.
    runs: list[str]


@dataclass(frozen=True)
class PrintedRun:
    name: str | None
    units: int
    bench_time: float
    failures: int
    # On the bench; None if it is `bench_time`, or is not known.
    last_good: float | None
    factor: float
    time: float


@dataclass(frozen=True)
class UnitTime:
    """A unit's age as documents give it: on the bench, or in use if runs had other conditions."""

    time: float
    is_in_use: bool


@dataclass(frozen=True, eq=False)
class RunSet:
    units: Floats = field(metadata=FOR_CORE)
    bench_times: Floats = field(metadata=FOR_CORE)
    failures: Floats = field(metadata=FOR_CORE)
    # When the failed units were last seen working; NaN where the data do not say.
    bench_last_good: Floats = field(metadata=FOR_CORE)
    condition_of: NDArray[np.int64] = field(metadata=FOR_CORE)
    conditions: Sequence[Conditions] = field(metadata=FOR_CORE)
    printed_conditions: Sequence[Conditions]
    condition_count: int
    printed: Sequence[PrintedRun]
    size: int
    total_units: int

    def factors(self, energy_scale: float = 1) -> Floats:
        """Of each run."""
        factors = [
            entry.factors.total
            if energy_scale == 1
            else acceleration.factor_if(entry.chain, energy_scale)
            for entry in self.conditions
        ]
        return np.array(factors)[self.condition_of]

    def times(self, energy_scale: float = 1) -> Floats:
        """Of each unit, in use."""
        return self.bench_times * self.factors(energy_scale)

    def unit_time(self, bench_time: float, factor: float) -> UnitTime:
        """Express a time on a bench with this factor so that it is right for every run."""
        is_in_use = not np.allclose(self.factors(), factor, rtol=NOISE, atol=0)
        return UnitTime(bench_time * factor if is_in_use else bench_time, is_in_use)

    def bench_totals(self) -> Floats:
        """Of each run, as `Observation.total_time` has it."""
        unseen = np.nan_to_num(self.bench_times - self.bench_last_good)
        totals: Floats = self.units * self.bench_times
        return totals - np.minimum(self.failures, self.units) * unseen


def run_set(results: Runs, usual: Sequence[AccelerationModel], *path: str | int) -> RunSet:
    """A run's own acceleration replaces the usual one. `path` leads to the owner of `results`."""
    runs, own_chains = results.observations, results.own_chains
    conditions: list[Conditions] = []
    by_chain: dict[Sequence[AccelerationModel], int] = {}
    # Models are slow to hash, and many runs share one tuple of them.
    by_identity: dict[int, int] = {}
    condition_of = []
    for index, run in enumerate(runs):
        is_typed = run.acceleration is not None
        chain = (
            own_chains.get(run.conditions, usual) if run.acceleration is None else run.acceleration
        )
        if id(chain) not in by_identity:
            by_identity[id(chain)] = by_chain.setdefault(chain, len(conditions))
            if len(by_chain) > len(conditions):
                where = (*path, "results", "runs", index) if is_typed else path
                factors = acceleration.factors(chain, *where)
                conditions.append(Conditions(chain, factors, chain != usual, []))
        condition_of.append(by_identity[id(chain)])
        names, name = conditions[condition_of[-1]].runs, run.name or str(index + 1)
        if len(names) <= MOST_NAMED_RUNS and name not in names:
            names.append(name if len(names) < MOST_NAMED_RUNS else "…")
    printed = [
        _printed(run, conditions[number].factors.total)
        for run, number in zip(runs[:MOST_PRINTED], condition_of, strict=False)
    ]
    rows = [(run.units, run.time, run.failures, run.last_good) for run in runs]
    units, times, failures, last_good = np.array(rows, dtype=float).T
    return RunSet(
        units=units,
        bench_times=times,
        failures=failures,
        bench_last_good=last_good,
        condition_of=np.array(condition_of),
        conditions=conditions,
        printed_conditions=conditions[:MOST_PRINTED_CONDITIONS],
        condition_count=len(conditions),
        printed=printed,
        size=len(runs),
        total_units=int(units.sum()),
    )


def _printed(run: Observation, factor: float) -> PrintedRun:
    last_good = None if run.last_good == run.time else run.last_good
    return PrintedRun(
        run.name, run.units, run.time, run.failures, last_good, factor, run.time * factor
    )
