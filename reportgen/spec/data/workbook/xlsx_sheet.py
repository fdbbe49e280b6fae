"""The marks of one xlsx sheet, found in a single pass over its XML."""

import functools
import re
from typing import NamedTuple
from xml.parsers import expat

from reportgen.spec.data.grid import Cell, ErrorCell, Place
from reportgen.spec.data.workbook.archive import Archive, Attributes, is_true, local
from reportgen.spec.data.workbook.marks import Extent, Marks
from reportgen.spec.data.workbook.values import formatted_cell, unsaved
from reportgen.spec.data.workbook.xlsx_styles import RichText, Style

_DIGITS = "0123456789"
_PLAIN = Style()


class Book(NamedTuple):
    """What the cells of every sheet refer to."""

    styles: dict[str, Style]
    struck_strings: dict[int, bool]
    zero_is_unsaved: bool


class SheetPass:
    """Most cells need no mark, so text and end tags are followed only inside the others."""

    def __init__(self, book: Book, extent: Extent) -> None:
        self._book, self._extent = book, extent
        self._marks = Marks()
        self._parser = expat.ParserCreate()
        self._row, self._column = 0, -1
        # The row's style counts only for strike-through, and only in cells with no style.
        self._unstyled = self._style = _PLAIN
        self._type: str | None = None
        self._is_followed = False
        # The pieces of text in the followed cell's value ("v") and formula ("f").
        self._texts: dict[str, list[str]] = {}
        self._rich: RichText | None = None

    def read(self, archive: Archive, part: str) -> Marks:
        """Parse a sheet's XML, and return its marks."""
        self._extent.next_sheet()
        self._parser.StartElementHandler = self._start
        archive.parse(part, self._parser)
        return self._marks

    def _start(self, tag: str, attributes: Attributes) -> None:
        name = local(tag) if ":" in tag else tag
        if name == "c":
            if reference := attributes.get("r"):
                self._row, self._column = _place(reference)
            else:
                self._column += 1
            style = attributes.get("s")
            self._style = self._book.styles.get(style, _PLAIN) if style else self._unstyled
            self._type = attributes.get("t")
        elif name in ("v", "f", "is"):
            self._start_content(name)
        elif name == "row":
            self._start_row(attributes)
        elif name == "mergeCell":
            first, _, last = attributes["ref"].replace("$", "").partition(":")
            if last:
                self._marks.merged.append((_place(first), _place(last)))
        elif self._rich:
            self._rich.start(name, attributes)
        elif name == "r":
            self._rich = RichText()
            self._follow()
            self._parser.CharacterDataHandler = self._rich.text

    def _start_row(self, attributes: Attributes) -> None:
        self._row, self._column = int(attributes.get("r") or self._row + 1), -1
        if is_true(attributes.get("hidden")) or float(attributes.get("ht") or 1) == 0:
            self._marks.hidden_rows.add(self._row)
        self._unstyled = self._book.styles.get("0", _PLAIN)
        if is_true(attributes.get("customFormat")):
            style = self._book.styles.get(attributes.get("s", "0"), _PLAIN)
            self._unstyled = self._unstyled._replace(is_struck=style.is_struck)

    def _start_content(self, name: str) -> None:
        if self._row > self._extent.rows or self._column >= self._extent.columns:
            self._extent.reach(self._row, self._column + 1)
        if (
            self._is_followed
            or name == "f"
            or self._style.number_format
            or self._style.is_struck
            or self._type == "e"
            or (self._type == "s" and self._book.struck_strings)
        ):
            self._follow()
            self._texts[name] = []
            self._parser.CharacterDataHandler = self._texts[name].append

    def _follow(self) -> None:
        self._is_followed = True
        self._parser.EndElementHandler = self._end

    def _end(self, tag: str) -> None:
        name = local(tag) if ":" in tag else tag
        if name in ("v", "f"):
            self._parser.CharacterDataHandler = None
        elif name == "c":
            value = "".join(self._texts.get("v", ())).strip()
            self._marks.replace(self._row, self._column, self._cell(value))
            if self._is_struck(value):
                self._marks.strike(self._row, self._column)
            self._parser.CharacterDataHandler = self._parser.EndElementHandler = None
            self._is_followed, self._texts, self._rich = False, {}, None

    def _cell(self, value: str) -> Cell | None:
        if "f" in self._texts and not self._is_saved(value):
            return unsaved("".join(self._texts["f"]))
        if self._type == "e" and value:
            return ErrorCell(value)
        if self._style.number_format and self._type in (None, "n"):
            try:
                number = float(value)
            except ValueError:  # calamine reads it as text or as empty.
                return None
            return formatted_cell(number, self._style.number_format.kind(number))
        return None

    def _is_saved(self, value: str) -> bool:
        if "is" in self._texts:
            return True
        if self._type == "str":
            return "v" in self._texts
        return bool(value) and not (value == "0" and not self._type and self._book.zero_is_unsaved)

    def _is_struck(self, value: str) -> bool:
        struck = self._rich.is_struck() if self._rich else None
        if self._type == "s" and value:
            struck = self._book.struck_strings.get(int(value))
        return self._style.is_struck if struck is None else struck


def _place(reference: str) -> Place:
    letters = reference.rstrip(_DIGITS)
    return int(reference[len(letters) :]), _column(letters)


@functools.lru_cache(maxsize=16_384)
def _column(letters: str) -> int:
    if not re.fullmatch(r"[A-Za-z]{1,3}", letters):
        raise ValueError("not the name of a column")
    return functools.reduce(lambda total, c: total * 26 + ord(c) - 64, letters.upper(), 0) - 1
