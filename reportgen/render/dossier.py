"""A spec with its results: what JSON, the terminal and the PDF are all made from."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self, get_args

from reportgen.errors import ReportgenError
from reportgen.render.study_view import StudyView
from reportgen.render.templating import Wording
from reportgen.spec.document import DocumentType, Language
from reportgen.spec.root import FORMAT, Spec
from reportgen.studies.evaluation import Progress, evaluate_studies
from reportgen.studies.result import plain

FAILING_VERDICTS = ("not_demonstrated", "passed_at_higher_risk")


@dataclass(frozen=True)
class Dossier:
    spec: Spec
    type: str
    wording: Wording
    views: tuple[StudyView, ...]
    # What this copy leaves out; and whether it shows what the customer's copy would not.
    withheld: tuple[str, ...]
    is_internal: bool

    @classmethod
    def of(
        cls,
        spec: Spec,
        document_type: str | None,
        language: str | None,
        progress: Progress | None,
        templates: Path | None,
        internal: bool,
    ) -> Self:
        """`document_type` None evaluates the spec as it is. A plan or a tender leaves tests'
        results out, and any document leaves out what is withheld."""
        _check_choice("type", document_type, get_args(DocumentType))
        _check_choice("language", language, get_args(Language))
        if templates and not templates.is_dir():
            raise ReportgenError(
                f"{templates}: there is no such folder of templates; check its name"
            )
        wording = Wording(language or spec.document.language, templates and templates.resolve())
        studies = spec.studies
        if document_type in ("plan", "tender"):
            studies = tuple(study.before_test() for study in studies)
        results = evaluate_studies(studies, spec.source, progress)
        withheld = spec.document.withhold if document_type and not internal else ()
        if withheld:
            from reportgen.studies.withholding import without  # Imports kinds that may be unused.

            studies = tuple(without(study, withheld) for study in studies)
            results = evaluate_studies(studies, spec.source, progress)
        views = tuple(StudyView(*pair, wording) for pair in zip(studies, results, strict=True))
        return cls(spec, document_type or spec.document_type, wording, views, withheld, internal)

    @property
    def fails_strictly(self) -> bool:
        return any(view.result.verdict in FAILING_VERDICTS for view in self.views)

    def results(self) -> dict[str, Any]:
        return {"format": FORMAT, "studies": [_study_results(view) for view in self.views]}


def _study_results(view: StudyView) -> dict[str, Any]:
    warnings = [
        {"code": warning.code, "message": message}
        for warning, message in zip(view.result.warnings, view.messages(), strict=True)
    ]
    identity = {"id": view.study.id, "kind": view.study.kind}
    results: dict[str, Any] = plain(view.result, public=True)
    return identity | results | {"warnings": warnings}


def _check_choice(name: str, value: str | None, choices: tuple[str, ...]) -> None:
    if value is not None and value not in choices:
        raise ReportgenError(f"{name}: '{value}' is not known; use one of {', '.join(choices)}")
