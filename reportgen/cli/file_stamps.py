"""Tell whether a file has changed, without reading it."""

from pathlib import Path

# None for a file that is not there.
Stamp = tuple[int, int, int] | None


def stamp(path: Path) -> Stamp:
    try:
        status = path.stat()
    except OSError:
        return None
    # Editors often save by putting a new file in place of the old one.
    return status.st_mtime_ns, status.st_size, status.st_ino
