"""When each row of a log happened, on one axis: from dates, or from a meter's readings."""

import datetime
import re
from collections.abc import Iterator
from dataclasses import dataclass

from reportgen.spec import dates
from reportgen.spec.data import cells, vocabulary
from reportgen.spec.data.table import Table, as_text
from reportgen.spec.data.text_grid import Cell, Row
from reportgen.spec.source import InputError, quoted
from reportgen.spec.units import HOURS

_SPREADSHEET_EPOCH = datetime.datetime(1899, 12, 30)
_SERIAL = re.compile(r"[2-7]\d{4}([.,]\d+)?", re.ASCII)
_DAY_AND_MONTH = re.compile(r"(?<![\d:./-])\d\d?[-/. ]\d\d?[-/. ]\d{2,4}(?![\d:])")


@dataclass(frozen=True)
class Instants:
    """One for each row, in the measure of use since the earliest."""

    role: str
    measure: str
    values: list[float]
    as_of: float | None
    start: datetime.datetime | None = None
    order: str | None = None


def readings_of(table: Table) -> list[Instants]:
    """Every way to read the log's clock that all its rows allow."""
    columns, named = table.columns, table.options.named_columns
    first = table.rows[0][1]
    if "date" not in columns and "time" in columns and _is_date(table.text(first, "time")):
        columns["date"] = columns.pop("time")
    if "date" not in columns or "reading" in named:
        columns.setdefault("reading", columns.get("time", 0))
        return [_from_meter(table)]
    if "time" in columns and dates.has_clock(table.text(first, "time")):
        columns.setdefault("clock", columns["time"])
    texts = [_stamp(table, row) for row in table.rows]
    return list(_from_dates(table, texts))


def _is_date(text: str) -> bool:
    return any(dates.read_moment(text, order) for order in ("dmy", "mdy"))


def _from_meter(table: Table) -> Instants:
    header = vocabulary.words_of(table.header("reading"))
    implied = "cycles" if "cycle" in header else HOURS if re.search("hour|hora", header) else None
    column = cells.TimeColumn(table, "reading", implied)
    values = [table.read(row, "reading", column.read) or 0.0 for row in table.rows]
    table.stop_if_faulty()
    try:
        as_of = column.read(table.options.as_of) if table.options.as_of else None
    except InputError as error:
        raise error.under("as_of") from None
    least = min(values)
    as_of = None if as_of is None else as_of - least
    return Instants("reading", column.measure or HOURS, [value - least for value in values], as_of)


def _stamp(table: Table, row: Row) -> str:
    """A row's date and time of day, as one text."""
    day, clock = _from_serial(table.cell(row[1], "date")), table.cell(row[1], "clock")
    if "clock" not in table.columns:
        return day
    day = re.sub(r"[ T]00:00(:00)?$", "", day)
    if dates.has_clock(day):
        return day
    if isinstance(clock, float) and 0 <= clock < 1:
        clock = str(datetime.timedelta(seconds=min(round(clock * 86400), 86399)))
    if not dates.has_clock(as_text(clock)):
        table.note(
            row[0], "clock", f"{quoted(as_text(clock))} is not a time of day", "write, say, 08:30"
        )
        return day
    return f"{day} {clock}"


def _from_serial(cell: Cell) -> str:
    """A spreadsheet's date that lost its format is a count of days."""
    text = as_text(cell)
    if not _SERIAL.fullmatch(text):
        return text
    seconds = round(float(text.replace(",", ".")) * 86400)
    return str(_SPREADSHEET_EPOCH + datetime.timedelta(seconds=seconds))


def _from_dates(table: Table, texts: list[str]) -> Iterator[Instants]:
    stated = table.options.date_format or dates.order_of(
        vocabulary.split_header(table.header("date"))[1] or ""
    )
    is_open = not stated and any(map(_DAY_AND_MONTH.search, texts))
    orders = ("dmy", "mdy", "ymd") if is_open else (stated or "dmy",)
    read = {order: [dates.read_moment(text, order) for text in texts] for order in orders}
    whole = {o: list(filter(None, moments)) for o, moments in read.items() if None not in moments}
    # 05/01/26 can always be read year first, but that spreads a test over decades.
    if "ymd" in whole and is_open and not _is_shortest(whole, "ymd"):
        del whole["ymd"]
    if not whole:
        _note_unreadable(table, texts, min(read.items(), key=lambda pair: pair[1].count(None)))
    table.stop_if_faulty()
    seen: list[list[datetime.datetime]] = []
    for order, moments in whole.items():
        if moments not in seen:
            seen.append(moments)
            yield _on_one_axis(table, moments, order)


def _is_shortest(readings: dict[str, list[datetime.datetime]], order: str) -> bool:
    spans = {
        name: max(d := [m.toordinal() for m in moments]) - min(d)
        for name, moments in readings.items()
    }
    return all(spans[order] < span for name, span in spans.items() if name != order)


def _note_unreadable(
    table: Table, texts: list[str], best: tuple[str, list[datetime.datetime | None]]
) -> None:
    order, moments = best
    for row, text, moment in zip(table.rows, texts, moments, strict=True):
        if moment is None:
            cause = f"{quoted(text)} is not a date" if text else "this cell is empty"
            if _is_date(text):
                first = {"d": "day", "m": "month", "y": "year"}[order[0]]
                cause += f" with the {first} first, as the others have it"
            table.note(row[0], "date", cause, "write it like 2026-01-05 08:00")


def _on_one_axis(table: Table, moments: list[datetime.datetime], order: str) -> Instants:
    zone = table.options.zone
    has_offsets = any(moment.tzinfo for moment in moments)
    placed = []
    for row, moment in zip(table.rows, moments, strict=True):
        try:
            placed.append(_absolute(moment, zone, has_offsets))
        except InputError as error:
            table.note(row[0], "date", error.cause, error.remedy)
    table.stop_if_faulty()
    start, as_of = min(placed), None
    if text := table.options.as_of:
        try:
            if not (end := dates.read_moment(text, order)):
                raise InputError(f"{quoted(text)} is not a date", "write it like 2026-01-05 08:00")
            end = end if has_offsets or zone else end.replace(tzinfo=None)
            as_of = (_absolute(end, zone, has_offsets) - start).total_seconds() / 3600
        except InputError as error:
            raise error.under("as_of") from None
    hours = [(moment - start).total_seconds() / 3600 for moment in placed]
    local = zone or moments[placed.index(max(placed))].tzinfo
    return Instants("date", HOURS, hours, as_of, start.astimezone(local) if local else start, order)


def _absolute(
    moment: datetime.datetime, zone: datetime.tzinfo | None, has_offsets: bool
) -> datetime.datetime:
    if not 1900 < moment.year < 2200:
        raise InputError(f"the year {moment.year} is not plausible", "correct it")
    if moment.tzinfo:
        return moment.astimezone(datetime.UTC)
    if not zone:
        if has_offsets:
            raise InputError(
                "other dates have a UTC offset, and this has none", "add it, or time_zone"
            )
        return moment
    first, second = (
        moment.replace(tzinfo=zone, fold=fold).astimezone(datetime.UTC) for fold in (0, 1)
    )
    if first < second:
        cause = "the clocks went back, so this time came twice"
        raise InputError(cause, "add its UTC offset, as in 02:30+01:00")
    if first > second:
        raise InputError("the clocks went forward, so this time did not exist", "correct it")
    return first
