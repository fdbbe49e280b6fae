"""Check a record against itself: its files, its pages, its results and its signatures."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

import pikepdf

from reportgen.archive import pages, recomputing, record, signatures
from reportgen.archive.calculation import calculate
from reportgen.archive.findings import Finding
from reportgen.archive.record import MALFORMED, AlteredError, Record
from reportgen.archive.sealing import environment
from reportgen.errors import ReportgenError
from reportgen.render import fonts
from reportgen.render.dossier import Dossier
from reportgen.render.edition import Edition
from reportgen.render.formats import render
from reportgen.render.provenance import source_digest

_NOT_REDRAWN = (
    "so only their fingerprints were checked. Compare the summary with the verdicts below"
)


@dataclass(frozen=True)
class Verification:
    findings: Sequence[Finding]
    record: Record | None = None
    # As the record's inputs give it now.
    dossier: Dossier | None = None

    @property
    def failures(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.state == "FAILED"]

    @property
    def unchecked(self) -> list[str]:
        return list(dict.fromkeys(filter(None, (finding.unchecked for finding in self.findings))))


def verify(path: Path, trusted: Sequence[Path] = ()) -> Verification:
    try:
        stored = record.read(path)
    except AlteredError as error:
        return Verification([Finding("FAILED", "Attachments", error.cause)])
    findings, dossier = list(_fingerprints(stored)), None
    try:
        dossier = _recomputed(stored)
    except ReportgenError as error:
        cause = str(error).splitlines()[0]
        findings.append(Finding("FAILED", "Results", f"the inputs give no results: {cause}"))
    if dossier:
        findings += _results(stored, dossier)
        if all(finding.state != "FAILED" for finding in findings):
            findings += _redrawn(stored, dossier)
    findings += [*_withheld(stored), *_signatures(stored, trusted)]
    return Verification(findings, stored, dossier)


def _fingerprints(stored: Record) -> Iterator[Finding]:
    if stored.was_repaired:
        yield Finding("FAILED", "File", "the PDF is damaged, so viewers may not all show the same")
    attached = sum(file.attachment is not None for file in stored.manifest.files)
    checks = (
        (
            "Attachments",
            stored.attachment_faults,
            f"{attached} files, each with the SHA-256 listed",
        ),
        ("Pages", stored.page_faults, f"{len(stored.manifest.pages)} pages, each as it was built"),
    )
    for subject, check, passed in checks:
        failed = [Finding("FAILED", subject, fault) for fault in check()]
        yield from failed or [Finding("ok", subject, passed)]


def _recomputed(stored: Record) -> Dossier:
    """With our own templates, whatever the record carries."""
    manifest = stored.manifest
    edition = Edition(manifest.type, manifest.language, None, manifest.internal, manifest.date)
    return calculate(stored.spec(), edition)


def _results(stored: Record, dossier: Dossier) -> Iterator[Finding]:
    results, manifest = stored.results(), stored.manifest
    if isinstance(results, dict) and manifest.lacks_a_file:
        results.pop("approved_plan", None)
    same_release = manifest.software.get("reportgen_source") == source_digest()
    same_wording = same_release and not manifest.with_role("template")
    return recomputing.findings(results, dossier.results(), same_wording)


def _redrawn(stored: Record, dossier: Dossier) -> Iterator[Finding]:
    """Whoever edits a page can edit the manifest too, but not what the inputs would print."""
    if obstacle := _obstacle_to_redrawing(stored):
        yield Finding("not checked", "Wording", f"the pages {obstacle}, {_NOT_REDRAWN}")
        return
    with pikepdf.open(io.BytesIO(render(dossier, "pdf")[0])) as drawn:
        if tuple(pages.fingerprints(drawn)) == stored.manifest.pages:
            yield Finding("ok", "Wording", "the inputs print exactly these pages")
        elif not _has_only_our_fonts(drawn):
            yield Finding(
                "not checked", "Wording", f"the pages use this system's fonts, {_NOT_REDRAWN}"
            )
        elif differing := _pages_with_other_text(stored.pdf, drawn):
            text = f"page {differing[0]} does not say what the inputs print"
            yield Finding("FAILED", "Wording", text)
        else:
            text = "the inputs print the same text, but draw it otherwise: read with care"
            yield Finding("not checked", "Wording", text)


def _obstacle_to_redrawing(stored: Record) -> str | None:
    if stored.manifest.with_role("template"):
        return "come from the author's own templates, which verify never runs"
    if stored.manifest.lacks_a_file:
        return "depend on a file that is withheld"
    try:
        here = environment()
    except ReportgenError:
        return "cannot be drawn again without Pango"
    return (
        "were drawn by other versions of the software" if here != stored.manifest.software else None
    )


def _has_only_our_fonts(drawn: pikepdf.Pdf) -> bool:
    names = (str(font.get("/BaseFont")) for font in drawn.pages[0].Resources.Font.values())
    return all(fonts.FAMILY.replace(" ", "-") in name for name in names)


def _pages_with_other_text(pdf: pikepdf.Pdf, drawn: pikepdf.Pdf) -> list[int]:
    try:
        texts = [[b"".join(pages.glyphs(page)) for page in side.pages] for side in (pdf, drawn)]
    except MALFORMED:
        return [1]
    return [n for n, (own, ours) in enumerate(zip_longest(*texts), start=1) if own != ours]


def _withheld(stored: Record) -> Iterator[Finding]:
    if withheld := stored.manifest.withheld:
        text = (
            f"this copy withholds the supplier's {' and '.join(withheld)}, and carries a spec "
            "written out without them. No verdict depends on them, but the choice of plan may have"
        )
        yield Finding("not checked", "Withheld", text, f"the withheld {' and '.join(withheld)}")
    if stored.manifest.lacks_a_file:
        text = "the approved plan is not attached, so the list of changes from it was not checked"
        yield Finding("not checked", "Withheld", text, "the changes from the approved plan")


def _signatures(stored: Record, trusted: Sequence[Path]) -> Iterator[Finding]:
    try:
        count = len(list(signatures.signed_fields(stored.pdf)))
        widgets = list(pages.signature_widgets(stored.pdf))
    except MALFORMED:
        yield Finding("FAILED", "Signature", "the list of signatures is damaged")
        return
    if len({field for _, field, _ in widgets}) > count:
        yield Finding("FAILED", "Signature", "a page has a signature's stamp with no signature")
    for number in sorted({number for number, _, is_visible in widgets if is_visible}):
        text = f"a signer's stamp was put on page {number}: see that it hides nothing"
        yield Finding("not checked", "Signature", text, "what a stamp hides")
    if not count:
        yield signatures.unsigned(bool(trusted))
    elif not signatures.can_sign():
        text = (
            "the file is signed or time-stamped, but checking that needs the sign extra; "
            f"{signatures.SIGN_EXTRA}"
        )
        yield Finding("set-up", "Signature", text)
    else:
        from reportgen.archive import signature_checks  # Needs the sign extra.

        yield from signature_checks.check(stored.content, count, trusted)
