"""The one text face, shared by pages and figures. It comes from a font package."""

import io

import fontpkg_source_sans_3

FAMILY: str = fontpkg_source_sans_3.FAMILY
UPRIGHT = fontpkg_source_sans_3.ROOT / "files" / "SourceSans3[wght].ttf"
ITALIC = fontpkg_source_sans_3.ROOT / "files" / "SourceSans3-Italic[wght].ttf"


def subset(text: str) -> bytes:
    """The upright face, as WOFF, with only the characters of a text."""
    from fontTools import subset as subsetting  # Slow to import.

    options = subsetting.Options(flavor="woff", layout_features=[], hinting=False)
    font, subsetter = subsetting.load_font(UPRIGHT, options), subsetting.Subsetter(options)
    subsetter.populate(text="".join(set(text)))
    subsetter.subset(font)
    subsetting.save_font(font, file := io.BytesIO(), options)
    font.close()
    return file.getvalue()
