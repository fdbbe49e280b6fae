"""A spec with its results: what JSON, the terminal and the PDF are all made from."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from reportgen.analysis.result import plain
from reportgen.render.chapter import AnyChapter
from reportgen.render.edition import Edition
from reportgen.render.text.templating import Wording
from reportgen.spec.files.named_file import NamedFile
from reportgen.spec.root import FORMAT, Spec

FAILING_VERDICTS = ("not_demonstrated", "passed_at_higher_risk")


@dataclass(frozen=True)
class WordedChange:
    """One difference between two versions of a project."""

    study: str | None
    # Its topic as the JSON names it, and its old and new values as numbers or text.
    code: str
    values: Sequence[object]
    # The rest is plain text, in the document's language.
    topic: str
    item: str
    old: str
    new: str
    sentence: str
    with_study: str


@dataclass(frozen=True)
class ApprovedPlan:
    """The plan that the customer agreed, and how the spec has moved from it."""

    file: NamedFile
    title: str
    number: str | None
    revision: str | None
    date: datetime.date
    changes: Sequence[WordedChange]
    # The plan's PDF is left out if it may show what this copy withholds.
    is_attached: bool


@dataclass(frozen=True)
class Dossier:
    """The evaluated studies of one spec, with the choices of the document that shows them."""

    # In a customer's copy, this lacks the keys that are withheld.
    spec: Spec
    edition: Edition
    wording: Wording
    chapters: tuple[AnyChapter, ...]
    withheld: tuple[str, ...] = ()
    approved_plan: ApprovedPlan | None = None

    @property
    def fails_strictly(self) -> bool:
        """Whether a verdict makes `--strict` exit with 1."""
        return any(chapter.result.verdict in FAILING_VERDICTS for chapter in self.chapters)

    def results(self) -> dict[str, Any]:
        """The results as the JSON gives them."""
        with self.wording.blaming_overrides():
            results = {"format": FORMAT, "studies": list(map(_study_results, self.chapters))}
        if plan := self.approved_plan:
            changes = [
                {"study": change.study, "topic": change.code, "message": change.sentence}
                for change in plan.changes
            ]
            identity = {"file": plan.file.name, "sha256": plan.file.sha256}
            results["approved_plan"] = identity | {"changes": changes}
        return results

    def warnings(self) -> list[str]:
        """What the author of a build should know: of studies, the approved plan and templates."""
        with self.wording.blaming_overrides():
            texts = [f"{own.study.id}: {text}" for own in self.chapters for text in own.messages()]
        if self.approved_plan:
            texts += [f"approved_plan: {own.with_study}" for own in self.approved_plan.changes]
        if self.wording.user_templates:
            texts += self.wording.user_templates.warnings()
        return texts


def _study_results(chapter: AnyChapter) -> dict[str, Any]:
    warnings = [
        {"code": warning.code, "message": message}
        for warning, message in zip(chapter.result.warnings, chapter.messages(), strict=True)
    ]
    identity = {"id": chapter.study.id, "kind": chapter.study.kind}
    results: dict[str, Any] = plain(chapter.result, public=True)
    return identity | results | {"warnings": warnings}
