"""Check each signature of a PDF, offline."""

import io
import logging
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from pyhanko.keys import load_certs_from_pemder_data
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import validation
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko.sign.validation.status import SignatureCoverageLevel
from pyhanko_certvalidator import ValidationContext

from reportgen.errors import ReportgenError
from reportgen.record import key_usage
from reportgen.spec.files.text_file import read_bytes
from reportgen.spec.source import InputError, quoted
from reportgen.verification.findings import Finding, unsigned

_SUBJECT = "Signature"

# pyHanko logs a traceback for each signer that it does not know, which is the ordinary case.
for _name in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_name).addHandler(logging.NullHandler())


def check(content: bytes, expected: int, trusted: Sequence[Path]) -> Iterator[Finding]:
    """Report on each signature and signer. Fewer than `expected` means that one is damaged."""
    roots = [certificate for path in trusted for certificate in _certificates(path)]
    try:
        signatures = PdfFileReader(io.BytesIO(content), strict=False).embedded_signatures
        found = [finding for signature in signatures for finding in _check(signature, roots)]
    except Exception:  # A damaged signature can fail in any layer, from PDF down to ASN.1.
        signatures, found = [], []
    yield from found
    if len(signatures) < expected:
        yield Finding("FAILED", _SUBJECT, "a signature is damaged, and cannot be read")
    elif all(map(_is_time_stamp, signatures)):
        yield unsigned(bool(trusted), is_stamped=True)


def _is_time_stamp(signature: Any) -> bool:
    """pyHanko lists these among the signatures, but anyone can have any file time-stamped."""
    return bool(signature.sig_object_type == "/DocTimeStamp")


def _certificates(path: Path) -> list[Any]:
    try:
        certificates = list(load_certs_from_pemder_data(read_bytes(path, 5)))
        named = [certificate for certificate in certificates if certificate.subject.native]
    except InputError as error:
        raise ReportgenError(f"{path}: {error}") from None
    except (ValueError, TypeError):
        named = []
    if not named:  # A PEM file may hold only a key, and trusting nobody must not pass everybody.
        raise ReportgenError(f"{path}: this is not a certificate; give one in PEM or DER")
    return named


def _check(signature: Any, roots: list[Any]) -> Iterator[Finding]:
    # A certificate will have expired when the archive is opened, so it is judged as of signing.
    moment = signature.self_reported_timestamp
    context = ValidationContext(trust_roots=roots, allow_fetching=False, moment=moment)
    status: Any
    if _is_time_stamp(signature):
        status, what = validation.validate_pdf_timestamp(signature, context), "time-stamped"
    else:
        usage = KeyUsageConstraints(key_usage=key_usage.SIGNING)
        status = validation.validate_pdf_signature(
            signature, context, context, key_usage_settings=usage
        )
        what = "signed"
    certificate = status.signing_cert
    subject = certificate.subject
    who = quoted(subject.native.get("common_name") or subject.human_friendly)
    if not (status.intact and status.valid):
        yield Finding("FAILED", _SUBJECT, f"the file is not the one {what} by {who}")
    elif not _only_signed_since(status):
        yield Finding("FAILED", _SUBJECT, f"the file was changed after it was {what} by {who}")
    elif _is_time_stamp(signature):
        yield Finding("ok", _SUBJECT, f"{what} by {who}, and not altered since")
        text = f"neither the time nor the identity of {who} is checked"
        yield Finding("not checked", "Time stamp", text)
    else:
        when = f" on {moment:%Y-%m-%d}, by the signer's own clock" if moment else ""
        yield Finding("ok", _SUBJECT, f"{what} by {who}{when}, and not altered since")
        yield _identity(who, certificate, status.trusted, bool(roots))


def _only_signed_since(status: Any) -> bool:
    if status.coverage == SignatureCoverageLevel.ENTIRE_FILE:
        return True
    return bool(
        status.coverage == SignatureCoverageLevel.ENTIRE_REVISION
        and status.modification_level <= ModificationLevel.FORM_FILLING
        and status.docmdp_ok is not False
    )


def _identity(who: str, certificate: Any, is_trusted: bool, has_roots: bool) -> Finding:
    if has_roots and (fault := key_usage.fault(certificate)):
        return Finding("FAILED", "Signer", f"the certificate of {who} {fault}")
    if is_trusted:
        text = f"{who} is vouched for by a certificate that you trust; revocation is not checked"
        return Finding("ok", "Signer", text, "revocation")
    if has_roots:
        return Finding("FAILED", "Signer", f"no certificate given to --trust vouches for {who}")
    return Finding(
        "not checked",
        "Signer",
        f"anyone can make a key called {who}. Give its issuer's certificate to --trust, or ask "
        f"the signer whether their certificate has the SHA-256 {certificate.sha256.hex()}",
        "who signed",
    )
