"""A file's table: its header found, and its columns named."""

import contextlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import islice

from reportgen.spec.data.first_release import vocabulary, workbook
from reportgen.spec.data.first_release.refusal import refusal, require
from reportgen.spec.data.grid import SPARE_ROWS, Cell, Row, Sheet, as_text
from reportgen.spec.data.options import DataFile
from reportgen.spec.data.records import Origin
from reportgen.spec.data.table import text_grid
from reportgen.spec.data.table.headings import Heading
from reportgen.spec.data.table.table import Table
from reportgen.spec.data.table.vocabulary import words_of
from reportgen.spec.data.workbook import is_workbook
from reportgen.spec.files.text_file import decode

# Finds the header among a table's first rows: its index (−1 for none needed), or None.
HeaderFinder = Callable[[Sequence[Row], DataFile], int | None]


def roles_in(cells: Sequence[Cell], options: DataFile) -> dict[str, list[int]]:
    """For each part that a header row names, the columns that name it best."""
    named = {words_of(name): role for role, name in options.named_columns.items()}
    best: dict[str, tuple[int, list[int]]] = {}
    for column, cell in enumerate(cells[:1000]):
        text = as_text(cell)[:200]
        role = named.get(words_of(text)) or named.get(vocabulary.split_header(text)[0])
        if text and (found := (role, -1) if role else vocabulary.role_of(text)):
            role, rank = found
            if role not in best or rank < best[role][0]:
                best[role] = rank, []
            if rank == best[role][0]:
                best[role][1].append(column)
    return {
        role: columns
        for role, (rank, columns) in best.items()
        if rank < 0 or role not in options.named_columns
    }


def open_table(options: DataFile, find_header: HeaderFinder) -> Table:
    """Find the one table in a file, and give each role the column that names it best."""
    table = Table(options)
    find = _in_workbook if is_workbook(options.file.content) else _in_text
    rows, header = find(table, find_header)
    table.rows = rows[header + 1 :]
    if header >= 0:
        texts = list(map(as_text, rows[header].cells))
        table.headings = [Heading(text, unit=vocabulary.split_header(text)[1]) for text in texts]
        roles = roles_in(texts, options)
        require(options.named_columns.keys() <= roles.keys())
        for role, columns in roles.items():
            require(len(columns) == 1 or role in ("comment", "status"))
            table.columns[role] = columns[0]
        table.rows = [row for row in table.rows if row.cells != rows[header].cells]
    require(table.rows)
    return table


def origin_of(table: Table) -> Origin:
    """Where the data came from, without the columns: no document is made from this reading."""
    return replace(table, headings=[], columns={}).origin()


def _in_workbook(table: Table, find_header: HeaderFinder) -> tuple[list[Row], int]:
    sheets = workbook.sheets(table.options.file.content, table.options.sheet)
    headers = {name: find_header(rows[:SPARE_ROWS], table.options) for name, rows in sheets.items()}
    usable = [(name, header) for name, header in headers.items() if header is not None]
    require(len(usable) == 1)
    [(name, header)] = usable
    table.sheet = Sheet(name, sheets[name])
    return sheets[name], header


def _in_text(table: Table, find_header: HeaderFinder) -> tuple[list[Row], int]:
    require(not table.options.sheet)
    text = decode(table.options.file.content)
    for delimiter in [*text_grid.delimiters_of(text), text_grid.ONE_COLUMN]:
        first_rows: list[Row] = []
        # With the wrong delimiter quotes look broken; with the right one, the full read refuses.
        with contextlib.suppress(text_grid.BrokenRowError):
            first_rows += islice(_text_rows(text, delimiter), SPARE_ROWS)
        index = find_header(first_rows, table.options)
        if index is not None and (
            len(first_rows[max(index, 0)].cells) > 1 or delimiter == text_grid.ONE_COLUMN
        ):
            table.delimiter = delimiter
            return list(_text_rows(text, delimiter)), index
    raise refusal()


def _text_rows(text: str, delimiter: str) -> Iterator[Row]:
    rows = text_grid.text_rows(text, delimiter)
    return (row for row in rows if not str(row.cells[0]).startswith("# "))
