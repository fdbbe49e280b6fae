"""Turn several columns of one sort into rows, so that the readers see only one layout."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from reportgen.spec.data.grid import Cell, Row
from reportgen.spec.data.table.headings import Heading
from reportgen.spec.data.table.table import Table


def stack_columns(
    table: Table,
    columns: Sequence[int],
    added: Sequence[Heading],
    entries: Iterable[tuple[Row, int, Sequence[Cell]]],
) -> None:
    """Replace `columns` by the `added` ones, with a row for each entry.

    An entry is the row and the column of an old cell, and the new cells that stand for it. Its
    row's other cells are copied, and a fault in a new cell is reported at the old one.
    """
    kept = [column for column in range(len(table.headings)) if column not in columns]
    rows = []
    for row, column, cells in entries:
        sources = [*kept, *[column] * len(added)]
        places = {new: (row.number, old) for new, old in enumerate(sources)}
        rows.append(Row(row.number, [*map(row.cell, kept), *cells], places))
    names = ", ".join(map(table.name, columns[:3])) + ", …" * (len(columns) > 3)
    table.rows = rows
    table.columns = {role: kept.index(old) for role, old in table.columns.items() if old in kept}
    table.columns |= {str(own.role): index for index, own in enumerate(added, start=len(kept))}
    table.headings = [table.headings[column] for column in kept]
    table.headings += [replace(heading, text=heading.text or names, rank=-1) for heading in added]
