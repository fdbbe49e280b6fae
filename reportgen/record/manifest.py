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
    """One input, template or file of results that the record lists."""

    # As the spec writes it; for a template, its path in the folder of templates.
    name: str
    role: Role
    size: int
    sha256: str
    # Its name among the PDF's attachments. None for a file that this copy withholds.
    attachment: str | None


class Manifest(_Part):
    """Which document was built, from which files, and by which software."""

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
        """Whether a listed file is withheld. Only an approved plan ever is."""
        return any(file.attachment is None for file in self.files)

    def with_role(self, role: Role) -> list[File]:
        """The listed files of one sort, such as the templates."""
        return [file for file in self.files if file.role == role]


def sha256(content: bytes) -> str:
    """A fingerprint as the manifest writes it, in hexadecimal."""
    return hashlib.sha256(content).hexdigest()
