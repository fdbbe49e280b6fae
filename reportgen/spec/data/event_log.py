"""An event log to each unit's running time, and the cumulative time at each failure."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from reportgen.spec.data import cells, vocabulary
from reportgen.spec.data.instants import Instants, readings_of
from reportgen.spec.data.records import BenchData, Clock, FailureRecord, UnitRecord
from reportgen.spec.data.run_table import DISPOSITION, failure_record
from reportgen.spec.data.table import Table
from reportgen.spec.source import InputError, quoted


class Entry(NamedTuple):
    row: int
    unit: str
    event: str
    failure: FailureRecord | None


def read_log(table: Table, fails_once: bool, needs_dates: bool) -> BenchData:
    """`needs_dates` is for studies whose results hold a calendar date."""
    table.columns.setdefault("event", table.columns.get("status", 0))
    if "unit" not in table.columns and "units" in table.columns:
        table.columns["unit"] = table.columns["units"]
    entries = list(_entries(table))
    readings = readings_of(table)
    outcomes: list[tuple[Instants, BenchData]] = []
    faults = []
    for instants in readings:
        try:
            outcomes.append(
                (instants, _replay(replace(table, problems=[]), entries, instants, fails_once))
            )
        except InputError as error:
            faults.append(error)
    if not outcomes:
        raise min(faults, key=lambda error: len(error.elsewhere))
    instants, data = outcomes[0]
    if len(outcomes) == 1:
        inferred = {"date_order_inferred": {"order": instants.order}} if faults else {}
        return replace(data, notes={**data.notes, **inferred})
    if needs_dates or any(
        other.values != instants.values or other.as_of != instants.as_of for other, _ in outcomes
    ):
        raise InputError(
            "the dates can be read with the day first or the month first, with different results",
            "add 'date_format: DD/MM/YYYY' or 'date_format: MM/DD/YYYY'",
            "file",
        )
    assert data.clock
    return replace(data, clock=replace(data.clock, start=None))


def _entries(table: Table) -> Iterator[Entry]:
    spellings: dict[str, str] = {}
    for row in table.rows:
        name = table.text(row[1], "unit")
        if "unit" in table.columns and not name:
            table.note(row[0], "unit", "this cell is empty", "name the unit on every row")
        name = spellings.setdefault(name.casefold(), name)
        event = table.read(
            row, "event", lambda c: cells.meaning_of(c, vocabulary.EVENTS, "start, stop or failure")
        )
        failure = failure_record(table, row, name or None, 1) if event == "failure" else None
        yield Entry(row[0], name, event or "", failure)


@dataclass
class _Unit:
    """One unit, followed through its entries."""

    table: Table
    fails_once: bool
    last: Entry | None = None
    since: float | None = None
    time: float = 0.0
    periods: list[tuple[float, float]] = field(default_factory=list)
    ages: list[float] = field(default_factory=list)

    def follow(self, instant: float, entries: list[Entry]) -> None:
        """Entries of one instant are taken in whichever order makes sense of them."""
        if len(entries) > 1:
            starts = [entry for entry in entries if entry.event == "start"]
            ends = sorted((e for e in entries if e.event != "start"), key=lambda e: e.event)
            # A stop logged with a failure says the same thing twice.
            if [entry.event for entry in ends] == ["failure", "stop"] and (
                not starts or self.since is None
            ):
                ends.pop()
            entries, running = [], self.since is not None
            while starts or ends:
                entries.append(((ends or starts) if running else (starts or ends)).pop(0))
                running = entries[-1].event == "start"
        for entry in entries:
            (self._start if entry.event == "start" else self._end)(instant, entry)
            self.last = entry

    def run_to(self, instant: float) -> None:
        assert self.since is not None
        self.periods.append((self.since, instant))
        self.time, self.since = self.time + instant - self.since, None

    def _start(self, instant: float, entry: Entry) -> None:
        if self.since is not None and self.last:
            cause = f"{_called(entry)} is already running, since row {self.last.row}"
            self.table.note(entry.row, "event", cause, "add its stop, or remove one of the starts")
        elif self.fails_once and self.ages:
            cause = (
                f"{_called(entry)} starts again after failing, but in a life test a unit fails once"
            )
            self.table.note(entry.row, "event", cause, "give a replacement its own name")
        self.since = instant

    def _end(self, instant: float, entry: Entry) -> None:
        if self.since is None:
            why = f"it stopped in row {self.last.row}" if self.last else "it has no earlier start"
            cause = f"this is a {entry.event} of {_called(entry)}, but {why}"
            self.table.note(
                entry.row, "event", cause, "add the start, or correct the date or the unit"
            )
            return
        self.run_to(instant)
        if entry.failure and entry.failure.counted:
            self.ages.append(self.time)


def _called(entry: Entry) -> str:
    return f"unit {quoted(entry.unit)}" if entry.unit else "the unit"


def _replay(table: Table, entries: list[Entry], instants: Instants, fails_once: bool) -> BenchData:
    by_unit: defaultdict[str, list[tuple[float, Entry]]] = defaultdict(list)
    timed = sorted(
        zip(instants.values, entries, strict=True), key=lambda pair: (pair[0], pair[1].unit)
    )
    for pair in timed:
        by_unit[pair[1].unit].append(pair)
    end = timed[-1][0] if instants.as_of is None else instants.as_of
    if end < timed[-1][0]:
        cause = f"this comes before row {timed[-1][1].row} of the log"
        raise InputError(cause, "write the log's last instant or a later one", "as_of")

    units, still_running = [], 0
    for name, own in sorted(by_unit.items(), key=lambda item: _natural(item[0])):
        unit = _Unit(table, fails_once)
        for instant, group in groupby(own, key=lambda pair: pair[0]):
            unit.follow(instant, [entry for _, entry in group])
        if unit.since is not None:
            unit.run_to(end)
            still_running += 1
        row = own[0][1].row
        units.append(
            UnitRecord(name or None, 1, unit.time, len(unit.ages), row, unit.periods, unit.ages)
        )
    table.stop_if_faulty()

    clock = _clock(units, instants)
    failures = [
        replace(entry.failure, instant=at, time=clock.cumulative[bisect_left(clock.instants, at)])
        for at, entry in timed
        if entry.failure
    ]
    notes: dict[str, dict[str, object]] = {}
    if still_running:
        notes["still_running"] = {"count": still_running, "stated": instants.as_of is not None}
    if instants.role == "reading" and failures and any(own[0][0] for own in by_unit.values()):
        notes["readings_as_one_clock"] = {}
    origin = table.origin(instants.role, "clock", "unit", "event", *DISPOSITION)
    return BenchData(origin, instants.measure, units, failures, clock, notes)


def _natural(name: str) -> tuple[int, str]:
    """Unit 2 before unit 10."""
    return len(name), name


def _clock(units: list[UnitRecord], instants: Instants) -> Clock:
    changes: Counter[float] = Counter()
    for unit in units:
        for start, end in unit.periods:
            changes[start] += 1
            changes[end] -= 1
    knots = sorted(changes)
    running = accumulate(changes[knot] for knot in knots)
    gains = (count * (b - a) for count, (a, b) in zip(running, pairwise(knots), strict=False))
    return Clock(knots, list(accumulate(gains, initial=0.0)), instants.start)
