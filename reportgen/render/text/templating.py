"""Templates and their language. Jinja is sandboxed, escapes, and refuses undefined names."""

import contextlib
import gettext
import io
import shutil
import traceback
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from jinja2 import FileSystemLoader, StrictUndefined, TemplateSyntaxError, meta
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from reportgen.errors import ReportgenError
from reportgen.render.locations import TEMPLATES
from reportgen.render.text.template_cache import template_cache


@dataclass(frozen=True)
class Wording:
    language: str
    # The user's folder, whose files replace ours one by one.
    overrides: Path | None = None

    @property
    def translations(self) -> gettext.NullTranslations:
        return translations(self.language)

    @property
    def jinja(self) -> SandboxedEnvironment:
        return _environment(self)

    def file(self, name: str) -> Path:
        own = self.overrides / name if self.overrides else None
        return own if own and own.is_file() else TEMPLATES / name

    def own_files(self) -> dict[str, bytes]:
        """The user's templates that can change a PDF. Nothing else in their folder is read."""
        found: dict[str, bytes] = {}
        waiting = list(_original_names()) if self.overrides else []
        while waiting:
            name = waiting.pop()
            own, original = self.file(name), TEMPLATES / name
            if name in found or own == original or ".." in name or Path(name).anchor:
                continue
            if not original.is_file() or own.read_bytes() != original.read_bytes():
                found[name] = own.read_bytes()
                waiting += self._used_by(found[name]) if name.endswith(".html") else []
        return dict(sorted(found.items()))

    def _used_by(self, template: bytes) -> list[str]:
        try:
            tree = self.jinja.parse(template.decode("utf-8-sig"))
        except (TemplateSyntaxError, UnicodeError):
            return []  # This document did not use it, or the build would have failed.
        return [name for name in meta.find_referenced_templates(tree) if name]

    @contextlib.contextmanager
    def blaming_overrides(self) -> Iterator[None]:
        """A fault in a user's template is bad input, not a bug."""
        try:
            yield
        except ReportgenError:
            raise
        except Exception as error:
            if not self.overrides:
                raise
            frames = traceback.extract_tb(error.__traceback__)
            places = [(frame.filename, frame.lineno) for frame in frames]
            if isinstance(error, TemplateSyntaxError):
                places.append((error.filename or "", error.lineno))
            own = [place for place in places if Path(place[0]).is_relative_to(self.overrides)]
            file, line = own[-1] if own else (self.overrides, 1)
            raise ReportgenError(
                f"{file}:{line}:1: the template fails ({error}); "
                "compare it with the original that 'reportgen templates' copies out"
            ) from None


@cache
def translations(language: str) -> gettext.NullTranslations:
    """The templates are written in English. Other catalogues are compiled from their source."""
    if language == "en":
        return gettext.NullTranslations()
    from babel.messages import mofile, pofile  # Slow to import.

    with (TEMPLATES / "locale" / f"{language}.po").open("rb") as source:
        mofile.write_mo(compiled := io.BytesIO(), pofile.read_po(source))
    return gettext.GNUTranslations(io.BytesIO(compiled.getvalue()))


@cache
def _environment(wording: Wording) -> SandboxedEnvironment:
    jinja = SandboxedEnvironment(
        # Editors on Windows put a byte-order mark first.
        loader=FileSystemLoader([*filter(None, [wording.overrides]), TEMPLATES], "utf-8-sig"),
        autoescape=True,
        optimized=False,  # Folding constants takes longer than it saves.
        bytecode_cache=None if wording.overrides else template_cache(Path(__file__)),
        undefined=StrictUndefined,
        extensions=["jinja2.ext.i18n", "jinja2.ext.do"],
    )
    jinja.policies["ext.i18n.trimmed"] = True
    jinja.install_gettext_translations(wording.translations, newstyle=True)  # type: ignore[attr-defined]
    jinja.filters["markdown"] = markdown
    jinja.tests["finite"] = lambda value: value is not None and abs(value) != float("inf")
    return jinja


def own_template_paths(folder: Path) -> list[Path]:
    """Each file of a user's folder that a build may read, whether or not it exists yet."""
    names = [*_original_names(), *Wording("en", folder).own_files(), "reference.docx"]
    return [folder / name for name in names]


def forget_templates() -> None:
    """For a process that outlives a change to the user's templates."""
    _environment.cache_clear()


@cache
def _original_names() -> tuple[str, ...]:
    originals = [*TEMPLATES.rglob("*.html"), *TEMPLATES.glob("*.css")]
    return tuple(sorted(path.relative_to(TEMPLATES).as_posix() for path in originals))


def copy_originals(folder: Path) -> list[Path]:
    """Return the files written. One that is already there is left as it is."""
    written = []
    for name in _original_names():
        original, copy = TEMPLATES / name, folder / name
        try:
            if not copy.exists():
                copy.parent.mkdir(parents=True, exist_ok=True)
                written.append(Path(shutil.copyfile(original, copy)))
        except OSError as error:
            cause = f"cannot be written ({error.strerror})"
            raise ReportgenError(f"{copy}: {cause}; choose another folder") from None
    return written


def markdown(text: str) -> Markup:
    """A supplier's paragraphs. Raw HTML stays text; so do headings, which would break the
    outline, and pictures, which would reach outside the spec."""
    from markdown_it import MarkdownIt  # Only documents need it.

    from reportgen.render.text.asterisks import keep_product_sign

    parser = MarkdownIt("commonmark", {"html": False})
    parser.disable(["heading", "lheading", "image", "link", "autolink", "reference", "code", "hr"])
    parser.inline.ruler.before("emphasis", "product", keep_product_sign)
    return Markup(parser.render(text))
