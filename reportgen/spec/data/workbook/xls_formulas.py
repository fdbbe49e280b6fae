"""The formulas that xlwt saved without a result.

xlwt stores the empty string as every result, which is also a true result in other programs'
files. So the writer has to be recognised, and xlrd does not say which cells are formulas.
"""

import io
import struct
from collections.abc import Iterator
from typing import Any

from reportgen.spec.data.grid import UnsavedFormula
from reportgen.spec.data.workbook.values import unsaved

_FORMULA, _END, _SHEET = 0x0006, 0x000A, 0x0085
_EMPTY_STRING = b"\x03\x00\x00\x00\x00\x00\xff\xff"
# The first record of every xlwt file: BIFF8, a fixed build and year, no history.
_XLWT_START = struct.pack("<6H2I", 0x0809, 16, 0x0600, 5, 0x0DBB, 0x07CC, 0, 6)


def xlwt_stream(content: bytes) -> bytes | None:
    """The workbook's records, if xlwt wrote them."""
    from xlrd.compdoc import CompDoc

    container = CompDoc(content, logfile=io.StringIO(), ignore_workbook_corruption=True)
    # LibreOffice starts its records in the same way, but adds streams of document properties.
    if [entry.name for entry in container.dirlist if entry.etype == 2] != ["Workbook"]:
        return None
    stream: bytes = container.get_named_stream("Workbook")
    return stream if stream.startswith(_XLWT_START) else None


def unsaved_formulas(stream: bytes, book: Any) -> Iterator[tuple[int, int, int, UnsavedFormula]]:
    """The sheet's index, the row's number, the column's index and the formula."""
    starts = [data[:4] for code, data in _records(stream, 0) if code == _SHEET and data[5] == 0]
    for index, start in enumerate(starts):
        for code, data in _records(stream, int.from_bytes(start, "little")):
            if code == _FORMULA and data[6:14] == _EMPTY_STRING:
                row, column = struct.unpack_from("<2H", data)
                yield index, row + 1, column, unsaved(_text(book, data, row, column))


def _records(stream: bytes, position: int) -> Iterator[tuple[int, bytes]]:
    while True:
        code, size = struct.unpack_from("<2H", stream, position)
        if code == _END:
            return
        yield code, stream[position + 4 : position + 4 + size]
        position += 4 + size


def _text(book: Any, record: bytes, row: int, column: int) -> str | None:
    from xlrd.formula import FMLA_TYPE_CELL, decompile_formula

    size = int.from_bytes(record[20:22], "little")
    try:
        text: str | None = decompile_formula(book, record[22:], size, FMLA_TYPE_CELL, row, column)
    # xlrd knows only part of the formula language. The cell is marked without its text.
    except Exception:
        return None
    return text
