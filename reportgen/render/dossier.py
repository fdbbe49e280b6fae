"""A spec with its results: what JSON, the terminal and the PDF are all made from."""

from dataclasses import dataclass
from typing import Any, Self, get_args

from reportgen.errors import ReportgenError
from reportgen.render.study_view import StudyView
from reportgen.spec.document import DocumentType, Language
from reportgen.spec.root import FORMAT, Spec
from reportgen.studies.evaluation import Progress, evaluate_studies
from reportgen.studies.result import plain

FAILING_VERDICTS = ("not_demonstrated", "passed_at_higher_risk")


@dataclass(frozen=True)
class Dossier:
    spec: Spec
    type: str
    language: str
    views: tuple[StudyView, ...]

    @classmethod
    def of(
        cls,
        spec: Spec,
        document_type: str | None,
        language: str | None,
        progress: Progress | None,
    ) -> Self:
        """`document_type` None evaluates the spec as it is; a plan leaves tests' results out."""
        _check_choice("type", document_type, get_args(DocumentType))
        _check_choice("language", language, get_args(Language))
        language = language or spec.document.language
        studies = spec.studies
        if document_type == "plan":
            studies = tuple(study.before_test() for study in studies)
        results = evaluate_studies(studies, spec.source, progress)
        views = (StudyView(*pair, language) for pair in zip(studies, results, strict=True))
        return cls(spec, document_type or spec.document_type, language, tuple(views))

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
