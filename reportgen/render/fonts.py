"""The one text face, shared by pages and figures. It comes from a font package."""

import fontpkg_source_sans_3

FAMILY: str = fontpkg_source_sans_3.FAMILY
UPRIGHT = fontpkg_source_sans_3.ROOT / "files" / "SourceSans3[wght].ttf"
ITALIC = fontpkg_source_sans_3.ROOT / "files" / "SourceSans3-Italic[wght].ttf"
