"""A data file's table: its header found, its columns named, its faults located."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NoReturn, TypeVar

from reportgen.errors import Problem
from reportgen.spec.data import text_grid, vocabulary, workbook
from reportgen.spec.data.options import DataFile
from reportgen.spec.data.records import Origin
from reportgen.spec.data.text_grid import SPARE_ROWS, BrokenRowError, Cell, Row
from reportgen.spec.source import InputError, quoted
from reportgen.spec.text_file import decode

MOST_PROBLEMS = 20
MOST_ROWS_KEPT = 300

Value = TypeVar("Value")
# Finds the header among a table's first rows: its index (−1 for none needed), or None.
HeaderFinder = Callable[[Sequence[Row], DataFile], int | None]


@dataclass
class Table:
    options: DataFile
    sheet: str | None = None
    delimiter: str | None = None
    header_row: int = 1
    headers: list[str] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    columns: dict[str, int] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)

    def origin(self, *roles: str) -> Origin:
        used = sorted({self.columns[role] for role in roles if role in self.columns})
        first_rows = [
            [str(number), *(as_text(cells[c])[:200] if c < len(cells) else "" for c in used)]
            for number, cells in self.rows[:MOST_ROWS_KEPT]
        ]
        headers = [self.headers[column] for column in used]
        return Origin(self.options.file.name, self.sheet, len(self.rows), headers, first_rows)

    def cell(self, cells: list[Cell], role: str) -> Cell:
        column = self.columns.get(role)
        return cells[column] if column is not None and column < len(cells) else ""

    def text(self, cells: list[Cell], role: str) -> str:
        return as_text(self.cell(cells, role))

    def header(self, role: str) -> str:
        return self.headers[self.columns[role]]

    def read(self, row: Row, role: str, convert: Callable[[Cell], Value]) -> Value | None:
        """Convert a cell, or note why not and carry on, so that all faults come in one pass."""
        try:
            return convert(self.cell(row[1], role))
        except InputError as error:
            self.note(row[0], role, error.cause, error.remedy)
            return None

    def note(self, row: int, role: str | int, cause: str, remedy: str) -> None:
        column = self.columns.get(role, 0) if isinstance(role, str) else role
        key = " ".join(self.headers[column].split())[:60] if column < len(self.headers) else ""
        key = f"sheet {quoted(self.sheet)}, {key}".removesuffix(", ") if self.sheet else key
        file = str(self.options.file.path)
        if len(self.problems) == MOST_PROBLEMS:
            cause, remedy = "there are more faults from here on", "mend those above first"
        self.problems.append(Problem(file, row, column + 1, key, cause, remedy))
        if len(self.problems) > MOST_PROBLEMS:
            self.stop_if_faulty()

    def refuse(self, row: int, role: str | int, cause: str, remedy: str) -> NoReturn:
        self.note(row, role, cause, remedy)
        raise self._error()

    def stop_if_faulty(self) -> None:
        if self.problems:
            raise self._error()

    def _error(self) -> InputError:
        error = InputError("the data file has faults", "mend them")
        error.elsewhere = tuple(self.problems)
        return error


def as_text(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return (
        cell if cell.isprintable() else " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", cell).split())
    )


def roles_in(cells: Sequence[Cell], options: DataFile) -> dict[str, list[int]]:
    """For each part that a header row names, the columns that name it best."""
    named = {vocabulary.words_of(name): role for role, name in options.named_columns.items()}
    best: dict[str, tuple[int, list[int]]] = {}
    for column, cell in enumerate(cells[:1000]):
        text = as_text(cell)[:200]
        role = named.get(vocabulary.words_of(text)) or named.get(vocabulary.split_header(text)[0])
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


def open_table(options: DataFile, find_header: HeaderFinder, wanted: str) -> Table:
    """`wanted` says, for the message, what header would do."""
    table = Table(options)
    try:
        found = _find(table, find_header)
    except BrokenRowError as error:
        table.refuse(error.row, 0, error.cause, error.remedy)
    except InputError as error:
        if error.path:
            raise
        table.refuse(1, 0, error.cause, error.remedy)
    if found is None:
        named = ", ".join(map(quoted, options.named_columns.values()))
        cause = f"no header row is recognised{f' with {named}' if named else ''}"
        table.refuse(1, 0, cause, f"{wanted}; or name the file's own headers under columns")
    rows, header = found
    table.rows = rows[header + 1 :]
    if header >= 0:
        table.header_row, table.headers = rows[header][0], list(map(as_text, rows[header][1]))
        _name_columns(table)
        # Joined exports repeat their header.
        table.rows = [row for row in table.rows if row[1] != rows[header][1]]
    if not table.rows:
        table.refuse(table.header_row, 0, "there is no row under the header", "add the data")
    _check_rows(table)
    return table


def _find(table: Table, find_header: HeaderFinder) -> tuple[list[Row], int] | None:
    options = table.options
    if workbook.is_workbook(options.file.content):
        sheets = workbook.sheets(options.file.content, options.sheet)
        headers = {name: find_header(rows[:SPARE_ROWS], options) for name, rows in sheets.items()}
        usable = {name: header for name, header in headers.items() if header is not None}
        if len(usable) > 1:
            names = ", ".join(map(quoted, usable))
            raise InputError(
                "several sheets hold a table", f"add sheet, with one of {names}", "file"
            )
        for table.sheet, header in usable.items():
            return sheets[table.sheet], header
        return None
    if options.sheet:
        raise InputError("only a workbook has sheets", "remove this key", "sheet")
    text = decode(options.file.content)
    for table.delimiter in [*text_grid.delimiters_of(text), text_grid.ONE_COLUMN]:
        first_rows = list(_readable(islice(text_grid.text_rows(text, table.delimiter), SPARE_ROWS)))
        index = find_header(first_rows, options)
        splits = index is not None and len(first_rows[max(index, 0)][1]) > 1
        if index is not None and (splits or table.delimiter == text_grid.ONE_COLUMN):
            return list(text_grid.text_rows(text, table.delimiter)), index
    return None


def _readable(rows: Iterator[Row]) -> Iterator[Row]:
    """With the wrong delimiter quotes look broken; with the right one, the full read reports it."""
    try:
        yield from rows
    except BrokenRowError:
        return


def _name_columns(table: Table) -> None:
    roles = roles_in(table.headers, table.options)
    for role, name in table.options.named_columns.items():
        if role not in roles:
            headers = ", ".join(map(quoted, filter(None, table.headers[:30])))
            cause = f"the file has no column {quoted(name)}"
            raise InputError(cause, f"write one of {headers}", "columns", role)
    for role, columns in roles.items():
        table.columns[role] = columns[0]
        if len(columns) > 1 and role not in ("comment", "status"):
            cause = f"column {columns[0] + 1} could hold the {role} too"
            table.note(table.header_row, columns[1], cause, "rename one, or name one under columns")
    table.stop_if_faulty()


def _check_rows(table: Table) -> None:
    width, kept = len(table.headers), []
    free_text = {table.columns.get(role) for role in ("reason", "comment", "cause", "action")}
    for number, cells in table.rows:
        labels = (i for i, cell in enumerate(cells[:4]) if _is_total(cell) and i not in free_text)
        total = next(labels, None)
        if total is not None:
            cause = "this row sums up the others, which would then count twice"
            table.note(number, total, cause, "remove the totals row")
        elif table.delimiter and 0 < width < len(cells) and any(cells[width:]):
            cause = f"this row has more cells than the header's {width}"
            remedy = "put quotes around a cell that holds the separator, such as a decimal comma"
            table.note(number, width, cause, remedy)
        else:
            kept.append((number, cells))
    table.rows = kept
    if not kept:
        table.stop_if_faulty()


def _is_total(cell: Cell) -> bool:
    is_word = isinstance(cell, str) and cell[-1:] not in "0123456789"
    return is_word and bool(vocabulary.TOTALS.fullmatch(vocabulary.words_of(str(cell)[:40])))
