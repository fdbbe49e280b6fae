"""Write a file whole or not at all, so that a failure leaves the earlier one intact."""

import contextlib
import os
import secrets
from pathlib import Path

from reportgen.errors import ReportgenError


def write_whole(path: Path, content: bytes) -> None:
    partial = path.with_name(f".{secrets.token_hex(6)}.partial")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with partial.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    except OSError as error:
        raise ReportgenError(
            f"{path}: cannot be written ({error.strerror}); "
            "close it if a viewer has it open, or choose another folder with -o"
        ) from None
    finally:
        with contextlib.suppress(OSError):
            partial.unlink()
