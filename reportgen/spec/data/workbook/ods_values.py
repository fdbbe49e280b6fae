"""The ods cells whose value calamine leaves out or gives without its meaning."""

import datetime
import re

from reportgen.spec.data.grid import Cell, ErrorCell
from reportgen.spec.data.workbook import values
from reportgen.spec.data.workbook.archive import Attributes
from reportgen.spec.data.workbook.number_formats import Kind

VALUES = frozenset(f"office:{kind}value" for kind in ("", "string-", "date-", "time-", "boolean-"))

_ERROR = re.compile(r"#\w[\w/ ]*[!?]|#N/A|Err:\d+")
_DURATION = re.compile(
    r"(-?)P(?:0+Y)?(?:0+M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?"
)


def special_cell(
    attributes: Attributes, text: str | None, kind: Kind | None, day_zero: datetime.datetime
) -> Cell | None:
    """Return the cell to put in place of calamine's, if any. `text` is None with no paragraph."""
    value_type = attributes.get("office:value-type")
    if _is_error(attributes, text):
        return ErrorCell(text or attributes.get("office:string-value") or "#VALUE!")
    if "table:formula" in attributes and VALUES.isdisjoint(attributes):
        # LibreOffice saves the empty string as an empty paragraph in a cell with no type.
        is_saved = text is not None if value_type == "string" else text == "" and not value_type
        formula = re.sub(r"^\w+:(?==)", "", attributes["table:formula"])
        return None if is_saved else values.unsaved(formula)
    if found := _DURATION.fullmatch(attributes.get("office:time-value", "")):
        days, hours, minutes, seconds = (float(part or 0) for part in found.groups()[1:])
        seconds += ((days * 24 + hours) * 60 + minutes) * 60
        return _time(-seconds if found[1] else seconds, kind, day_zero)
    if "office:value" in attributes and (kind or value_type == "percentage"):
        number = float(attributes["office:value"])
        if value_type == "percentage" or kind is Kind.PERCENT:
            return values.formatted_cell(number, Kind.PERCENT)
        return _time(number * values.SECONDS_IN_DAY, kind, day_zero)
    return None


def _is_error(attributes: Attributes, text: str | None) -> bool:
    value_type = attributes.get("calcext:value-type")
    if "error" in (value_type, attributes.get("office:value-type")):
        return True
    # Other programs save an error as 0 or as no text, and show its name.
    return (
        value_type is None
        and "table:formula" in attributes
        and not attributes.get("office:string-value")
        and bool(_ERROR.fullmatch(text or ""))
    )


def _time(seconds: float, kind: Kind | None, day_zero: datetime.datetime) -> Cell:
    if kind is Kind.ELAPSED or seconds < values.MOST_DAYS * values.SECONDS_IN_DAY:
        return values.duration(seconds)
    try:
        instant = day_zero + datetime.timedelta(seconds=seconds)
    except OverflowError:
        return values.duration(seconds)
    # The other formats give midnight as a date alone.
    return values.plain_cell(instant if seconds % values.SECONDS_IN_DAY else instant.date())
