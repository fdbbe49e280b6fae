"""Cut each font of a PDF down to the glyphs that it uses.

WeasyPrint would do it with a system library that many machines lack, and warn where they do.
It then fixes a variable font's weight in Python, which takes a sixth of a build.
"""

from collections.abc import Callable, Collection
from functools import partial
from typing import Any

import uharfbuzz
from uharfbuzz import SubsetFlags

# The text is already shaped.
_SHAPING_TABLES = (b"BASE", b"GDEF", b"GPOS", b"GSUB", b"JSTF")


class SubsetFonts(dict[object, Any]):
    """Stands in for the `fonts` of WeasyPrint's document."""

    def __setitem__(self, key: object, font: Any) -> None:
        font.subset = partial(_subset, font, font.subset)
        super().__setitem__(key, font)


def _subset(font: Any, fallback: Callable[..., None], used: Collection[int], hinting: bool) -> None:
    face, wanted = uharfbuzz.Face(font.file_content, font.index), uharfbuzz.SubsetInput()
    wanted.glyph_set.update(set(used))
    wanted.drop_table_tag_set.update({int.from_bytes(tag) for tag in _SHAPING_TABLES})
    # The pages name glyphs by number, and so does `verify` when it compares their text.
    wanted.flags = SubsetFlags.RETAIN_GIDS | SubsetFlags.DESUBROUTINIZE | SubsetFlags.NO_HINTING
    axes = [axis.tag for axis in face.axis_infos]
    if fixes_weight := axes == ["wght"] and "glyf" in font.tables:
        wanted.pin_axis_location(face, "wght", font.variations.get("wght", font.weight))
    try:
        font.file_content = uharfbuzz.subset(face, wanted).blob.data
    except RuntimeError:
        fallback(used, hinting)
        return
    if fixes_weight:
        font.tables.remove("fvar")
