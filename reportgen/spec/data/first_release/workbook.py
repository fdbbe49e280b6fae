"""xlsx, xls and ods sheets to rows of cells: the stored values, whatever their format."""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from reportgen.spec.data.first_release.refusal import refusal, require
from reportgen.spec.data.grid import MOST_CELLS, MOST_ROWS, SPARE_ROWS, Row
from reportgen.spec.data.table.sheets import index_of_sheet
from reportgen.spec.data.workbook.archive import MOST_UNPACKED_BYTES, ZIP_START
from reportgen.spec.data.workbook.values import plain_cell

_XLSX_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?r="([A-Z]{1,3})(\d{1,9})"[^>]*(?<!/)>')
_ODS_PART = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)(?=[ />])([^>]*)>")
_ODS_REPEAT = re.compile(rb'number-(?:rows|columns)-repeated="(\d{1,12})"')


def sheets(content: bytes, wanted: str | None) -> dict[str, list[Row]]:
    """The sheet asked for, or else every visible one."""
    import python_calamine as calamine  # Most specs have no workbook.

    try:
        if content.startswith(ZIP_START):
            _check_size(content)
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(content))
        shown = calamine.SheetVisibleEnum.Visible
        names = [sheet.name for sheet in book.sheets_metadata if sheet.visible == shown]
        if wanted:
            names = [book.sheet_names[index_of_sheet(wanted, book.sheet_names)]]
        return {name: list(_rows(book.get_sheet_by_name(name))) for name in names}
    except KeyboardInterrupt:
        raise
    # A damaged file can make the library panic, and that is no ordinary Exception.
    except BaseException:
        raise refusal() from None


def _rows(sheet: Any) -> Iterator[Row]:
    if sheet.start is None:
        return
    for number, cells in enumerate(sheet.to_python(skip_empty_area=False), start=1):
        row = list(map(plain_cell, cells))
        if any(cell != "" for cell in row):
            yield Row(number, row)


def _check_size(content: bytes) -> None:
    """The library lays a sheet out as a full grid, so one far cell could fill the memory."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        require(sum(part.file_size for part in archive.infolist()) <= MOST_UNPACKED_BYTES)
        cells = 0
        for name in archive.namelist():
            if name.endswith(".xml"):
                with archive.open(name) as part:
                    # Never more than the size that the archive declares.
                    xml = part.read(archive.getinfo(name).file_size)
                extents = _ods_extents(xml) if name == "content.xml" else [_xlsx_extent(xml)]
                for rows, columns in extents:
                    cells += rows * columns
                    require(rows <= MOST_ROWS + SPARE_ROWS and cells <= MOST_CELLS)


def _xlsx_extent(xml: bytes) -> tuple[int, int]:
    rows, letters = 0, set()
    for cell in _XLSX_CELL.finditer(xml):
        letters.add(cell[1])
        rows = max(rows, int(cell[2]))
    numbers = (sum((c - 64) * 26**i for i, c in enumerate(reversed(name))) for name in letters)
    return rows, max(numbers, default=0)


def _ods_extents(xml: bytes) -> Iterator[tuple[int, int]]:
    row = column = rows = columns = 0
    for part in _ODS_PART.finditer(xml):
        repeat = int(found[1]) if (found := _ODS_REPEAT.search(part[2])) else 1
        if part[1] == b"table":
            yield rows, columns
            row = rows = columns = 0
        elif part[1] == b"table-row":
            row, column = row + repeat, 0
        else:
            column += repeat
            if b"office:value-type" in part[2]:
                rows, columns = row, max(columns, column)
    yield rows, columns
