"""A workbook's values, joined with the marks that its format's own pass finds."""

import io
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from reportgen.spec.data.grid import Row, Sheet
from reportgen.spec.data.workbook import ods, xls, xlsx
from reportgen.spec.data.workbook.archive import ZIP_START, Archive
from reportgen.spec.data.workbook.marks import Marks
from reportgen.spec.data.workbook.values import plain_cell
from reportgen.spec.source import InputError

_OLE_START = b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    """Tell a workbook from a text file by its first bytes, whatever its name."""
    return content.startswith((ZIP_START, _OLE_START))


def sheets(content: bytes) -> list[Sheet]:
    """Every worksheet in order, hidden ones too."""
    try:
        return list(_sheets(content))
    except (InputError, KeyboardInterrupt):
        raise
    # A damaged file can make calamine panic, and that is no ordinary Exception.
    except BaseException:
        raise InputError(
            "this workbook is damaged, protected by a password, or not a spreadsheet",
            "open it and save it again, as xlsx or CSV",
        ) from None


def _sheets(content: bytes) -> Iterator[Sheet]:
    import python_calamine as calamine  # Most specs have no workbook.

    # This comes first because it checks the size, before calamine lays out a grid.
    all_marks = _marks(content)
    book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(content))
    listed = [s for s in book.sheets_metadata if s.typ == calamine.SheetTypeEnum.WorkSheet]
    if all_marks is None:
        all_marks = [Marks() for _ in listed]
    for about, marks in zip(listed, all_marks, strict=True):
        sheet = book.get_sheet_by_name(about.name)
        grid = [] if sheet.start is None else sheet.to_python(skip_empty_area=False)
        rows = list(_rows(grid, marks))
        yield Sheet(
            about.name,
            rows,
            sorted(marks.merged),
            frozenset(row.number for row in rows if row.number in marks.hidden_rows),
            frozenset(
                (number, column)
                for number, cells, _ in rows
                for column in marks.struck.get(number, ())
                if column < len(cells) and cells[column] != ""
            ),
            about.visible != calamine.SheetVisibleEnum.Visible,
            frozenset(marks.commented_rows),
        )


def _marks(content: bytes) -> list[Marks] | None:
    """None for xlsb, of which only the values are read."""
    if content.startswith(_OLE_START):
        return xls.marks(content)
    archive = Archive(content)
    if ods.CONTENT in archive:
        if xlsx.workbook_part(archive) in archive:
            raise ValueError("calamine could read the half whose size is not checked")
        return ods.marks(archive)
    return None if xlsx.workbook_part(archive).endswith(".bin") else xlsx.marks(archive)


def _rows(grid: Sequence[Sequence[object]], marks: Marks) -> Iterator[Row]:
    # calamine's grid can end before a cell that it takes for empty.
    width = max(len(grid[0]) if grid else 0, 1 + max(map(max, marks.cells.values()), default=-1))
    numbers = range(1, max(len(grid), max(marks.cells, default=0)) + 1)
    for number, values in zip_longest(numbers, grid):
        cells = list(map(plain_cell, values or ()))
        cells += [""] * (width - len(cells))
        for column, cell in marks.cells.get(number, {}).items():
            cells[column] = cell
        if cells.count("") < width:
            yield Row(number, cells)
