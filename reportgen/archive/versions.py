"""A PDF or a spec as a version of a project, to compare with another."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from reportgen.archive import record
from reportgen.archive.record import ANOTHER_COPY, AlteredError, Record, RecordError
from reportgen.errors import SpecError
from reportgen.render.changes import WordedChange, in_words
from reportgen.render.dossier import Dossier
from reportgen.render.templating import Wording
from reportgen.spec import loading
from reportgen.studies.changes import Version, changes
from reportgen.studies.withholding import withheld_keys


@dataclass(frozen=True)
class Comparison:
    changes: Sequence[WordedChange]
    # What either side withholds, and so is not compared.
    withheld: Sequence[str]


def compare(old: Path, new: Path, allowed: Sequence[Path]) -> Comparison:
    (before, hidden), (after, also_hidden) = (_read(path, allowed) for path in (old, new))
    withheld = sorted({*hidden, *also_hidden})
    found = changes(before, after, withheld_keys(withheld))
    return Comparison(in_words(found, Wording("en")), withheld)


def version_of(stored: Record) -> Version:
    """With the results that the PDF holds: they are what its reader saw."""
    stored.require_intact()
    try:
        spec = stored.spec_as_built()
    except SpecError as error:
        cause = f"the spec in this PDF cannot be read ({error.problems[0]})"
        raise RecordError(stored.path, cause, "upgrade reportgen") from None
    try:
        version = Version(spec, stored.manifest.type, stored.results()["studies"])
        changes(version, version)  # Reads every part of the results that a comparison will.
    except (LookupError, TypeError, ValueError, AttributeError):
        cause = "this PDF was altered: its results are not those of its spec"
        raise AlteredError(stored.path, cause, ANOTHER_COPY) from None
    return version


def _read(path: Path, allowed: Sequence[Path]) -> tuple[Version, Sequence[str]]:
    if path.suffix.lower() == ".pdf":
        stored = record.read(path)
        return version_of(stored), stored.manifest.withheld
    spec = loading.load(path, allowed)
    return Version(spec, None, Dossier.of(spec, None).results()["studies"]), ()
