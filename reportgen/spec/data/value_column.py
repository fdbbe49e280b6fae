"""A column of measured values, with or without a header."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from reportgen.spec.data import cells, vocabulary
from reportgen.spec.data.options import DataFile
from reportgen.spec.data.records import Origin
from reportgen.spec.data.table import Table, open_table, roles_in
from reportgen.spec.data.text_grid import ONE_COLUMN, Cell, Row
from reportgen.spec.dates import read_moment
from reportgen.spec.source import InputError, quoted
from reportgen.spec.units import unit_size

_MISSING = re.compile(r"\W*|n/?[ad]|nan|inf|null|none|#.*[!?A]", re.IGNORECASE)


@dataclass(frozen=True)
class Values:
    origin: Origin
    unit: str | None
    # In the results' unit.
    values: Sequence[float]


def read_values(options: DataFile) -> Values:
    table = open_table(options, _header, "put the values in one column, under a header")
    table.columns["value"] = _value_column(table)
    table.headers += [""] * (table.columns["value"] + 1 - len(table.headers))
    _check_not_numbered(table)
    numbers = cells.NumberColumn(table, "value")
    written = [(row[0], table.read(row, "value", numbers.read)) for row in table.rows]
    stated = vocabulary.split_header(table.header("value"))[1]
    unit = (
        options.unit or stated or next((cell[1] for _, cell in written if cell and cell[1]), None)
    )
    values = list(_converted(table, written, stated or unit or "", unit or ""))
    cells.check_unlabelled_total(table, "value", values)
    if len(table.rows) < 2:
        table.note(
            table.rows[0][0], "value", "one value says nothing of the spread", "give at least 2"
        )
    table.stop_if_faulty()
    return Values(table.origin("value"), unit, values)


def _check_not_numbered(table: Table) -> None:
    """With no header, `1,58` and `2,60` may be decimals, or row numbers and values."""
    numbered = (
        table.text(row, "value").startswith(f"{n},") for n, (_, row) in enumerate(table.rows, 1)
    )
    if table.delimiter == ONE_COLUMN and not table.options.decimal and all(numbered):
        cause = "these could be decimals, or row numbers followed by values"
        remedy = "add a header for each column, or 'decimal: comma' beside file"
        table.refuse(table.rows[0][0], "value", cause, remedy)


def _converted(
    table: Table, written: list[tuple[int, tuple[float, str] | None]], usual: str, wanted: str
) -> Iterator[float]:
    for row, cell in written:
        if cell:
            measure, size = unit_size(cell[1] or usual)
            if measure != unit_size(wanted)[0]:
                own = quoted(cell[1] or usual)
                cause = f"this is in {own}, but the results are in {quoted(wanted)}"
                table.note(
                    row, "value", cause, "write all values in the unit that results.unit names"
                )
            yield cell[0] * size.numerator / size.denominator


def _is_numeric(cell: Cell) -> bool:
    if isinstance(cell, float):
        return True
    starts_well = bool(re.match(r"[-+−]?[.,]?\d", cell))
    return starts_well and not any(read_moment(cell, order) for order in ("dmy", "mdy"))


def _header(rows: Sequence[Row], options: DataFile) -> int | None:
    """The row that names the values; else the row of words above the first numbers."""
    for index, (_, row) in enumerate(rows):
        if "value" in roles_in(row, options):
            return index
    if "value" in options.named_columns:
        return None
    for index, (_, row) in enumerate(rows):
        numeric = [column for column, cell in enumerate(row) if _is_numeric(cell)]
        above = [i for i in range(index) if numeric and _could_head(rows[i][1], numeric)]
        if above:
            # A first value such as "n/a" is no header: it must be reported, not skipped.
            known = [i for i in above if any(map(_names_something, rows[i][1]))]
            return known[-1] if known else above[0] if len(row) > 1 else above[-1]
        if not index and len(row) == len(numeric) == 1:
            return -1
    return None


def _could_head(row: list[Cell], columns: list[int]) -> bool:
    labels = [row[column] if column < len(row) else "" for column in columns]
    is_missing = (_MISSING.fullmatch(str(label)) for label in labels)
    return not any(map(_is_numeric, row)) and not any(is_missing)


def _names_something(cell: Cell) -> bool:
    return bool(vocabulary.role_of(str(cell)) or vocabulary.split_header(str(cell))[1])


def _value_column(table: Table) -> int:
    if "value" in table.columns:
        return table.columns["value"]
    sample = [row for _, row in table.rows[:50]]
    labels = {table.columns.get(role) for role in ("unit", "date", "clock", "comment")}
    found = [
        column
        for column in range(max(map(len, sample)))
        if any(column < len(row) and _is_numeric(row[column]) for row in sample)
    ]
    found = [column for column in found if column not in labels] or found
    if len(found) > 1 and table.options.unit and table.headers:
        measure = unit_size(table.options.unit)[0]
        units = [vocabulary.split_header(header)[1] or "" for header in table.headers]
        found = [c for c in found if c < len(units) and unit_size(units[c])[0] == measure] or found
    if len(found) != 1:
        cause = "several columns hold numbers" if found else "no column holds numbers"
        raise InputError(cause, "add 'columns: {value: ...}' with the header of the values", "file")
    return found[0]
