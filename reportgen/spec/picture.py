"""A picture named by a spec, read and checked while its error can still be located."""

import io
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated
from xml.etree import ElementTree

from pydantic import BeforeValidator, ValidationInfo

from reportgen.spec.source import InputError, quoted
from reportgen.spec.text_file import read_bytes

MOST_MEGABYTES = 20


@dataclass(frozen=True)
class Picture:
    media_type: str
    content: bytes = field(repr=False)


def _read_picture(name: object, info: ValidationInfo) -> Picture:
    if not isinstance(name, str) or not name.isprintable():
        raise InputError("a file name is expected", "write, say, logo.png")
    folder = Path((info.context or {})["folder"]).resolve()
    try:
        path = (folder / name.replace("\\", "/")).resolve()
        # A spec may come from someone else: it must not pull private files into a PDF.
        if not path.is_relative_to(folder):
            raise InputError("this is outside the spec's folder", "put a copy beside the spec")
        content = read_bytes(path, MOST_MEGABYTES)
        return Picture(_media_type(content), content)
    except InputError as error:
        raise InputError(f"{quoted(name)}: {error.cause}", error.remedy) from None
    except (OSError, RuntimeError):
        raise InputError(f"{quoted(name)} cannot be opened", "check the name") from None


def _media_type(content: bytes) -> str:
    from PIL import Image  # Slow to import, and most specs have no picture.

    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as image:
            image.load()
            return "image/png" if image.format == "PNG" else "image/jpeg"
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        pass
    try:
        if ElementTree.fromstring(content).tag.rpartition("}")[2] == "svg":
            return "image/svg+xml"
    except (ElementTree.ParseError, LookupError, ValueError):
        pass
    raise InputError("this is not a whole PNG, JPEG or SVG picture", "export it again")


PictureFile = Annotated[Picture, BeforeValidator(_read_picture)]
