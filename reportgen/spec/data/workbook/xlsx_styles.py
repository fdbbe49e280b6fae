"""Number formats and strike-through in an xlsx workbook's styles and rich text."""

from typing import NamedTuple
from xml.parsers import expat

from reportgen.spec.data.workbook.archive import Archive, Attributes, is_true, local
from reportgen.spec.data.workbook.number_formats import BUILT_IN, NumberFormat


class Style(NamedTuple):
    """The parts of a cell's style that bear on its data."""

    # None unless the format changes what a number means.
    number_format: NumberFormat | None = None
    is_struck: bool = False


class RichText:
    """Follows the elements of one string, to learn whether all of it is struck."""

    def __init__(self) -> None:
        # For each run that shows something. None is a run in the cell's own font.
        self._runs: set[bool | None] = set()
        self._run: bool | None = None
        self._is_phonetic = False

    def start(self, name: str, attributes: Attributes) -> None:
        """Take in an opening tag, which may begin a run or set its font."""
        if name in ("r", "rPh"):
            self._run, self._is_phonetic = None, name == "rPh"
        elif name == "rPr":
            self._run = False
        elif name == "strike":
            self._run = is_true(attributes.get("val", "1"))

    def text(self, text: str) -> None:
        """Take in the text of the current run."""
        if not self._is_phonetic and not text.isspace():
            self._runs.add(self._run)

    def is_struck(self) -> bool | None:
        """Whether all of the string is struck through, or None if the cell's font decides."""
        if False in self._runs:
            return False
        return True if self._runs == {True} else None


def styles(archive: Archive, part: str) -> dict[str, Style]:
    """The styles by their index, as cells write it."""
    codes = {str(number): code for number, code in BUILT_IN.items()}
    fonts: list[bool] = []
    entries: list[Attributes] = []

    def visit(path: list[str], attributes: Attributes) -> None:
        if path[1:] == ["numFmts", "numFmt"]:
            codes[attributes.get("numFmtId", "")] = attributes.get("formatCode", "")
        elif path[1:] == ["cellXfs", "xf"]:
            entries.append(attributes)
        # Some programs offer a font in two forms, of which only one counts.
        elif path[1:2] == ["fonts"] and "Choice" not in path[:5]:
            if path[-1] == "font":
                fonts.append(False)
            elif path[-1] == "strike":
                fonts[-1] = is_true(attributes.get("val", "1"))

    if part in archive:
        archive.walk(part, visit)
    formats = {key: found for key, code in codes.items() if (found := NumberFormat(code)).matters}
    struck = {str(index) for index, is_struck in enumerate(fonts) if is_struck}
    return {
        str(index): Style(formats.get(entry.get("numFmtId", "0")), entry.get("fontId") in struck)
        for index, entry in enumerate(entries)
    }


def struck_strings(archive: Archive, part: str) -> dict[int, bool]:
    """Whether a shared string is struck, for those whose own fonts decide it."""
    parser = expat.ParserCreate()
    texts: dict[int, RichText] = {}
    index = -1

    def start(tag: str, attributes: Attributes) -> None:
        nonlocal index
        name = local(tag)
        if name == "si":
            index += 1
            parser.CharacterDataHandler = None
        elif index in texts:
            texts[index].start(name, attributes)
        elif name == "r":
            texts[index] = RichText()
            parser.CharacterDataHandler = texts[index].text

    parser.StartElementHandler = start
    if part in archive:
        archive.parse(part, parser)
    return {key: struck for key, text in texts.items() if (struck := text.is_struck()) is not None}
