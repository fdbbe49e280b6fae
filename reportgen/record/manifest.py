"""The manifest that a PDF carries. It is a stored format: docs/records.md describes it."""

import datetime
import hashlib
from typing import Literal

from pydantic import BaseModel, ConfigDict

from reportgen.spec.document.keys import DocumentType, Language
from reportgen.spec.model import Secret

FORMAT = 1
MANIFEST, RESULTS = "manifest.json", "results.json"

Role = Literal["spec", "input", "template", "results"]


class _Part(BaseModel):
    model_config = ConfigDict(frozen=True)


class File(_Part):
    # As the spec writes it; for a template, its path in the folder of templates.
    name: str
    role: Role
    size: int
    sha256: str
    # Its name among the PDF's attachments. None for a file that this copy withholds.
    attachment: str | None


class Manifest(_Part):
    format: int
    type: DocumentType
    language: Language
    date: datetime.date
    internal: bool
    withheld: tuple[Secret, ...]
    files: tuple[File, ...]
    pages: tuple[str, ...]
    software: dict[str, str]

    @property
    def lacks_a_file(self) -> bool:
        """Only an approved plan is ever left out."""
        return any(file.attachment is None for file in self.files)

    def with_role(self, role: Role) -> list[File]:
        return [file for file in self.files if file.role == role]


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
