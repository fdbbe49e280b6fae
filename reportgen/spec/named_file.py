"""The files that a spec names. A spec may come from someone else, so it must not be able to pull
private files into a document: only its own folder, and those that the user allows, are read."""

from collections.abc import Sequence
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


class Folder:
    """A spec's folder, which remembers what was read from it."""

    def __init__(self, path: Path, allowed: Sequence[Path]) -> None:
        self._path, self._allowed = path, [path, *allowed]
        self.files: dict[str, NamedFile] = {}

    def read(self, name: object, most_megabytes: int) -> NamedFile:
        if not isinstance(name, str) or not name.isprintable():
            raise InputError("a file name is expected", "write its path from the spec's folder")
        path = self._path / name.replace("\\", "/")
        try:
            if not any(path.resolve().is_relative_to(top.resolve()) for top in self._allowed):
                remedy = "put a copy beside the spec, or allow its folder with --allow DIR"
                raise InputError("this is outside the spec's folder", remedy)
            self.files[name] = NamedFile(name, path, read_bytes(path, most_megabytes))
        except InputError as error:
            raise InputError(f"{quoted(name)}: {error.cause}", error.remedy) from None
        except (OSError, RuntimeError):
            raise InputError(f"{quoted(name)} cannot be opened", "check the name") from None
        return self.files[name]


def named_file(name: object, info: ValidationInfo, most_megabytes: int) -> NamedFile:
    assert isinstance(info.context, Folder)
    return info.context.read(name, most_megabytes)
