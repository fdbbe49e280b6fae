"""Attach a dossier's inputs, results and manifest to its pages."""

import io
import json
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import PurePosixPath

import pikepdf
from pikepdf import Dictionary, Name

from reportgen.record import page_fingerprints
from reportgen.record.manifest import FORMAT, MANIFEST, RESULTS, File, Manifest, Role, sha256
from reportgen.render.dossier import Dossier
from reportgen.render.pdf import layout, weasyprint_internals
from reportgen.render.provenance import software, source_digest

# Not the system's table, which differs between machines.
_MEDIA_TYPES = {
    ".yaml": "application/yaml",
    ".yml": "application/yaml",
    ".json": "application/json",
    ".csv": "text/csv",
    ".tsv": "text/tab-separated-values",
    ".txt": "text/plain",
    ".html": "text/plain",
    ".css": "text/css",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".xls": "application/vnd.ms-excel",
    ".ods": "application/vnd.oasis.opendocument.spreadsheet",
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".svg": "image/svg+xml",
    ".pdf": "application/pdf",
}


@dataclass(frozen=True)
class _Enclosure:
    name: str
    role: Role
    content: bytes
    is_attached: bool = True


def environment() -> dict[str, str]:
    """What decides a PDF's pages, besides its inputs."""
    pango = weasyprint_internals.pango_version(layout.import_weasyprint())
    return software() | {"Pango": pango, "reportgen_source": source_digest()}


def sealed(content: bytes, dossier: Dossier) -> bytes:
    edition, files, taken = dossier.edition, [], {MANIFEST, RESULTS}
    with pikepdf.open(io.BytesIO(content)) as pdf:
        for item in _enclosures(dossier):
            attachment = None
            if item.is_attached:
                attachment = RESULTS if item.role == "results" else _free_name(item.name, taken)
                relationship = Name.Data if item.role == "results" else Name.Source
                _attach(pdf, attachment, item.content, relationship, dossier)
            size, fingerprint = len(item.content), sha256(item.content)
            files.append(
                File(
                    name=item.name,
                    role=item.role,
                    size=size,
                    sha256=fingerprint,
                    attachment=attachment,
                )
            )
        choices = {key: getattr(edition, key) for key in ("type", "language", "date", "internal")}
        manifest = Manifest.model_validate(
            {"format": FORMAT, **choices, "withheld": dossier.withheld, "files": files}
            | {"pages": page_fingerprints.fingerprints(pdf), "software": environment()}
        )
        text = manifest.model_dump_json(indent=2).encode()
        _attach(pdf, MANIFEST, text, Name.Supplement, dossier)
        # The manifest cannot hold its own fingerprint.
        seal = Dictionary(LastModified=_pdf_date(dossier), Private=sha256(text))
        pdf.Root.PieceInfo = Dictionary(reportgen=seal)
        del pdf.trailer["/ID"]
        pdf.save(
            file := io.BytesIO(),
            object_stream_mode=pikepdf.ObjectStreamMode.generate,
            deterministic_id=True,
            fix_metadata_version=False,
        )
    return file.getvalue()


def _enclosures(dossier: Dossier) -> Iterator[_Enclosure]:
    own, *named = dossier.spec.files
    plan = dossier.approved_plan
    yield _Enclosure(own.name, "spec", own.content)
    for file in named:
        is_withheld = plan and file.name == plan.file.name and not plan.is_attached
        yield _Enclosure(file.name, "input", file.content, not is_withheld)
    templates = dossier.wording.user_templates
    for name, content in (templates.files_in_use() if templates else {}).items():
        yield _Enclosure(name, "template", content)
    results = json.dumps(dossier.results(), indent=1, allow_nan=False, ensure_ascii=False)
    yield _Enclosure(RESULTS, "results", results.encode())


def _free_name(path: str, taken: set[str]) -> str:
    """Viewers save an attachment under its name, so that has no folder, and is not used twice."""
    name = base = PurePosixPath(path.replace("\\", "/")).name
    number = 1
    while name.casefold() in taken:
        number += 1
        name = f"{number}-{base}"
    taken.add(name.casefold())
    return name


def _attach(
    pdf: pikepdf.Pdf, name: str, content: bytes, relationship: Name, dossier: Dossier
) -> None:
    file = pikepdf.AttachedFileSpec(
        pdf,
        content,
        description=name,
        filename=name,
        mime_type=_MEDIA_TYPES.get(PurePosixPath(name).suffix.lower(), "application/octet-stream"),
        creation_date=_pdf_date(dossier),
        mod_date=_pdf_date(dossier),
        relationship=relationship,
    )
    pdf.attachments[name] = file
    # PDF/A-3 wants each attachment tied to the document.
    if file.obj not in (associated := list(pdf.Root.get("/AF", []))):
        pdf.Root.AF = pikepdf.Array([*associated, file.obj])


def _pdf_date(dossier: Dossier) -> str:
    return f"D:{str(dossier.edition.date).replace('-', '')}120000Z"
