"""A column of measured values, with or without a header."""

import re
from collections.abc import Sequence

from reportgen.spec.data.first_release import cells, vocabulary
from reportgen.spec.data.first_release.instants import is_date
from reportgen.spec.data.first_release.refusal import require
from reportgen.spec.data.first_release.table import Table, open_table, roles_in
from reportgen.spec.data.grid import Cell, Row
from reportgen.spec.data.options import DataFile
from reportgen.spec.data.table.text_grid import ONE_COLUMN
from reportgen.spec.data.value_column import Values
from reportgen.spec.values.units import unit_size

_MISSING = re.compile(r"\W*|n/?[ad]|nan|inf|null|none|#.*[!?A]", re.IGNORECASE)


def read_values(options: DataFile) -> Values:
    table = open_table(options, _header)
    table.columns["value"] = _value_column(table)
    table.headers += [""] * (table.columns["value"] + 1 - len(table.headers))
    # With no header, `1,58` and `2,60` may be decimals, or row numbers and values.
    numbered = (table.text(row, "value").startswith(f"{n},") for n, row in enumerate(table.rows, 1))
    require(table.delimiter != ONE_COLUMN or options.decimal or not all(numbered))
    numbers = cells.NumberColumn(table, "value")
    written = [numbers.read(table.cell(row, "value")) for row in table.rows]
    stated = vocabulary.split_header(table.header("value"))[1]
    unit = options.unit or stated or next((own for _, own in written if own), None)
    values = []
    for number, own in written:
        measure, size = unit_size(own or stated or unit or "")
        require(measure == unit_size(unit or "")[0])
        values.append(number * size.numerator / size.denominator)
    cells.check_unlabelled_total(table, values)
    require(len(values) >= 2)
    return Values(table.origin(), unit, values)


def _is_numeric(cell: Cell) -> bool:
    return isinstance(cell, float) or bool(re.match(r"[-+−]?[.,]?\d", cell) and not is_date(cell))


def _header(rows: Sequence[Row], options: DataFile) -> int | None:
    """The row that names the values; else the row of words above the first numbers."""
    for index, row in enumerate(rows):
        if "value" in roles_in(row.cells, options):
            return index
    if "value" in options.named_columns:
        return None
    for index, row in enumerate(rows):
        numeric = [column for column, cell in enumerate(row.cells) if _is_numeric(cell)]
        above = [i for i in range(index) if numeric and _could_head(rows[i].cells, numeric)]
        if above:
            known = [i for i in above if any(map(_names_something, rows[i].cells))]
            return known[-1] if known else above[0] if len(row.cells) > 1 else above[-1]
        if not index and len(row.cells) == len(numeric) == 1:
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
    sample = [row.cells for row in table.rows[:50]]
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
    require(len(found) == 1)
    return found[0]
