"""A picture named by a spec, read and checked while its error can still be located."""

import io
from dataclasses import dataclass, field
from typing import Annotated
from xml.etree import ElementTree

from pydantic import BeforeValidator, ValidationInfo

from reportgen.spec.files.named_file import named_file
from reportgen.spec.source import InputError

SVG = "image/svg+xml"
MOST_MEGABYTES = 20


@dataclass(frozen=True)
class Picture:
    """A PNG, JPEG or SVG file that is known to open."""

    media_type: str
    content: bytes = field(repr=False)


def _read_picture(name: object, info: ValidationInfo) -> Picture:
    file = named_file(name, info, MOST_MEGABYTES)
    return Picture(_media_type(file.content), file.content)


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
            return SVG
    except (ElementTree.ParseError, LookupError, ValueError):
        pass
    raise InputError("this is not a whole PNG, JPEG or SVG picture", "export it again")


PictureFile = Annotated[Picture, BeforeValidator(_read_picture)]
