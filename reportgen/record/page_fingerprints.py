"""A fingerprint of what each page shows.

It covers the page's drawing, the fonts and pictures that it names, its size and its annotations,
and not the way the file stores them: saving a PDF again, or signing it, leaves it unchanged.
Stored records depend on every detail here, so a change needs a new format number.
"""

import hashlib
import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from difflib import SequenceMatcher
from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Name, Stream

# Keys that say how an object is stored, or where it hangs, and not how it looks.
_NOT_DRAWN = {"/Length", "/DL", "/Parent", "/P", "/StructParent", "/StructParents", "/Resources"}
_ENCODING = {"/Filter", "/DecodeParms"}
_NAME = re.compile(rb"/[^\s/\[\]<>(){}%]+")
_SHOWS_TEXT = "Tj TJ ' \" Do"
_DEEPEST = 60


def fingerprints(pdf: pikepdf.Pdf) -> list[str]:
    """A SHA-256 for each page, in order."""
    hasher = _Hasher()
    return [hasher.of_page(page).hex() for page in pdf.pages]


def differences(built: Sequence[str], found: Sequence[str]) -> Iterator[str]:
    """Say which pages were edited, removed, moved or added since they were built."""
    steps = SequenceMatcher(None, built, found, autojunk=False).get_opcodes()
    for step, was_from, was_to, now_from, now_to in steps:
        was, now = range(was_from + 1, was_to + 1), range(now_from + 1, now_to + 1)
        if step == "equal":
            continue
        moved = [page for page in was if built[page - 1] in found]
        gone = [page for page in was if page not in moved]
        new = [page for page in now if found[page - 1] not in built]
        twice = [page for page in now if found.count(found[page - 1]) > 1]
        edited = min(len(gone), len(new))
        yield from (f"page {page} has been edited" for page in gone[:edited])
        yield from (f"page {page} of {len(built)} has been removed" for page in gone[edited:])
        yield from (f"page {page} has been moved" for page in moved)
        yield from (f"page {page} has been added" for page in sorted({*new[edited:], *twice}))


def signature_widgets(pdf: pikepdf.Pdf) -> Iterator[tuple[int, tuple[int, int], bool]]:
    """Each signed field's widget: its page, its field, and whether it shows."""
    for number, page in enumerate(pdf.pages, start=1):
        notes: Any = page.obj.get("/Annots", [])
        for note in notes:
            if (field := _signed_field(note)) is not None:
                box = pikepdf.Rectangle(note.Rect)
                yield number, field.objgen, box.width * box.height != 0


def _signed_field(note: Any) -> Dictionary | None:
    if not isinstance(note, Dictionary) or note.get("/Subtype") != Name.Widget:
        return None
    field: Any = note if "/FT" in note else note.get("/Parent", Dictionary())
    return field if field.get("/FT") == Name.Sig and "/V" in field else None


def glyphs(holder: Any, depth: int = 0) -> Iterator[bytes]:
    """The text of a page or of one of its figures, without its positions."""
    for instruction in pikepdf.parse_content_stream(holder, _SHOWS_TEXT):
        shown: Any = instruction.operands[-1]
        if str(instruction.operator) != "Do":
            parts = shown if isinstance(shown, Array) else [shown]
            yield from (bytes(part) for part in parts if isinstance(part, pikepdf.String))
        elif (figure := holder.Resources.XObject[shown]).Subtype == Name.Form and depth < _DEEPEST:
            yield from glyphs(figure, depth + 1)


class _Hasher:
    def __init__(self) -> None:
        self._known: dict[tuple[int, int], bytes] = {}

    def of_page(self, page: pikepdf.Page) -> bytes:
        entries: Any = page.obj
        contents = entries.get("/Contents", [])
        streams = [contents] if isinstance(contents, Stream) else contents
        try:
            drawing = b"\n".join(stream.read_bytes() for stream in streams).strip()
        except (pikepdf.PdfError, TypeError, AttributeError):
            return b""
        notes = [note for note in entries.get("/Annots", []) if _signed_field(note) is None]
        shape = page.mediabox, page.cropbox, entries.get("/Rotate", 0), entries.get("/UserUnit", 1)
        extras = [entries.get(key) for key in ("/Group", "/AA")]
        return self._of([drawing, self._named_in(drawing, entries), *shape, notes, extras], 0)

    def _named_in(self, drawing: bytes, holder: Any) -> dict[str, Any]:
        """Pages share one list of resources, so each answers only for those that it names."""
        names = {name.decode("latin-1") for name in _NAME.findall(drawing)}
        names |= {"/DefaultRGB", "/DefaultGray"}
        return {
            kind + name: resources[name]
            for kind, resources in holder.get("/Resources", Dictionary()).items()
            if isinstance(resources, Dictionary)
            for name in names.intersection(resources.keys())
        }

    def _of(self, value: Any, depth: int) -> bytes:
        if isinstance(value, pikepdf.Object) and value.is_indirect:
            if value.objgen not in self._known:
                self._known[value.objgen] = b"loop"
                self._known[value.objgen] = self._digest(value, depth)
            return self._known[value.objgen]
        return self._digest(value, depth)

    def _digest(self, value: Any, depth: int) -> bytes:
        parts: list[bytes]
        if depth > _DEEPEST:
            parts = [b"too deep"]
        elif isinstance(value, Stream):
            parts = [b"stream", self._of(self._stream(value), depth + 1)]
        elif isinstance(value, dict | Dictionary):
            keys = sorted(set(value.keys()) - _NOT_DRAWN)
            parts = [b"keys", *(self._of([key, value[key]], depth + 1) for key in keys)]
        elif isinstance(value, list | Array):
            parts = [b"list", *(self._of(item, depth + 1) for item in value)]
        elif isinstance(value, bytes | pikepdf.String):
            parts = [b"bytes", bytes(value)]
        elif isinstance(value, int | Decimal) and not isinstance(value, bool):
            # Writers differ in the digits that they keep.
            parts = [b"number", f"{float(value) + 0:.5g}".encode()]
        else:
            parts = [b"word", str(value).encode(errors="replace")]
        return hashlib.sha256(b" ".join(parts)).digest()

    def _stream(self, stream: Stream) -> list[Any]:
        entries = dict(stream.items())
        try:
            data = stream.read_bytes()
            entries = {key: value for key, value in entries.items() if key not in _ENCODING}
        except pikepdf.PdfError:
            data = stream.read_raw_bytes()  # A JPEG or a damaged stream cannot be decoded.
        return [entries, data, self._named_in(data, stream) if "/Resources" in stream else {}]
