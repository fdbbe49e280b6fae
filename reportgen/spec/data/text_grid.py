"""Delimited text to rows of cells."""

import csv
import io
import re
from collections.abc import Iterator

from reportgen.spec.source import InputError

Cell = str | float
# A row's number in its file or sheet, from 1, and its cells.
Row = tuple[int, list[Cell]]

MOST_ROWS = 1_000_000
MOST_CELLS = 20_000_000
# Room for a title, a header and stray blank rows.
SPARE_ROWS = 100

ALIGNED, SPACED, ONE_COLUMN = "  ", " ", ""
_SPLITTERS = {
    ALIGNED: re.compile(r"\s{2,}"),
    SPACED: re.compile(r"\s+(?![(\[]|\d\d?:\d\d|\s)"),
}


class BrokenRowError(InputError):
    def __init__(self, row: int) -> None:
        super().__init__(
            "a quotation mark that opens a cell here is not closed at the cell's end",
            "close it, or remove it",
        )
        self.row = row


def too_large() -> InputError:
    return InputError(
        "the table has over 1 000 000 rows or 20 000 000 cells",
        "keep only the rows and columns of this test",
    )


def delimiters_of(text: str) -> list[str]:
    """Those worth trying, the least ambiguous first. Excel's `sep=` line settles it."""
    if text.count("\n") > MOST_ROWS + SPARE_ROWS or sum(map(text.count, ",;\t|")) > MOST_CELLS:
        raise too_large()
    if stated := re.match(r'"?sep=([^\w"\n])', text, re.IGNORECASE):
        return [stated[1]]
    return ["\t", ";", ",", "|", ALIGNED, SPACED]


def text_rows(text: str, delimiter: str) -> Iterator[Row]:
    """Rows that hold something, without comment lines."""
    for number, cells in _split(text, delimiter):
        stripped: list[Cell] = [cell.strip() for cell in cells]
        if any(stripped) and not str(stripped[0]).lower().startswith(("# ", "sep=")):
            yield number, stripped


def _split(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    lines = (line.rstrip(" \n") + "\n" for line in io.StringIO(text))
    if delimiter in _SPLITTERS:
        for number, line in enumerate(lines, start=1):
            yield number, _SPLITTERS[delimiter].split(line.strip(), maxsplit=1000)
        return
    # No text holds the unit separator, so with it each line is one cell.
    reader = csv.reader(lines, delimiter=delimiter or "\x1f", skipinitialspace=True, strict=True)
    number = 1
    try:
        for cells in reader:
            yield number, cells
            number = reader.line_num + 1
    except csv.Error:
        raise BrokenRowError(number) from None
