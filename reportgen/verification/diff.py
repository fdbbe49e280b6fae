"""A PDF or a spec as a version of a project, to compare with another."""

from collections.abc import Sequence
from pathlib import Path

from reportgen import pipeline
from reportgen.compare.changes import Version, changes
from reportgen.compare.wording import in_words
from reportgen.record import reading
from reportgen.record.approved_plan import version_of
from reportgen.render.dossier import WordedChange
from reportgen.render.edition import Edition
from reportgen.render.text.templating import Wording


def compare(old: Path, new: Path, allowed: Sequence[Path]) -> tuple[list[WordedChange], list[str]]:
    """The changes in words, and what was not compared because either side withholds it."""
    (before, hidden), (after, also_hidden) = (_read(path, allowed) for path in (old, new))
    withheld = sorted({*hidden, *also_hidden})
    return in_words(changes(before, after, withheld), Wording("en")), withheld


def _read(path: Path, allowed: Sequence[Path]) -> tuple[Version, Sequence[str]]:
    if path.suffix.lower() == ".pdf":
        stored = reading.read(path)
        return version_of(stored), stored.manifest.withheld
    spec = pipeline.load(path, allowed)
    return Version(spec, None, pipeline.evaluate_studies(spec, Edition()).results()["studies"]), ()
