"""The marks of an ods workbook's sheets, found in a single pass over its XML."""

import bisect
import datetime
import functools
from xml.parsers import expat

from reportgen.spec.data.grid import Cell
from reportgen.spec.data.workbook.archive import Archive, Attributes
from reportgen.spec.data.workbook.marks import Extent, Marks
from reportgen.spec.data.workbook.ods_styles import Styles
from reportgen.spec.data.workbook.ods_values import VALUES, special_cell

CONTENT = "content.xml"

_CELLS = ("table:table-cell", "table:covered-table-cell")
_HOLDS = VALUES | {"office:value-type", "table:formula"}
# Comments, drawings and copies of linked data have text and tables of their own.
_ASIDE = ("office:annotation", "draw:", "table:shapes", "table:dde-link", "table:tracked-changes")


def marks(archive: Archive) -> list[Marks]:
    """Find what calamine leaves out of each sheet, and check the workbook's size."""
    styles = Styles()
    if "styles.xml" in archive:
        parser = expat.ParserCreate()
        parser.StartElementHandler = styles.start
        archive.parse("styles.xml", parser)
    return _ContentPass(styles).read(archive)


class _Row:
    """A row element, which stands for `count` equal rows."""

    def __init__(self, first: int, attributes: Attributes) -> None:
        self.first, self.attributes = first, attributes
        self.count = _count(attributes, "table:number-rows-repeated")
        self.width = 0
        self.holds_something = False
        self.cells: dict[int, Cell] = {}
        self.struck: list[int] = []
        # The first column, the rows and the columns of each merged range.
        self.spans: list[tuple[int, int, int]] = []


class _ContentPass:
    def __init__(self, styles: Styles) -> None:
        self._styles = styles
        self._kind = functools.cache(styles.kind)
        self._is_struck = functools.cache(styles.is_struck)
        self._parser = expat.ParserCreate()
        self._sheets: list[Marks] = []
        self._extent = Extent()
        self._day_zero = datetime.datetime(1899, 12, 30)
        self._aside_depth = 0
        # For each run of columns: the index after its last one, and its cells' style.
        self._column_ends: list[int] = []
        self._column_styles: list[str] = []
        self._next_row = 1
        self._row = _Row(1, {})
        self._cell: Attributes = {}
        # The cell's pieces of text, with whether a span strikes each. None before a paragraph.
        self._pieces: list[tuple[str, bool | None]] | None = None
        self._spans: list[bool | None] = [None]

    def read(self, archive: Archive) -> list[Marks]:
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._text
        archive.parse(CONTENT, self._parser)
        return self._sheets

    def _start(self, tag: str, attributes: Attributes) -> None:
        if self._aside_depth or tag.startswith(_ASIDE):
            self._aside_depth += 1
            if tag == "office:annotation" and self._sheets:
                self._sheets[-1].commented_rows.add(self._row.first)
        elif tag in _CELLS:
            self._cell, self._pieces = attributes, None
        elif tag == "text:p":
            self._pieces = self._pieces or []
        elif tag == "text:span":
            struck = self._is_struck("text", attributes.get("text:style-name", ""))
            self._spans.append(self._spans[-1] if struck is None else struck)
        elif tag == "table:table-row":
            self._row = _Row(self._next_row, attributes)
            self._next_row += self._row.count
        else:
            self._start_layout(tag, attributes)

    def _start_layout(self, tag: str, attributes: Attributes) -> None:
        if tag == "table:table":
            self._sheets.append(Marks())
            self._extent.next_sheet()
            self._next_row, self._column_ends, self._column_styles = 1, [], []
        elif tag == "table:table-column":
            first = self._column_ends[-1] if self._column_ends else 0
            self._column_ends.append(first + _count(attributes, "table:number-columns-repeated"))
            self._column_styles.append(attributes.get("table:default-cell-style-name", ""))
        elif tag == "table:null-date" and "table:date-value" in attributes:
            self._day_zero = datetime.datetime.fromisoformat(attributes["table:date-value"][:10])
        else:
            self._styles.start(tag, attributes)

    def _text(self, text: str) -> None:
        if self._pieces is not None and not self._aside_depth and not text.isspace():
            self._pieces.append((text, self._spans[-1]))

    def _end(self, tag: str) -> None:
        if self._aside_depth:
            self._aside_depth -= 1
        elif tag in _CELLS:
            self._end_cell()
        elif tag == "text:span":
            self._spans.pop()
        elif tag == "table:table-row":
            self._end_row()

    def _end_cell(self) -> None:
        row, cell = self._row, self._cell
        first = row.width
        row.width += _count(cell, "table:number-columns-repeated")
        holds_something = not _HOLDS.isdisjoint(cell)
        # Empty cells are repeated to the sheet's edge, so only the others are expanded.
        if holds_something:
            self._extent.reach(row.first + row.count - 1, row.width)
            row.holds_something = True
            for column in range(first, row.width):
                self._mark(column)
        if "table:number-rows-spanned" in cell or "table:number-columns-spanned" in cell:
            size = [_count(cell, f"table:number-{what}-spanned") for what in ("rows", "columns")]
            if size != [1, 1] and (holds_something or row.count == 1):
                columns = range(first, row.width if holds_something else first + 1)
                row.spans += [(column, size[0], size[1]) for column in columns]

    def _mark(self, column: int) -> None:
        style, pieces = self._style_name(column), self._pieces
        text = None if pieces is None else "".join([piece for piece, _ in pieces]).strip()
        cell = special_cell(self._cell, text, self._kind(style), self._day_zero)
        if cell is not None:
            self._row.cells[column] = cell
        is_struck = self._is_struck("table-cell", style)
        if pieces:
            is_struck = all(is_struck if struck is None else struck for _, struck in pieces)
        if is_struck:
            self._row.struck.append(column)

    def _style_name(self, column: int) -> str:
        name = self._cell.get("table:style-name") or self._row.attributes.get(
            "table:default-cell-style-name"
        )
        if name:
            return name
        run = bisect.bisect_right(self._column_ends, column)
        return self._column_styles[run] if run < len(self._column_styles) else ""

    def _end_row(self) -> None:
        row, sheet = self._row, self._sheets[-1]
        if not row.holds_something and not row.spans:
            return
        is_hidden = (
            row.attributes.get("table:visibility") in ("collapse", "filter")
            or row.attributes.get("table:style-name") in self._styles.flat_rows
        )
        for number in range(row.first, row.first + row.count):
            if row.cells:
                sheet.cells[number] = row.cells
            if row.struck:
                sheet.struck[number] = row.struck
            if is_hidden:
                sheet.hidden_rows.add(number)
            for column, rows, columns in row.spans:
                sheet.merged.append(((number, column), (number + rows - 1, column + columns - 1)))


def _count(attributes: Attributes, key: str) -> int:
    count = int(attributes.get(key, 1))
    if count < 0:
        raise ValueError("a negative count would hide the sheet's true size")
    return count
