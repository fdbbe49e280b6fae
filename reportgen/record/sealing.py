"""Attach a dossier's inputs, results and manifest to its pages."""

import io
import json
from collections.abc import Iterator
from pathlib import PurePosixPath

import pikepdf
from pikepdf import Dictionary, Name

from reportgen.record import page_fingerprints
from reportgen.record.manifest import FORMAT, MANIFEST, RESULTS, File, Manifest, Role, sha256
from reportgen.render.dossier import Dossier
from reportgen.render.pdf import layout, weasyprint_internals
from reportgen.render.provenance import software, source_digest

# The system's own table is not used, because it differs between machines.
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


def environment() -> dict[str, str]:
    """What decides a PDF's pages, besides its inputs."""
    pango = weasyprint_internals.pango_version(layout.import_weasyprint())
    return software() | {"Pango": pango, "reportgen_source": source_digest()}


def sealed(content: bytes, dossier: Dossier) -> bytes:
    """Turn a PDF's pages into a record, whose bytes depend only on what it holds."""
    edition, files, taken = dossier.edition, [], {MANIFEST, RESULTS}
    plan, date = dossier.approved_plan, f"D:{str(edition.date).replace('-', '')}120000Z"
    with pikepdf.open(io.BytesIO(content)) as pdf:
        for name, role, data in _enclosures(dossier):
            attachment = None
            if not (role == "input" and plan and name == plan.file.name and not plan.is_attached):
                attachment = RESULTS if role == "results" else _free_name(name, taken)
                _attach(
                    pdf, attachment, data, Name.Data if role == "results" else Name.Source, date
                )
            files.append(
                File(
                    name=name, role=role, size=len(data), sha256=sha256(data), attachment=attachment
                )
            )
        choices = {key: getattr(edition, key) for key in ("type", "language", "date", "internal")}
        manifest = Manifest.model_validate(
            {"format": FORMAT, **choices, "withheld": dossier.withheld, "files": files}
            | {"pages": page_fingerprints.fingerprints(pdf), "software": environment()}
        )
        text = manifest.model_dump_json(indent=2).encode()
        _attach(pdf, MANIFEST, text, Name.Supplement, date)
        # The manifest cannot hold its own fingerprint.
        seal = Dictionary(LastModified=date, Private=sha256(text))
        pdf.Root.PieceInfo = Dictionary(reportgen=seal)
        del pdf.trailer["/ID"]
        pdf.save(
            file := io.BytesIO(),
            object_stream_mode=pikepdf.ObjectStreamMode.generate,
            deterministic_id=True,
            fix_metadata_version=False,
        )
    return file.getvalue()


def _enclosures(dossier: Dossier) -> Iterator[tuple[str, Role, bytes]]:
    own, *named = dossier.spec.files
    yield own.name, "spec", own.content
    for file in named:
        yield file.name, "input", file.content
    templates = dossier.wording.user_templates
    for name, content in (templates.files_in_use() if templates else {}).items():
        yield name, "template", content
    results = json.dumps(dossier.results(), indent=1, allow_nan=False, ensure_ascii=False)
    yield RESULTS, "results", results.encode()


def _free_name(path: str, taken: set[str]) -> str:
    """Viewers save an attachment under its name, so that has no folder, and is not used twice."""
    name = base = PurePosixPath(path.replace("\\", "/")).name
    number = 1
    while name.casefold() in taken:
        number += 1
        name = f"{number}-{base}"
    taken.add(name.casefold())
    return name


def _attach(pdf: pikepdf.Pdf, name: str, content: bytes, relationship: Name, date: str) -> None:
    file = pikepdf.AttachedFileSpec(
        pdf,
        content,
        description=name,
        filename=name,
        mime_type=_MEDIA_TYPES.get(PurePosixPath(name).suffix.lower(), "application/octet-stream"),
        creation_date=date,
        mod_date=date,
        relationship=relationship,
    )
    pdf.attachments[name] = file
    # PDF/A-3 wants each attachment tied to the document.
    if file.obj not in (associated := list(pdf.Root.get("/AF", []))):
        pdf.Root.AF = pikepdf.Array([*associated, file.obj])
