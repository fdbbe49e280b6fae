"""A PDF's type, language and date need not be in its spec. `extract` keeps them in a file beside
the spec, and `build` follows it for as long as the inputs are the very same."""

import datetime
import json
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from reportgen.errors import ReportgenError, SpecError
from reportgen.render.edition import Edition
from reportgen.spec.root import Spec

if TYPE_CHECKING:
    from reportgen.record.reading import Record

SUFFIX = ".build.json"


def choices_to_keep(record: "Record") -> bytes | None:
    """The content of the file of choices, or None if the spec alone gives them."""
    manifest = record.manifest
    choices = manifest.type, manifest.language, manifest.date
    try:
        spec = record.spec_as_built()
    except SpecError:
        return None
    if choices == (spec.document_type, spec.document.language, spec.document.date):
        return None
    kept = {"type": manifest.type, "language": manifest.language, "date": str(manifest.date)}
    return json.dumps(kept | {"inputs": _fingerprints(spec)}, indent=2).encode()


def as_extracted(spec: Spec, asked: Edition) -> tuple[Edition, Path | None]:
    """Return the edition to build, and the file of choices that `extract` wrote, if it applies."""
    path = spec.source.path.with_suffix(SUFFIX)
    if path.is_symlink() or not path.is_file():
        return asked, None
    try:
        kept = json.loads(path.read_bytes())
        if kept["inputs"] != _fingerprints(spec):
            return asked, None
        edition = replace(
            asked,
            type=asked.type or kept["type"],
            language=asked.language or kept["language"],
            date=datetime.date.fromisoformat(kept["date"]),
        )
    except (OSError, ValueError, LookupError, TypeError, ReportgenError):
        raise ReportgenError(f"{path}: this is not as extract wrote it; delete it") from None
    return edition, path


def _fingerprints(spec: Spec) -> list[str]:
    return [file.sha256 for file in spec.files]
