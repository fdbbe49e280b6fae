"""An event log to each unit's running time, and the cumulative time at each failure."""

import contextlib
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from reportgen.spec.data.first_release import cells, vocabulary
from reportgen.spec.data.first_release.instants import Instants, readings_of
from reportgen.spec.data.first_release.refusal import require
from reportgen.spec.data.first_release.run_table import failure_record
from reportgen.spec.data.first_release.table import Table
from reportgen.spec.data.records import BenchData, Clock, FailureRecord, Note
from reportgen.spec.observations import Observation
from reportgen.spec.source import InputError


class _Entry(NamedTuple):
    row: int
    unit: str
    event: str
    failure: FailureRecord | None


def read_log(table: Table, fails_once: bool, needs_dates: bool) -> BenchData:
    table.columns.setdefault("event", table.columns.get("status", 0))
    if "unit" not in table.columns and "units" in table.columns:
        table.columns["unit"] = table.columns["units"]
    entries, readings, sound = list(_entries(table)), readings_of(table), []
    for instants in readings:
        # A fault rules out this order of day and month.
        with contextlib.suppress(InputError):
            sound.append((instants, _replay(table, entries, instants, fails_once)))
    require(sound)
    instants, data = sound[0]
    if len(sound) == 1:
        inferred = [Note("date_order_inferred", {"order": instants.order})] if readings[1:] else []
        return replace(data, origin=table.origin([*data.origin.notes, *inferred]))
    require(not needs_dates)
    require(all((own.values, own.as_of) == (instants.values, instants.as_of) for own, _ in sound))
    assert data.clock
    return replace(data, clock=replace(data.clock, start=None))


def _entries(table: Table) -> Iterator[_Entry]:
    spellings: dict[str, str] = {}
    for row in table.rows:
        name = table.text(row, "unit")
        require(name or "unit" not in table.columns)
        name = spellings.setdefault(name.casefold(), name)
        event = cells.meaning_of(table.cell(row, "event"), vocabulary.EVENTS)
        failure = failure_record(table, row, name or None, 1) if event == "failure" else None
        yield _Entry(row.number, name, event, failure)


@dataclass
class _Unit:
    """One unit, followed through its entries."""

    fails_once: bool
    since: float | None = None
    time: float = 0.0
    periods: list[tuple[float, float]] = field(default_factory=list)
    ages: list[float] = field(default_factory=list)

    def follow(self, instant: float, entries: list[_Entry]) -> None:
        """Entries of one instant are taken in whichever order makes sense of them."""
        starts = [entry for entry in entries if entry.event == "start"]
        ends = sorted((e for e in entries if e.event != "start"), key=lambda e: e.event)
        # A stop logged with a failure says the same thing twice.
        if [e.event for e in ends] == ["failure", "stop"] and (not starts or self.since is None):
            ends.pop()
        while starts or ends:
            if self.since is None:
                require(starts and not (self.fails_once and self.ages))
                starts.pop()
                self.since = instant
            else:
                require(ends)
                self.run_to(instant)
                if (failure := ends.pop(0).failure) and failure.counted:
                    self.ages.append(self.time)

    def run_to(self, instant: float) -> None:
        assert self.since is not None
        self.periods.append((self.since, instant))
        self.time, self.since = self.time + instant - self.since, None

    def observation(self, name: str, row: int) -> Observation:
        return Observation(
            units=1,
            time=self.time,
            failures=len(self.ages),
            last_good=self.time if len(self.ages) == 1 else None,
            name=name or None,
            row=row,
            periods=self.periods,
            failure_ages=self.ages,
        )


def _replay(table: Table, entries: list[_Entry], instants: Instants, fails_once: bool) -> BenchData:
    by_unit: defaultdict[str, list[tuple[float, _Entry]]] = defaultdict(list)
    timed = sorted(
        zip(instants.values, entries, strict=True), key=lambda pair: (pair[0], pair[1].unit)
    )
    for pair in timed:
        by_unit[pair[1].unit].append(pair)
    end = timed[-1][0] if instants.as_of is None else instants.as_of
    require(end >= timed[-1][0])

    units, running = [], 0
    for name, own in sorted(by_unit.items(), key=lambda item: (len(item[0]), item[0])):
        unit = _Unit(fails_once)
        for instant, group in groupby(own, key=lambda pair: pair[0]):
            unit.follow(instant, [entry for _, entry in group])
        if unit.since is not None:
            unit.run_to(end)
            running += 1
        units.append(unit.observation(name, own[0][1].row))

    clock = _clock(units, instants)
    failures = [
        replace(entry.failure, instant=at, time=clock.cumulative[bisect_left(clock.instants, at)])
        for at, entry in timed
        if entry.failure
    ]
    notes = []
    if running:
        facts = {"count": running, "stated": instants.as_of is not None}
        notes.append(Note("still_running", facts))
    if instants.order is None and failures and any(own[0][0] for own in by_unit.values()):
        notes.append(Note("readings_as_one_clock"))
    return BenchData(table.origin(notes), instants.measure, units, failures, clock)


def _clock(units: list[Observation], instants: Instants) -> Clock:
    changes: Counter[float] = Counter()
    for unit in units:
        for start, end in unit.periods:
            changes[start] += 1
            changes[end] -= 1
    knots = sorted(changes)
    running = accumulate(changes[knot] for knot in knots)
    gains = (count * (b - a) for count, (a, b) in zip(running, pairwise(knots), strict=False))
    return Clock(knots, list(accumulate(gains, initial=0.0)), instants.start)
