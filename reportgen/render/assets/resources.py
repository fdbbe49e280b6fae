"""Everything that a page may load, held in memory under stable addresses."""

import hashlib
from collections.abc import Callable, Mapping
from typing import Any

from reportgen.spec.document.picture import SVG

BASE_URL = "reportgen:/"


class Resources:
    """The media type and content of each file, by its address."""

    def __init__(self) -> None:
        self.files: dict[str, tuple[str, bytes]] = {}

    def add(self, name: str, media_type: str, make: Callable[[], bytes]) -> str:
        """Return the address of a file, which is made only the first time."""
        url = BASE_URL + name
        if url not in self.files:
            self.files[url] = media_type, make()
        return url

    def picture(self, picture: Mapping[str, Any]) -> str:
        """Add a logo or a photograph, as a template holds it, and return its address."""
        from reportgen.render.assets.pictures import printable, without_imports  # Slow to import.

        media_type, content = picture["media_type"], picture["content"]
        name = f"picture-{hashlib.sha256(content).hexdigest()[:16]}"
        if media_type == SVG:
            return self.add(name, SVG, lambda: without_imports(content))
        return self.add(name, media_type, lambda: printable(content)[1])
