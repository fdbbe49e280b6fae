"""Bytes, as editors on any system save them, to text with plain line ends."""

import codecs
from pathlib import Path

from reportgen.spec.source import InputError

# UTF-32 comes first: its little-endian mark starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)


def read_bytes(path: Path, most_megabytes: int) -> bytes:
    """Read a file of a limited size, or say in plain words why it cannot be read."""
    limit = most_megabytes * 1_000_000
    if path.is_dir():
        raise InputError("this is a folder", "name a file")
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except FileNotFoundError:
        raise InputError("there is no such file", "check the name and the folder") from None
    except OSError as error:
        raise InputError(
            f"the file cannot be read ({error.strerror})", "check its name and permissions"
        ) from None
    if len(content) > limit:
        raise InputError(f"the file is larger than {most_megabytes} MB", "make it smaller")
    return content


def decode(content: bytes) -> str:
    """Decode UTF-8, UTF-16, UTF-32 or Windows-1252, and refuse what may be garbled."""
    for encoding in _likely_encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            # Ctrl-Z ends files written by some DOS tools.
            text = text.lstrip("\ufeff").removesuffix("\x1a")
            return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    raise InputError("this is not a text file in one known encoding", "save it as UTF-8 text")


def _likely_encodings(content: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return (encoding,)
    if content[:1] == b"\0":
        return ("utf-16-be",)
    if content[1:2] == b"\0":
        return ("utf-16-le",)
    # Reading a file that is partly UTF-8 as Windows-1252 would garble that part in silence.
    partly_utf8 = not content.decode("utf-8", errors="ignore").isascii()
    return ("utf-8",) if partly_utf8 else ("utf-8", "cp1252")
