"""A PDF or a spec as a version of a project, to compare with another."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from reportgen import pipeline
from reportgen.compare.changes import Version, changes
from reportgen.compare.wording import in_words
from reportgen.record import reading
from reportgen.record.approved_plan import version_of
from reportgen.render.dossier import WordedChange
from reportgen.render.edition import Edition
from reportgen.render.text.templating import Wording


@dataclass(frozen=True)
class Comparison:
    changes: Sequence[WordedChange]
    # What either side withholds, and so is not compared.
    withheld: Sequence[str]


def compare(old: Path, new: Path, allowed: Sequence[Path]) -> Comparison:
    (before, hidden), (after, also_hidden) = (_read(path, allowed) for path in (old, new))
    withheld = sorted({*hidden, *also_hidden})
    found = changes(before, after, withheld)
    return Comparison(in_words(found, Wording("en")), withheld)


def _read(path: Path, allowed: Sequence[Path]) -> tuple[Version, Sequence[str]]:
    if path.suffix.lower() == ".pdf":
        stored = reading.read(path)
        return version_of(stored), stored.manifest.withheld
    spec = pipeline.load(path, allowed)
    return Version(spec, None, pipeline.evaluate_studies(spec, Edition()).results()["studies"]), ()
