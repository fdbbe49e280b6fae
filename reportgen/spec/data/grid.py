"""Rows of cells: the form in which every kind of file reaches the readers."""

import re
from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, field
from typing import NamedTuple

from reportgen.spec.source import InputError

MOST_ROWS = 1_000_000
MOST_CELLS = 20_000_000
# Room for a title, a header and stray blank rows.
SPARE_ROWS = 100

# An empty cell is "". A date is ISO text, and a duration is text such as "36:30:00".
Cell = str | float
# A row's number in its file or sheet, from 1, and a column's index, from 0.
Place = tuple[int, int]


class Percentage(float):
    """A cell in a percent format, as the number that it shows: 3.1 for 3.1 %."""


class ErrorCell(str):
    """A spreadsheet's error value, such as #REF!."""


class UnsavedFormula(str):
    """A formula that was saved without its result. The text starts with "=" ."""


class Row(NamedTuple):
    """The cells of one row, with its number in the file."""

    number: int
    cells: list[Cell]
    # Where each cell stands in the file, if the table was rearranged.
    places: Mapping[int, Place] | None = None

    @property
    def filled_count(self) -> int:
        """The number of cells that hold something."""
        return len(self.cells) - self.cells.count("")

    def cell(self, column: int) -> Cell:
        """Return a cell, which is empty if the row ends before it."""
        return self.cells[column] if column < len(self.cells) else ""

    def put(self, column: int, cell: Cell) -> None:
        """Write a cell, and lengthen the row if it ends before it."""
        self.cells.extend([""] * (column + 1 - len(self.cells)))
        self.cells[column] = cell

    def place_of(self, column: int) -> Place:
        """Return where the user finds a cell in the file."""
        return (self.places or {}).get(column, (self.number, column))


@dataclass(frozen=True)
class Sheet:
    """The rows that hold something, and what their formatting says. A text file has no name."""

    name: str | None
    rows: Sequence[Row]
    # The first and last place of each merged range. Only the first holds the value.
    merged: Sequence[tuple[Place, Place]] = ()
    hidden_rows: Set[int] = field(default_factory=frozenset)
    struck_cells: Set[Place] = field(default_factory=frozenset)
    is_hidden: bool = False
    commented_rows: Set[int] = field(default_factory=frozenset)


def as_text(cell: Cell) -> str:
    """Write a cell on one line, as a message or a document would show it."""
    if isinstance(cell, float):
        return f"{cell:.15g} %" if isinstance(cell, Percentage) else f"{cell:.15g}"
    return (
        cell if cell.isprintable() else " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", cell).split())
    )


def too_large() -> InputError:
    """The error for a table that would fill the memory."""
    return InputError(
        "the table has over 1 000 000 rows or 20 000 000 cells",
        "keep only the rows and columns of this test",
    )
