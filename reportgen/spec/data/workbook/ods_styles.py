"""Number formats, strike-through and row heights in an ods workbook's styles."""

import re
from typing import Literal

from reportgen.spec.data.workbook.archive import Attributes
from reportgen.spec.data.workbook.number_formats import Kind

Family = Literal["table-cell", "text"]

# Real styles have two or three ancestors. A damaged file can have a circle.
_MOST_ANCESTORS = 20


class Styles:
    """The styles met so far in a workbook's XML, each with what it inherits."""

    def __init__(self) -> None:
        self.flat_rows: set[str] = set()
        self._kinds: dict[str, Kind] = {}
        # By family and name: the attributes of a style and of its text properties.
        self._styles: dict[tuple[str, str], Attributes] = {}
        self._current: Attributes = {}

    def start(self, tag: str, attributes: Attributes) -> None:
        """Take in an opening tag, if it is part of a style."""
        name = attributes.get("style:name", "")
        if tag == "style:style":
            self._current = self._styles[attributes.get("style:family", ""), name] = attributes
        elif tag == "style:text-properties":
            lines = [attributes.get(f"style:text-line-through-{key}") for key in ("style", "type")]
            if any(lines):
                self._current["struck"] = "no" if "none" in lines else "yes"
        elif tag == "style:table-row-properties":
            is_flat = re.fullmatch(r"0*\.?0*[a-z]+", attributes.get("style:row-height", ""))
            if is_flat and attributes.get("style:use-optimal-row-height") != "true":
                self.flat_rows.add(self._current.get("style:name", ""))
        elif tag.endswith("-style"):
            # Text properties that follow belong to this other kind of style.
            self._current = {}
            if tag == "number:percentage-style":
                self._kinds[name] = Kind.PERCENT
            elif tag == "number:time-style":
                is_elapsed = attributes.get("number:truncate-on-overflow") == "false"
                self._kinds[name] = Kind.ELAPSED if is_elapsed else Kind.CLOCK
            else:
                self._kinds.pop(name, None)

    def kind(self, name: str) -> Kind | None:
        """The kind of number format that a cell style has or inherits."""
        return self._kinds.get(self._inherited("table-cell", name, "style:data-style-name") or "")

    def is_struck(self, family: Family, name: str) -> bool | None:
        """Whether a style strikes its text through, or None if it does not say."""
        found = self._inherited(family, name, "struck")
        return None if found is None else found == "yes"

    def _inherited(self, family: Family, name: str, key: str) -> str | None:
        for _ in range(_MOST_ANCESTORS):
            style = self._styles.get((family, name))
            if style is None:
                break
            if key in style:
                return style[key]
            name = style.get("style:parent-style-name", "")
        return None
