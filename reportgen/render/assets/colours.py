"""The supplier's accent colour, and the tints that go with it."""

from dataclasses import dataclass
from typing import Self

# WCAG's least contrast for text on white.
_LEAST_CONTRAST = 4.5

Rgb = tuple[float, ...]


@dataclass(frozen=True)
class Palette:
    """The three colours of a document, as CSS writes them."""

    accent: str = "#17496e"
    bar: str = "#7f9fb9"
    pale: str = "#e9f0f6"

    @classmethod
    def of(cls, accent: str | None) -> Self:
        """The palette for an accent. One too light for headings and curves is darkened."""
        if accent is None:
            return cls()
        given = text = tuple(int(accent[at : at + 2], 16) / 255 for at in (1, 3, 5))
        while 1.05 / (_luminance(text) + 0.05) < _LEAST_CONTRAST:
            text = tuple(part * 0.97 for part in text)
        return cls(_hex(text), _hex(_tint(text, 0.5)), _hex(_tint(given, 0.9)))

    def recoloured(self, svg: bytes) -> bytes:
        """Give these colours to a figure, which is always drawn in the default ones."""
        for old, new in zip(vars(Palette()).values(), vars(self).values(), strict=True):
            svg = svg.replace(f": {old}".encode(), f": {new}".encode())
        return svg


def _luminance(colour: Rgb) -> float:
    linear = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in colour)
    return float(sum(w * c for w, c in zip((0.2126, 0.7152, 0.0722), linear, strict=True)))


def _tint(colour: Rgb, white: float) -> Rgb:
    return tuple(part + (1 - part) * white for part in colour)


def _hex(colour: Rgb) -> str:
    return "#" + "".join(f"{round(part * 255):02x}" for part in colour)
