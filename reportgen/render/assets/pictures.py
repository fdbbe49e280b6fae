"""Users' pictures, in a form that an archival PDF may hold."""

import io
import logging
import re

from PIL import Image, ImageCms, ImageOps

from reportgen.spec.document.picture import SVG

_FORMATS = ("PNG", "JPEG", "GIF", "WEBP", "BMP")
_IMPORT = re.compile(rb"""@import\s*(?:url\([^)<]*\)|"[^"<]*"|'[^'<]*')[^;<]*;?""", re.I)
_AS_THEY_ARE = ("RGB", "RGBA", "L", "LA")


def printable(content: bytes) -> tuple[str, bytes]:
    """Return a media type, and the picture in 8-bit RGB or grey.

    PDF/A allows no CMYK beside an sRGB output intent. Other formats are refused, since Pillow
    would hand some of them to another program.
    """
    if content.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<"):
        return SVG, without_imports(content)
    with Image.open(io.BytesIO(content), formats=_FORMATS) as image:
        kind = "JPEG" if image.format in ("JPEG", "MPO") else "PNG"
        if image.mode not in _AS_THEY_ARE or image.format != kind:
            converted = _in_rgb(ImageOps.exif_transpose(image))
            converted.save(file := io.BytesIO(), kind, quality=95, icc_profile=None)
            content = file.getvalue()
    return f"image/{kind.lower()}", content


def without_imports(svg: bytes) -> bytes:
    """Remove an SVG's requests for web fonts, on which WeasyPrint gives up the picture."""
    bare, count = _IMPORT.subn(b"", svg)
    if count:
        logging.getLogger("weasyprint").warning(
            "an SVG imports a style sheet, which was not loaded; convert its text to outlines"
        )
    return bare


def _in_rgb(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):
        return image.point(lambda level: level / 257).convert("L")
    if image.mode == "CMYK" and (profile := image.info.get("icc_profile")):
        try:
            srgb = ImageCms.createProfile("sRGB")
            if mapped := ImageCms.profileToProfile(
                image, io.BytesIO(profile), srgb, outputMode="RGB"
            ):
                return mapped
        except ImageCms.PyCMSError:
            pass  # The plain conversion below is near enough.
    return image.convert("RGBA" if image.has_transparency_data else "RGB")
