"""When each row of a log happened, on one axis: from dates, or from a meter's readings."""

import datetime
import re
from dataclasses import dataclass

from reportgen.spec.data.first_release import cells, vocabulary
from reportgen.spec.data.first_release.refusal import refusal, require
from reportgen.spec.data.first_release.table import Table, as_text
from reportgen.spec.data.grid import Row
from reportgen.spec.values import dates
from reportgen.spec.values.units import HOURS

_SPREADSHEET_EPOCH = datetime.datetime(1899, 12, 30)
_SERIAL = re.compile(r"[2-7]\d{4}([.,]\d+)?", re.ASCII)
_DAY_AND_MONTH = re.compile(r"(?<![\d:./-])\d\d?[-/. ]\d\d?[-/. ]\d{2,4}(?![\d:])")


@dataclass(frozen=True)
class Instants:
    """One for each row, in the measure of use since the earliest."""

    measure: str
    values: list[float]
    as_of: float | None
    # Both None for a meter's readings.
    start: datetime.datetime | None = None
    order: str | None = None


def readings_of(table: Table) -> list[Instants]:
    """Every way to read the log's clock that all its rows allow."""
    columns, first_time = table.columns, table.text(table.rows[0], "time")
    if "date" not in columns and "time" in columns and is_date(first_time):
        columns["date"] = columns.pop("time")
    if "date" not in columns or "reading" in table.options.named_columns:
        columns.setdefault("reading", columns.get("time", 0))
        return [_from_meter(table)]
    if "time" in columns and dates.has_clock(first_time):
        columns.setdefault("clock", columns["time"])
    return _from_dates(table, [_stamp(table, row) for row in table.rows])


def is_date(text: str) -> bool:
    return any(dates.read_moment(text, order) for order in ("dmy", "mdy"))


def _from_meter(table: Table) -> Instants:
    header = vocabulary.words_of(table.header("reading"))
    implied = "cycles" if "cycle" in header else HOURS if re.search("hour|hora", header) else None
    column = cells.TimeColumn(table, "reading", implied)
    values = [column.read(table.cell(row, "reading")) for row in table.rows]
    least = min(values)
    as_of = column.read(table.options.as_of) - least if table.options.as_of else None
    return Instants(column.measure or HOURS, [value - least for value in values], as_of)


def _stamp(table: Table, row: Row) -> str:
    """A row's date and time of day, as one text."""
    day, clock = table.text(row, "date"), table.cell(row, "clock")
    if _SERIAL.fullmatch(day):
        seconds = round(float(day.replace(",", ".")) * 86400)
        day = str(_SPREADSHEET_EPOCH + datetime.timedelta(seconds=seconds))
    if "clock" not in table.columns:
        return day
    day = re.sub(r"[ T]00:00(:00)?$", "", day)
    if dates.has_clock(day):
        return day
    if isinstance(clock, float) and 0 <= clock < 1:
        clock = str(datetime.timedelta(seconds=min(round(clock * 86400), 86399)))
    require(dates.has_clock(as_text(clock)))
    return f"{day} {clock}"


def _from_dates(table: Table, texts: list[str]) -> list[Instants]:
    stated = table.options.date_format or dates.order_of(
        vocabulary.split_header(table.header("date"))[1] or ""
    )
    is_open = not stated and any(map(_DAY_AND_MONTH.search, texts))
    orders = ("dmy", "mdy", "ymd") if is_open else (stated or "dmy",)
    read = {order: [dates.read_moment(text, order) for text in texts] for order in orders}
    whole = {o: list(filter(None, moments)) for o, moments in read.items() if None not in moments}
    spans = {o: max(days := [m.toordinal() for m in ms]) - min(days) for o, ms in whole.items()}
    # 05/01/26 can always be read year first, but that spreads a test over decades.
    if "ymd" in spans and any(span <= spans["ymd"] for o, span in spans.items() if o != "ymd"):
        del whole["ymd"]
    seen, found = [], []
    for order, moments in whole.items():
        if moments not in seen:
            seen.append(moments)
            found.append(_on_one_axis(table, moments, order))
    return found


def _on_one_axis(table: Table, moments: list[datetime.datetime], order: str) -> Instants:
    zone = table.options.zone
    has_offsets = any(moment.tzinfo for moment in moments)
    placed = [_absolute(moment, zone, has_offsets) for moment in moments]
    start, as_of = min(placed), None
    if text := table.options.as_of:
        if not (end := dates.read_moment(text, order)):
            raise refusal()
        end = end if has_offsets or zone else end.replace(tzinfo=None)
        as_of = (_absolute(end, zone, has_offsets) - start).total_seconds() / 3600
    hours = [(moment - start).total_seconds() / 3600 for moment in placed]
    local = zone or moments[placed.index(max(placed))].tzinfo
    return Instants(HOURS, hours, as_of, start.astimezone(local) if local else start, order)


def _absolute(
    moment: datetime.datetime, zone: datetime.tzinfo | None, has_offsets: bool
) -> datetime.datetime:
    require(1900 < moment.year < 2200)
    if moment.tzinfo:
        return moment.astimezone(datetime.UTC)
    if not zone:
        require(not has_offsets)
        return moment
    first, second = (
        moment.replace(tzinfo=zone, fold=fold).astimezone(datetime.UTC) for fold in (0, 1)
    )
    require(first == second)  # No change of the clocks skips or repeats it.
    return first
