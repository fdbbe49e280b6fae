"""What is kept of a data file."""

import datetime
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class UnitRecord:
    """One unit of a log, or one row of runs. `time` is that of each of its `units`."""

    name: str | None
    units: int
    time: float
    failures: int
    row: int
    # From a log: when it ran, and its own running time at each failure that counts.
    periods: Sequence[tuple[float, float]] = ()
    failure_ages: Sequence[float] = ()


@dataclass(frozen=True, slots=True)
class FailureRecord:
    unit: str | None
    row: int
    count: int
    counted: bool
    reason: str | None
    cause: str | None
    action: str | None
    # From a log: its place on the log's clock, and the time summed over all units by then.
    instant: float | None = None
    time: float | None = None


@dataclass(frozen=True)
class Clock:
    """A log's instants, in the measure of use since its first entry, against cumulative time."""

    instants: Sequence[float]
    cumulative: Sequence[float]
    # None for a log of readings, and for dates whose order of day and month is unknown.
    start: datetime.datetime | None

    def date_of(self, instant: float) -> str | None:
        """Local time, to the minute."""
        if self.start is None:
            return None
        elapsed, zone = datetime.timedelta(seconds=round(instant * 3600)), self.start.tzinfo
        moment = self.start + elapsed
        if zone:
            moment = (self.start.astimezone(datetime.UTC) + elapsed).astimezone(zone)
        return moment.replace(tzinfo=None).isoformat(timespec="minutes")

    def first_reaching(self, time: float) -> float:
        after = min(
            max(bisect_left(self.cumulative, time * (1 - 1e-12)), 1), len(self.instants) - 1
        )
        low, high = self.cumulative[after - 1 : after + 1]
        share = min((time - low) / (high - low), 1) if high > low else 1
        return self.instants[after - 1] + share * (self.instants[after] - self.instants[after - 1])


@dataclass(frozen=True)
class Origin:
    file: str
    sheet: str | None
    rows: int
    headers: Sequence[str]
    # Those columns of the first rows, as the file has them, each after its row number.
    first_rows: Sequence[Sequence[str]]


@dataclass(frozen=True)
class BenchData:
    origin: Origin
    measure: str
    units: Sequence[UnitRecord]
    failures: Sequence[FailureRecord]
    clock: Clock | None = None
    # What the reader had to take for granted, as warning codes with their values.
    notes: Mapping[str, Mapping[str, object]] = field(default_factory=dict)

    @property
    def time(self) -> float:
        return (
            self.clock.cumulative[-1] if self.clock else sum(u.units * u.time for u in self.units)
        )

    @property
    def counted(self) -> list[FailureRecord]:
        return [failure for failure in self.failures if failure.counted]
