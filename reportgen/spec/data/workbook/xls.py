"""The marks of an xls workbook's sheets, from xlrd."""

import io
from typing import Any

from reportgen.spec.data.grid import ErrorCell
from reportgen.spec.data.workbook import xls_formulas
from reportgen.spec.data.workbook.marks import Extent, Marks
from reportgen.spec.data.workbook.number_formats import BUILT_IN, NumberFormat
from reportgen.spec.data.workbook.values import formatted_cell

_DEFAULT_STYLE = 15
# xlrd's types of cell.
_EMPTY, _NUMBERS, _ERROR = (0, 6), (2, 3), 5


def marks(content: bytes) -> list[Marks]:
    """Find what calamine leaves out of each sheet, and check the workbook's size."""
    import xlrd  # Most specs have no workbook.

    with xlrd.open_workbook(
        file_contents=content,
        # xlrd would print its remarks.
        logfile=io.StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
        # Some instruments' exports have harmless faults in their container, which calamine reads.
        ignore_workbook_corruption=True,
    ) as book:
        stream = xls_formulas.xlwt_stream(content)
        reader = _Reader(book, is_from_xlwt=stream is not None)
        found = [reader.sheet(index) for index in range(book.nsheets)]
        if stream is not None:
            for index, row, column, formula in xls_formulas.unsaved_formulas(stream, book):
                found[index].replace(row, column, formula)
    return found


class _Reader:
    def __init__(self, book: Any, is_from_xlwt: bool) -> None:
        from xlrd import error_text_from_code

        self._book, self._errors, self._extent = book, error_text_from_code, Extent()
        self._struck_fonts = {i for i, font in enumerate(book.font_list) if font.struck_out}
        formats = {
            key: NumberFormat(found.format_str or BUILT_IN.get(key, ""))
            for key, found in book.format_map.items()
        }
        self._formats: dict[int, NumberFormat] = {}
        self._struck, self._unstyled = set(), {_DEFAULT_STYLE}
        for index, style in enumerate(book.xf_list):
            if style.format_key in formats and formats[style.format_key].matters:
                self._formats[index] = formats[style.format_key]
            elif is_from_xlwt and book.format_map[style.format_key].format_str == "General":
                # xlwt gives a new style even to a cell that is written without one.
                self._unstyled.add(index)
            if style.font_index in self._struck_fonts:
                self._struck.add(index)

    def sheet(self, index: int) -> Marks:
        sheet, found = self._book.sheet_by_index(index), Marks()
        self._extent.next_sheet()
        for row in range(sheet.nrows):
            self._read_row(sheet, row, found)
        found.merged = [
            ((top + 1, left), (bottom, right - 1))
            for top, bottom, left, right in sheet.merged_cells
            if (bottom - top, right - left) != (1, 1)
        ]
        found.commented_rows = {row + 1 for row, _ in sheet.cell_note_map}
        self._book.unload_sheet(index)
        return found

    def _read_row(self, sheet: Any, row: int, found: Marks) -> None:
        about = sheet.rowinfo_map.get(row)
        if about and (about.hidden or (about.height == 0 and not about.has_default_height)):
            found.hidden_rows.add(row + 1)
        is_row_struck = bool(about) and about.xf_index in self._struck
        for column, kind in enumerate(sheet.row_types(row)):
            if kind in _EMPTY:
                continue
            self._extent.reach(row + 1, column + 1)
            value, style = sheet.cell_value(row, column), sheet.cell_xf_index(row, column)
            if kind == _ERROR:
                found.replace(row + 1, column, ErrorCell(self._errors.get(value, "#N/A")))
            elif kind in _NUMBERS and style in self._formats:
                cell = formatted_cell(value, self._formats[style].kind(value))
                found.replace(row + 1, column, cell)
            is_struck = style in self._struck or (is_row_struck and style in self._unstyled)
            if runs := sheet.rich_text_runlist_map.get((row, column)):
                is_struck = self._is_all_struck(value, runs, is_struck)
            if is_struck:
                found.strike(row + 1, column)

    def _is_all_struck(self, text: str, runs: list[tuple[int, int]], is_cell_struck: bool) -> bool:
        """Each run gives its first character and its font. Text before them is in the cell's."""
        starts = [0, *(start for start, _ in runs)]
        struck = [is_cell_struck, *(font in self._struck_fonts for _, font in runs)]
        pieces = (text[start:end] for start, end in zip(starts, [*starts[1:], None], strict=True))
        return all(is_struck for is_struck, p in zip(struck, pieces, strict=True) if p.strip())
