"""The XML parts of a zipped workbook."""

import io
import zipfile
from collections.abc import Callable
from xml.parsers import expat

from reportgen.spec.source import InputError

ZIP_START = b"PK\x03\x04"
MOST_UNPACKED_BYTES = 250_000_000

Attributes = dict[str, str]


class Archive:
    """A zipped workbook of a safe size, whose parts are found whatever their letter case."""

    def __init__(self, content: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        parts = self._zip.infolist()
        if sum(part.file_size for part in parts) > MOST_UNPACKED_BYTES:
            cause = f"the workbook unpacks to over {MOST_UNPACKED_BYTES // 10**6} MB"
            raise InputError(cause, "save the sheet as CSV")
        self._parts = {_key(part.filename): part for part in parts}

    def __contains__(self, name: str) -> bool:
        return _key(name) in self._parts

    def parse(self, name: str, parser: expat.XMLParserType) -> None:
        """Feed a part to a parser in pieces, so that no tree is held in memory."""
        parser.buffer_text = True
        parser.EntityDeclHandler = _refuse_entity
        with self._zip.open(self._parts[_key(name)]) as part:
            # Some programs write a line break before the XML declaration.
            piece = part.read(1 << 20).lstrip()
            while piece:
                parser.Parse(piece, False)
                piece = part.read(1 << 20)
        parser.Parse(b"", True)

    def walk(self, name: str, visit: Callable[[list[str], Attributes], None]) -> None:
        """Visit each element of a part, with the unprefixed names from the root down to it."""
        path: list[str] = []

        def start(tag: str, attributes: Attributes) -> None:
            path.append(local(tag))
            visit(path, {local(key): value for key, value in attributes.items()})

        parser = expat.ParserCreate()
        parser.StartElementHandler = start
        parser.EndElementHandler = lambda _: path.pop()
        self.parse(name, parser)


def local(name: str) -> str:
    """Drop the namespace prefix of an XML name."""
    return name.rpartition(":")[2]


def is_true(value: str | None) -> bool:
    """Read an XML boolean."""
    return value in ("1", "true")


def _key(name: str) -> str:
    return name.replace("\\", "/").lstrip("/").lower()


def _refuse_entity(*_: object) -> None:
    raise ValueError("no spreadsheet declares entities, and they can expand without limit")
