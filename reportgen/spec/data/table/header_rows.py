"""A table's header: one row or two, and the role that it or the spec gives each column."""

import re
from collections.abc import Sequence
from dataclasses import replace

from reportgen.spec.data.grid import Row, as_text
from reportgen.spec.data.options import DataFile
from reportgen.spec.data.table import cells
from reportgen.spec.data.table.headings import Heading, heading_of
from reportgen.spec.data.table.vocabulary import FLAGS, code_of, fate_of, words_of
from reportgen.spec.values.units import find_unit

MOST_COLUMNS = 1000

_UNIT_CELL = re.compile(r"[(\[](.{1,30})[)\]]|(%|% ?rh|[°º] ?[cfk]|[kv]|kv|pcs|-)", re.IGNORECASE)
_NAMING = ("label", "unit", "lot", "comment")
_COUNT_UNITS = ("-", "pcs", "n", "#", "no", "qty")


def headings_of(header: Sequence[Row], width: int, options: DataFile) -> list[Heading]:
    """Name the columns from up to three header rows, for data that are `width` cells wide."""
    width = min(max([width, *(len(row.cells) for row in header)]), MOST_COLUMNS)
    lines = [[as_text(cell) for cell in row.cells] + [""] * width for row in header]
    if len(lines) == 3:
        pairs = _stacked(lines[1][:width], lines[2][:width])
        lines = [lines[0], [own[0] for own in pairs]]
    if len(lines) == 2:
        parts = _stacked(lines[0][:width], lines[1][:width])
    else:
        parts = [[text] for text in (lines[0][:width] if lines else [""] * width)]
    return [_as_the_spec_says(own, index, options) for index, own in enumerate(parts)]


def is_row_of_units(row: Row) -> bool:
    """Whether a row holds only units, such as (h) and °C, for the headers above it."""
    texts = [as_text(cell) for cell in row.cells if cell != ""]
    return all(map(_unit_in, texts)) and set(texts) != {"-"}


def could_be_header(row: Row) -> bool:
    """Whether a row has no number and no date."""
    return not any(cells.is_quantity(cell) or cells.is_date(cell) for cell in row.cells)


def could_be_second_header(row: Row) -> bool:
    """Whether a row could hold headers under a title, such as Date and Time under Start."""
    texts = [as_text(cell) for cell in row.cells if cell != ""]
    codes = map(code_of, texts)
    is_data = all(code in FLAGS or fate_of(code) for code in codes)
    return could_be_header(row) and not is_data and any(heading_of(text).role for text in texts)


def matches(name: str, heading: Heading, index: int) -> bool:
    """Whether a name in the spec stands for a column. It may add a unit that the header lacks."""
    words = words_of(name)
    if not words:
        return name.strip() == heading.text.strip()
    own = (words_of(heading.text), heading.name, f"column {index + 1}")
    return words in own or (not heading.unit and words_of(_without_unit(name)) in filter(None, own))


def _without_unit(name: str) -> str:
    return re.sub(r"[(\[][^()\[\]]*[)\]]\s*$", "", name)


def _unit_in(text: str) -> str | None:
    if found := _UNIT_CELL.fullmatch(text):
        return found[1] or found[2]
    is_header = heading_of(text).role in ("start", "clock", "date")  # Start, Hour, Day.
    return text if find_unit(text) and not (is_header or cells.is_numeric(text)) else None


def _stacked(upper: list[str], lower: list[str]) -> list[list[str]]:
    """For each column: its whole header, then each part that could stand for it."""
    parts, title = [], ""
    for above, below in zip(upper, lower, strict=True):
        unit = _unit_in(below)
        # A title that spans several columns is written in the first only.
        title = above or (title if below and not unit else "")
        if unit and title:
            parts.append([title if unit.lower() in _COUNT_UNITS else f"{title} ({unit})", title])
        else:
            parts.append([f"{title} {below}".strip(), below, title])
        title = title if below and not unit else ""
    return parts


def _as_the_spec_says(parts: list[str], index: int, options: DataFile) -> Heading:
    readings = [heading_of(text) for text in parts]
    # "Results Hours" is a time, as its lower part says; "Start Date" is a start, not a date.
    whole, *others = readings
    likeliest = [whole] if whole.role in ("start", "stop", "failed_at") else []
    likeliest += [own for own in others[:1] if own.role]
    # A title such as Unit does not make each column under it a name, which would be ignored.
    has_own_name = len(others) > 1 and bool(others[0].text)
    likeliest += [
        own
        for own in (whole, *others[1:])
        if own.role and not (has_own_name and own is not whole and own.role in _NAMING)
    ]
    heading = replace(likeliest[0], text=whole.text) if likeliest else whole
    heading = replace(heading, unit=heading.unit or whole.unit)
    for role, name in options.named_columns.items():
        if any(matches(name, own, index) for own in readings):
            # A temperature's unit is recognised only under a header of its kind.
            worded = heading_of(f"{role} {heading.text}" if role == "temperature" else name)
            added = heading_of(f"{role} {name}").unit if _without_unit(name) != name else None
            unit = (worded.unit if role == "temperature" else heading.unit) or added
            sense = heading.sense if heading.role == role else ""
            return replace(heading, role=role, sense=sense, unit=unit, rank=-1, is_named=True)
    if any(matches(name, own, index) for name in options.ignore for own in readings):
        return replace(heading, role="ignored")
    return heading
