"""Which of a spec's documents to make."""

import datetime
import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self, get_args

from reportgen.errors import ReportgenError
from reportgen.spec.document.keys import DocumentType, Language
from reportgen.spec.root import Spec

FORMATS = ("pdf", "html", "docx")


@dataclass(frozen=True)
class Edition:
    """None leaves a choice to the spec."""

    type: str | None = None
    language: str | None = None
    templates: Path | None = None
    # Whether it shows what the customer's copy withholds.
    internal: bool = False
    # For a spec with no date.
    date: datetime.date | None = None

    def __post_init__(self) -> None:
        _check_choice("type", self.type, get_args(DocumentType))
        _check_choice("language", self.language, get_args(Language))
        if self.templates and not self.templates.is_dir():
            raise ReportgenError(
                f"{self.templates}: there is no such folder of templates; check its name"
            )

    def settled(self, spec: Spec) -> Self:
        return replace(
            self,
            type=self.type or spec.document_type,
            language=self.language or spec.document.language,
            date=spec.document.date or self.date or _today(),
        )

    def file_name(self, spec: Path, format: str) -> str:
        # The copy that holds what the customer may not see never takes the name of the customer's.
        return f"{spec.stem}{'-internal' if self.internal else ''}.{format}"


@dataclass(frozen=True)
class Order:
    """Which document to build, in which formats, and where."""

    edition: Edition
    folder: Path
    formats: Sequence[str]
    # Whether a signed PDF may be replaced.
    force: bool

    def __post_init__(self) -> None:
        for name in self.formats:
            if name not in FORMATS:
                raise ReportgenError(f"format: '{name}' is not known; use {', '.join(FORMATS)}")

    def path(self, spec: Path, format: str) -> Path:
        return self.folder / self.edition.file_name(spec, format)


def _check_choice(name: str, value: str | None, choices: tuple[str, ...]) -> None:
    if value is not None and value not in choices:
        raise ReportgenError(f"{name}: '{value}' is not known; use one of {', '.join(choices)}")


def _today() -> datetime.date:
    """In UTC, so that the time zone does not change a document."""
    if not (epoch := os.environ.get("SOURCE_DATE_EPOCH")):
        return datetime.datetime.now(datetime.UTC).date()
    try:
        return datetime.datetime.fromtimestamp(int(epoch), datetime.UTC).date()
    except (ValueError, OverflowError, OSError):
        raise ReportgenError("SOURCE_DATE_EPOCH: not a time in seconds; correct it") from None
