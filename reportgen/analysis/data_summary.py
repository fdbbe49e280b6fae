"""What a study reports of its data file: all of it in JSON, a bounded part in documents."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from reportgen.analysis.result import FOR_CORE, FOR_DOCUMENTS, FOR_JSON, MOST_PRINTED, StudyWarning
from reportgen.spec.data.records import BenchData, FailureRecord, Origin, Totals
from reportgen.spec.study.results import Results


@dataclass(frozen=True, slots=True)
class UnitTime:
    name: str | None
    units: int
    time: float
    failures: int


@dataclass(frozen=True, slots=True)
class Failure:
    unit: str | None
    row: int
    count: int
    date: str | None
    time: float | None
    counted: bool
    reason: str | None
    cause: str | None
    action: str | None


@dataclass(frozen=True)
class Excerpt:
    origin: Origin
    totals: Totals
    is_log: bool
    first_date: str | None
    last_date: str | None
    time_zone: str | None
    unit_count: int
    units: Sequence[UnitTime]
    counted_rows: int
    counted: Sequence[Failure]
    excluded_rows: int
    excluded: Sequence[Failure]


@dataclass(frozen=True)
class Skipped:
    row: int
    reason: str


@dataclass(frozen=True)
class Reading:
    """What became of a file's columns and rows."""

    file: str
    columns: Mapping[str, str] = field(metadata=FOR_JSON)
    unused_columns: Sequence[str] = field(metadata=FOR_JSON)
    skipped_rows: Sequence[Skipped] = field(metadata=FOR_JSON)

    @classmethod
    def of(cls, origin: Origin) -> "Reading":
        skipped = [Skipped(own.row, own.reason) for own in origin.skipped_rows]
        return cls(origin.file, origin.columns, origin.unused_columns, skipped)


@dataclass(frozen=True)
class DataRecord(Reading):
    units: Sequence[UnitTime] = field(metadata=FOR_JSON)
    failures: Sequence[Failure] = field(metadata=FOR_JSON)
    excerpt: Excerpt = field(metadata=FOR_DOCUMENTS)
    source: BenchData = field(metadata=FOR_CORE)


def record_of(data: BenchData | None) -> DataRecord | None:
    if data is None:
        return None
    clock = data.clock
    units = [UnitTime(unit.name, unit.units, unit.time, unit.failures) for unit in data.units]
    failures = [_failure(data, failure) for failure in data.failures]
    counted = [failure for failure in failures if failure.counted]
    excluded = [failure for failure in failures if not failure.counted]
    excerpt = Excerpt(
        origin=data.origin,
        totals=data.totals,
        is_log=clock is not None,
        first_date=clock.date_of(clock.instants[0]) if clock else None,
        last_date=clock.date_of(clock.instants[-1]) if clock else None,
        time_zone=str(clock.start.tzinfo) if clock and clock.start and clock.start.tzinfo else None,
        unit_count=len(units),
        units=units[:MOST_PRINTED],
        counted_rows=len(counted),
        counted=counted[:MOST_PRINTED],
        excluded_rows=len(excluded),
        excluded=excluded[:MOST_PRINTED],
    )
    reading = vars(Reading.of(data.origin))
    return DataRecord(**reading, units=units, failures=failures, excerpt=excerpt, source=data)


def data_warnings(results: Results[Any] | None) -> Iterator[StudyWarning]:
    for note in results.notes if results else ():
        yield StudyWarning(note.code, note.values)


def _failure(data: BenchData, failure: FailureRecord) -> Failure:
    date = data.clock.date_of(failure.instant or 0) if data.clock else None
    return Failure(
        failure.unit,
        failure.row,
        failure.count,
        date,
        failure.time,
        failure.counted,
        failure.reason,
        failure.cause,
        failure.action,
    )
