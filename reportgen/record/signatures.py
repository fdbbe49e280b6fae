"""Find a PDF's signatures. This needs no extra; making and checking them does."""

import importlib
import io
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from reportgen.errors import ReportgenError

SIGN_EXTRA = "in reportgen's folder run: pip install '.[sign]'"


def can_sign() -> bool:
    """Whether the sign extra is installed."""
    try:
        # pyHanko's imports warn of what its own dependencies deprecate. No user can act on that.
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            for name in ("pyhanko.sign.signers", "pyhanko.sign.validation"):
                importlib.import_module(name)
    except ImportError:
        return False
    return True


def refuse_if_signed(path: Path) -> None:
    """Raise if writing to this path would destroy a signed PDF."""
    if _is_signed(path):
        raise ReportgenError(
            f"{path}: this PDF is signed, and was left as it is; "
            "choose another place with -o, or add --force to replace it and lose its signatures"
        )


def _is_signed(path: Path) -> bool:
    try:
        content = path.read_bytes() if path.is_file() else b""
    except OSError as error:
        raise ReportgenError(
            f"{path}: cannot be read to see whether it is signed ({error.strerror}); "
            "close it if a viewer has it open, or add --force"
        ) from None
    # A signature is never compressed, so most files need not be parsed.
    if b"/ByteRange" not in content:
        return False
    import pikepdf  # Slow to import.

    try:
        with pikepdf.open(io.BytesIO(content)) as pdf:
            return any(signed_fields(pdf)) or bool(pdf.get_warnings())
    except (pikepdf.PdfError, pikepdf.PasswordError):
        return True


def signed_fields(pdf: Any) -> Iterator[str]:
    """The names of the signature fields that have been filled, by a signer or a time stamp."""
    for field in pdf.acroform.fields:
        if field.field_type == "/Sig" and "/V" in field.obj:
            yield field.fully_qualified_name or "unnamed"
