"""Which release built a record, and which corrections have come since."""

import re

from reportgen import corrections
from reportgen.record.manifest import Manifest
from reportgen.render.provenance import source_digest


def has_this_code(manifest: Manifest) -> bool:
    """Whether the very code and templates that are running built the record."""
    return manifest.software.get("reportgen_source") == source_digest()


def release_of(manifest: Manifest) -> str:
    """The release that built a record. Only digits are kept, since the text may be forged."""
    return ".".join(map(str, _numbers(manifest.software.get("reportgen", ""))))


def corrections_since(manifest: Manifest) -> tuple[corrections.Correction, ...]:
    """The corrections that came after the release that built a record."""
    built_by = _numbers(release_of(manifest))
    if has_this_code(manifest) or not built_by:
        return ()
    return tuple(each for each in corrections.CORRECTIONS if _numbers(each.release) > built_by)


def _numbers(version: str) -> tuple[int, ...]:
    match = re.match(r"(\d{1,9})\.(\d{1,9})\.(\d{1,9})", version, re.ASCII)
    return tuple(map(int, match.groups())) if match else ()
