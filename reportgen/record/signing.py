"""Add a PAdES signature with the user's own key. Nothing goes to the network."""

import datetime
import io
from pathlib import Path

from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.misc import PdfError
from pyhanko.sign import fields, signers
from pyhanko.sign.general import SigningError

from reportgen.errors import ReportgenError
from reportgen.record import key_usage
from reportgen.record.reading import Record
from reportgen.spec.files.text_file import read_bytes
from reportgen.spec.source import InputError


class WrongPasswordError(ReportgenError):
    """Also raised for a file that is no key: PKCS#12 does not tell the two apart."""


def load_key(path: Path, password: str | None) -> signers.SimpleSigner:
    """Open a PKCS#12 file, and refuse a certificate that verify would not accept."""
    secret = password.encode() if password else None
    try:
        content = read_bytes(path, 1)
        key, certificate, _ = pkcs12.load_key_and_certificates(content, secret)
    except InputError as error:
        raise ReportgenError(f"{path}: {error}") from None
    except ValueError:
        raise WrongPasswordError(
            f"{path}: the password is wrong or missing, or this is not a PKCS#12 key; "
            "name a .p12 or .pfx file, and type its password or put it in REPORTGEN_KEY_PASSWORD"
        ) from None
    if not (key and certificate):
        raise ReportgenError(f"{path}: this needs a private key and its certificate; export both")
    start, end = certificate.not_valid_before_utc, certificate.not_valid_after_utc
    if not start <= datetime.datetime.now(datetime.UTC) <= end:
        raise ReportgenError(
            f"{path}: its certificate is valid only from {start.date()} to {end.date()}; "
            "sign with a current one"
        )
    signer: signers.SimpleSigner = signers.SimpleSigner.load_pkcs12_data(content, (), secret)
    if fault := key_usage.fault(signer.signing_cert):
        raise ReportgenError(
            f"{path}: its certificate {fault}, so verify --trust would reject the signature; "
            "ask its issuer for a certificate for signing"
        )
    return signer


def signed(record: Record, signer: signers.SimpleSigner, reason: str | None) -> bytes:
    """Return the PDF with a signature appended, so that earlier ones stay valid.

    It is invisible, because a stamp would change a page, and pyHanko's breaks PDF/A and PDF/UA.
    """
    taken = {field.fully_qualified_name for field in record.pdf.acroform.fields}
    name = next(name for n in range(1, len(taken) + 2) if (name := f"Signature{n}") not in taken)
    field = fields.SigFieldSpec(name, readable_field_name=f"Signature: {signer.subject_name}")
    about = signers.PdfSignatureMetadata(
        name, subfilter=fields.SigSeedSubFilter.PADES, reason=reason
    )
    try:
        writer = IncrementalPdfFileWriter(io.BytesIO(record.content))
        signers.sign_pdf(writer, about, signer, new_field_spec=field, output=(file := io.BytesIO()))
    except (PdfError, SigningError) as error:
        raise ReportgenError(f"{record.path}: cannot be signed ({error}); build it again") from None
    return file.getvalue()
