"""A user's folder of templates: which files replace the originals, and which are out of date.

Users often keep a whole copy of the originals and change one file. After an upgrade, the other
copies would describe methods that are no longer those used, so only changed files are loaded.
"""

import codecs
import tomllib
import zlib
from collections.abc import Callable, Collection
from functools import cache, cached_property
from pathlib import Path

from jinja2 import BaseLoader, Environment, TemplateNotFound, TemplateSyntaxError, meta
from jinja2.loaders import split_template_path

from reportgen.errors import ReportgenError
from reportgen.render.locations import TEMPLATES
from reportgen.safe_write import write_new

WORD_STYLES = "reference.docx"
JINJA_EXTENSIONS = ("jinja2.ext.i18n", "jinja2.ext.do")
# Every warning about the folder starts with this.
WARNING_PREFIX = "templates: "

_SUFFIXES = (".html", ".css")
_MOST_NAMED = 10
# A file that shares less than this part of its lines with an original was not made from it.
_LEAST_LIKENESS = 0.2
_REDO = (
    "write today's originals to another folder with 'reportgen templates', and redo your changes"
)


class UserTemplates(BaseLoader):
    """Loads the templates that a user has changed or added. It serves one build."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._loaded: set[str] = set()

    def get_source(
        self, environment: Environment, template: str
    ) -> tuple[str, str, Callable[[], bool] | None]:
        """Give Jinja a changed template. For any other, it goes on to the originals."""
        name = "/".join(split_template_path(template))
        if (content := self.changed(name)) is None:
            raise TemplateNotFound(template)
        self._loaded.add(name)
        # Editors on Windows put a byte-order mark first.
        return content.decode("utf-8-sig"), str(self.folder / name), None

    def changed(self, name: str) -> bytes | None:
        """The user's file, unless it is absent or a mere copy of an original, old or new."""
        content = _read(self.folder / name)
        originals = _fingerprint(_read(TEMPLATES / name)), _first_release().get(name)
        return None if content is None or _fingerprint(content) in originals else content

    def files_in_use(self) -> dict[str, bytes]:
        """The changed files that can affect a document, with those that they include."""
        found: dict[str, bytes] = {}
        waiting = [*original_names(), *self._loaded]
        while waiting:
            name = waiting.pop()
            if name in found or ".." in name or Path(name).anchor:
                continue
            if (content := self.changed(name)) is not None:
                found[name] = content
                waiting += _included_by(content) if name.endswith(".html") else []
        return dict(sorted(found.items()))

    def warnings(self) -> list[str]:
        """What the author should know of the folder. Ask once the document is rendered."""
        in_use, texts = self.files_in_use(), []
        if self._old_copies:
            texts.append(
                f"unchanged copies of reportgen 0.1.0's originals ({len(self._old_copies)} in "
                f"{self.folder}) are out of date, so today's originals were used in their place; "
                "keep only the files that you changed, "
                f"which were used: {_listed([*in_use]) or 'none'}"
            )
        if outdated := self._outdated():
            texts.append(f"{outdated}. Old wording may misstate today's methods; {_REDO}")
        unused = [
            path.relative_to(self.folder).as_posix()
            for path in sorted(self.folder.rglob("*"))
            if path.suffix.lower() in _SUFFIXES and self._is_unused(path, in_use)
        ]
        if unused:
            texts.append(
                f"nothing loads {_listed(unused)} in {self.folder}; give each file the name "
                "and place of an original, or include it from a template, or remove it"
            )
        return [WARNING_PREFIX + text for text in texts]

    def remedy(self) -> str:
        """What to do when a template fails. The file at fault may not be the one that failed."""
        if outdated := self._outdated():
            return f"{outdated}; {_REDO}"
        return (
            "compare it with the original that 'reportgen templates' copies out. If it was "
            "written for an earlier release, the names that it uses may have changed"
        )

    @cached_property
    def _old_copies(self) -> list[str]:
        """Unchanged copies of the first release's originals, where today's are different."""
        return [
            name
            for name, old in _first_release().items()
            if _fingerprint(_read(self.folder / name))
            == old
            != _fingerprint(_read(TEMPLATES / name))
        ]

    def _outdated(self) -> str:
        """Name the files that were made from an original which has changed since, if any."""
        names = []
        for name, content in self.files_in_use().items():
            old, today = _first_release().get(name), _fingerprint(_read(TEMPLATES / name))
            if not old or old == today:
                continue
            own = set(_fingerprint(content) or ())
            like_old, like_new = (_likeness(own, set(lines or ())) for lines in (old, today))
            # A file that is like neither is taken to be as old as the copies beside it.
            in_doubt = like_new <= max(like_old, _LEAST_LIKENESS)
            if like_old > max(like_new, _LEAST_LIKENESS) or (in_doubt and self._old_copies):
                names.append(name)
        if not names:
            return ""
        since = "the original has" if len(names) == 1 else "the originals have"
        return f"you seem to have written {_listed(names)} for reportgen 0.1.0, and {since} changed"

    def _is_unused(self, path: Path, in_use: Collection[str]) -> bool:
        name = path.relative_to(self.folder).as_posix()
        if name.startswith(".") or "/." in name:
            return False
        # Windows and macOS load a file whatever the case of its name.
        spellings = (self.folder / used for used in in_use if used.lower() == name.lower())
        return self.changed(name) is not None and not any(map(path.samefile, spellings))


@cache
def original_names() -> tuple[str, ...]:
    """The paths of today's templates and style sheets, within their folder."""
    originals = (path for path in TEMPLATES.rglob("*") if path.suffix in _SUFFIXES)
    return tuple(sorted(path.relative_to(TEMPLATES).as_posix() for path in originals))


def copy_originals(folder: Path) -> list[Path]:
    """Copy out the originals that the folder lacks, and return the files written."""
    lacking = [name for name in original_names() if not (folder / name).exists()]
    for name in lacking:
        write_new(folder / name, (TEMPLATES / name).read_bytes())
    return [folder / name for name in lacking]


def _read(path: Path) -> bytes | None:
    try:
        return path.read_bytes() if path.is_file() else None
    except OSError as error:
        raise ReportgenError(f"{path}: cannot be read ({error.strerror}); check it") from None


def _fingerprint(content: bytes | None) -> list[str] | None:
    """A checksum of each line, which ignores a byte-order mark and the kind of line end."""
    if content is None:
        return None
    lines = content.removeprefix(codecs.BOM_UTF8).rstrip().splitlines()
    return [f"{zlib.crc32(line):08x}"[:6] for line in lines]


@cache
def _first_release() -> dict[str, list[str]]:
    stored = tomllib.loads(Path(__file__).with_name("first_release.toml").read_text("utf-8"))
    return {name: checksums.split() for name, checksums in stored.items()}


def _likeness(lines: set[str], others: set[str]) -> float:
    return len(lines & others) / max(len(lines | others), 1)


def _included_by(template: bytes) -> list[str]:
    try:
        tree = Environment(extensions=JINJA_EXTENSIONS).parse(template.decode("utf-8-sig"))
    except (TemplateSyntaxError, UnicodeError):
        return []  # The build reports this fault if the document uses the template.
    return [name for name in meta.find_referenced_templates(tree) if name]


def _listed(names: list[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (f" and {more} more" if more > 0 else "")
