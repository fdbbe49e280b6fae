"""The files that a spec names. A spec may come from someone else, so it must not be able to pull
private files into a document: only its own folder, and those that the user allows, are read."""

import hashlib
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath

from pydantic import ValidationInfo

from reportgen.spec.files.text_file import read_bytes
from reportgen.spec.source import InputError, quoted


@dataclass(frozen=True)
class NamedFile:
    """A file's content, with the names by which the spec and the user know it."""

    # As the spec writes it, and as the user would open it from the working directory.
    name: str
    path: Path
    content: bytes = field(repr=False)

    @property
    def sha256(self) -> str:
        """The digest by which a record identifies this content."""
        return hashlib.sha256(self.content).hexdigest()


class Folder(ABC):
    """Where a spec's files come from. It remembers what was read."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self.files: dict[str, NamedFile] = {}

    def read(self, name: object, most_megabytes: int) -> NamedFile:
        """Read a file by the name that the spec gives it, and remember it."""
        if not isinstance(name, str) or not name.isprintable():
            raise InputError("a file name is expected", "write its path from the spec's folder")
        name, path = str(name), self._path / name.replace("\\", "/")
        try:
            self.files[name] = NamedFile(name, path, self._content(name, path, most_megabytes))
        except InputError as error:
            raise InputError(f"{quoted(name)}: {error.cause}", error.remedy) from None
        except (OSError, RuntimeError):
            raise InputError(f"{quoted(name)} cannot be opened", "check the name") from None
        return self.files[name]

    @abstractmethod
    def _content(self, name: str, path: Path, most_megabytes: int) -> bytes: ...


class DiskFolder(Folder):
    """A spec's folder on disk, with the other folders that the user allows."""

    def __init__(
        self, path: Path, allowed: Sequence[Path], before_reading: Callable[[Path], object]
    ) -> None:
        super().__init__(path)
        self._before_reading = before_reading
        self._allowed = [folder.resolve() for folder in (path, *allowed)]

    def _content(self, name: str, path: Path, most_megabytes: int) -> bytes:
        # On Windows, even resolving //host/share would open a connection.
        is_remote = PureWindowsPath(name).drive.startswith("\\\\")
        target = path if is_remote and not self._allows(path) else path.resolve()
        if not self._allows(target):
            remedy = "put a copy beside the spec, or allow its folder with --allow DIR"
            raise InputError("this is, or links to, a file outside the spec's folder", remedy)
        self._before_reading(path)
        if target.exists() and not (target.is_file() or target.is_dir()):
            raise InputError("this is a pipe or a device", "name an ordinary file")
        return read_bytes(target, most_megabytes)

    def _allows(self, path: Path) -> bool:
        return any(path.is_relative_to(folder) for folder in self._allowed)


class StoredFolder(Folder):
    """Files held in memory, such as those that a PDF carries. Nothing is read from disk."""

    def __init__(self, path: Path, contents: Mapping[str, bytes]) -> None:
        super().__init__(path)
        self._contents = contents

    def _content(self, name: str, path: Path, most_megabytes: int) -> bytes:
        if name not in self._contents:
            raise InputError("this file is not among those stored", "get it from the spec's author")
        return self._contents[name]


def named_file(name: object, info: ValidationInfo, most_megabytes: int) -> NamedFile:
    """Read a file during validation, from the folder that is pydantic's context."""
    assert isinstance(info.context, Folder)
    return info.context.read(name, most_megabytes)
