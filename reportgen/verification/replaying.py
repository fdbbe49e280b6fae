"""Compute a record's inputs again, with or without some of the corrections."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

from reportgen.analysis.result import plain
from reportgen.corrections import Correction, undoing
from reportgen.errors import ReportgenError
from reportgen.pipeline import evaluate, evaluate_studies
from reportgen.record.reading import Record
from reportgen.record.releases import has_this_code
from reportgen.render.dossier import Dossier
from reportgen.render.edition import Edition
from reportgen.verification import baseline
from reportgen.verification.comparison import Comparison


@dataclass(frozen=True)
class Computed:
    """A calculation that gave results."""

    dossier: Dossier
    results: dict[str, Any]
    # How these results compare with those stored in the record.
    comparison: Comparison


@dataclass(frozen=True)
class Refused:
    """A calculation that refused the record's inputs."""

    cause: str


class _Watched(frozenset[Correction]):
    """Corrections to undo. It notes which ones a calculation asks about."""

    def __init__(self, undone: Collection[Correction]) -> None:
        self.answers: dict[object, bool] = {}

    def __contains__(self, correction: object) -> bool:
        return self.answers.setdefault(correction, super().__contains__(correction))


class Replay:
    """The calculations made from one record's inputs, kept so that none is repeated."""

    def __init__(self, record: Record) -> None:
        self._record, self._stored = record, record.results()
        if isinstance(self._stored, dict) and record.manifest.lacks_a_file:
            self._stored.pop("approved_plan", None)
        self._made: list[tuple[_Watched, Computed | Refused]] = []

    def without(self, undone: Collection[Correction]) -> Computed | Refused:
        """Calculate with these corrections undone.

        An earlier calculation serves if it differs only in corrections that it never asked
        about.
        """
        for watched, outcome in self._made:
            if all((asked in undone) == answer for asked, answer in watched.answers.items()):
                return outcome
        with undoing(watched := _Watched(undone)):
            outcome = self._computed()
        self._made.append((watched, outcome))
        return outcome

    def those_that_matter(self, undone: Sequence[Correction]) -> list[Correction]:
        """Pick out the undone corrections that change this record's results."""
        today = self.without(())
        # Either of two corrections may hide the other, so they are put back one after another.
        needed = list(undone)
        for correction in undone:
            others = [other for other in needed if other != correction]
            outcome = self.without(others)
            if isinstance(outcome, Computed) and not outcome.comparison.other_values:
                needed = others
        # A correction also matters if it acts only on data that another one lets through.
        return [c for c in undone if c in needed or _differ(self.without([c]), today)]

    def study_alone(self, index: int) -> dict[str, Any] | None:
        """Today's results of one study, if the whole spec is refused. None if it is too."""
        try:
            spec = self._record.spec(only_study=index)
            edition = Edition(self._record.manifest.type)
            [chapter] = evaluate_studies(spec, edition).chapters
        except ReportgenError:
            return None
        results: dict[str, Any] = plain(chapter.result, public=True)
        return {"id": chapter.study.id, "kind": chapter.study.kind} | results | {"warnings": []}

    def _computed(self) -> Computed | Refused:
        """Evaluate with the original templates, since those of a record are never run."""
        manifest = self._record.manifest
        edition = Edition(manifest.type, manifest.language, None, manifest.internal, manifest.date)
        try:
            dossier = evaluate(self._record.spec(), edition)
        except ReportgenError as error:
            return Refused(str(error).splitlines()[0])
        results, same_code = dossier.results(), has_this_code(manifest)
        same_wording = same_code and not manifest.with_role("template")
        later_remarks = baseline.later_remarks(dossier, results)
        comparison = Comparison(self._stored, results, later_remarks, same_code, same_wording)
        return Computed(dossier, results, comparison)


def _differ(one: Computed | Refused, other: Computed | Refused) -> bool:
    if isinstance(one, Refused) or isinstance(other, Refused):
        return type(one) is not type(other)
    return one.comparison.other_values != other.comparison.other_values
