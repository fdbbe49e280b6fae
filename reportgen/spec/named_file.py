"""A file that a spec names."""

from dataclasses import dataclass, field
from pathlib import Path

from pydantic import ValidationInfo

from reportgen.spec.source import InputError, quoted
from reportgen.spec.text_file import read_bytes


@dataclass(frozen=True)
class NamedFile:
    # As the spec writes it, and as the user would open it from the working directory.
    name: str
    path: Path
    content: bytes = field(repr=False)


def named_file(name: object, info: ValidationInfo, most_megabytes: int) -> NamedFile:
    if not isinstance(name, str) or not name.isprintable():
        raise InputError("a file name is expected", "write its path from the spec's folder")
    folder = Path((info.context or {})["folder"])
    path = folder / name.replace("\\", "/")
    try:
        # A spec may come from someone else: it must not pull private files into a PDF.
        if not path.resolve().is_relative_to(folder.resolve()):
            raise InputError("this is outside the spec's folder", "put a copy beside the spec")
        return NamedFile(name, path, read_bytes(path, most_megabytes))
    except InputError as error:
        raise InputError(f"{quoted(name)}: {error.cause}", error.remedy) from None
    except (OSError, RuntimeError):
        raise InputError(f"{quoted(name)} cannot be opened", "check the name") from None
