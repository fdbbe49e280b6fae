"""Stored values to cells."""

import datetime
import math

from reportgen.spec.data.grid import Cell, Percentage, UnsavedFormula
from reportgen.spec.data.workbook.number_formats import Kind

# A larger number of days is a date after 1954, and no test lasts that long.
MOST_DAYS = 20_000
SECONDS_IN_DAY = 86_400


def plain_cell(value: object) -> Cell:
    """The cell for one of calamine's values."""
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, float):
        return value
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int):
        return float(value)
    if isinstance(value, datetime.datetime):
        # A spreadsheet's 08:00 is often stored as 07:59:59.9996.
        return (value + datetime.timedelta(seconds=0.5)).isoformat(" ", "seconds")
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):
        return duration(value.total_seconds())
    return str(value)


def formatted_cell(number: float, kind: Kind | None) -> Cell | None:
    """The cell for a number in a format of this kind, or None if calamine's value is right."""
    if not math.isfinite(number * SECONDS_IN_DAY):
        return None
    if kind is Kind.PERCENT:
        return Percentage(f"{number * 100:.15g}")
    if kind is Kind.ELAPSED or (kind is Kind.CLOCK and number < MOST_DAYS):
        return duration(round(number * SECONDS_IN_DAY, 3))
    return None


def duration(seconds: float) -> str:
    """Write seconds as h:mm:ss, with as many hours as it takes."""
    minutes, rest = divmod(round(abs(seconds)), 60)
    return f"{'-' * (seconds < 0)}{minutes // 60}:{minutes % 60:02}:{rest:02}"


def unsaved(formula: str | None) -> UnsavedFormula:
    """Mark a formula with no saved value. A cell that shares another's formula has no text."""
    return UnsavedFormula("=" + ((formula or "").strip().removeprefix("=") or "..."))
