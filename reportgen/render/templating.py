"""The Jinja environment: sandboxed, escaping, and strict about undefined names."""

import gettext
import io
from functools import cache
from pathlib import Path

from jinja2 import FileSystemLoader, StrictUndefined
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the templates inside the package; a checkout has them beside it.
TEMPLATES = next(
    folder for folder in (_PACKAGE / "_templates", _PACKAGE.parent / "templates") if folder.is_dir()
)


@cache
def translations(language: str) -> gettext.NullTranslations:
    """The templates are written in English. Other catalogues are compiled here, from their source."""
    if language == "en":
        return gettext.NullTranslations()
    from babel.messages import mofile, pofile  # Slow to import.

    with (TEMPLATES / "locale" / f"{language}.po").open("rb") as source:
        mofile.write_mo(compiled := io.BytesIO(), pofile.read_po(source))
    return gettext.GNUTranslations(io.BytesIO(compiled.getvalue()))


@cache
def environment(language: str) -> SandboxedEnvironment:
    jinja = SandboxedEnvironment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        extensions=["jinja2.ext.i18n", "jinja2.ext.do"],
    )
    jinja.policies["ext.i18n.trimmed"] = True
    jinja.install_gettext_translations(translations(language), newstyle=True)  # type: ignore[attr-defined]
    jinja.filters["markdown"] = markdown
    jinja.tests["finite"] = lambda value: value is not None and abs(value) != float("inf")
    return jinja


def markdown(text: str) -> Markup:
    """A supplier's paragraphs. Raw HTML stays text; so do headings, which would break the
    outline, and pictures, which would reach outside the spec."""
    from markdown_it import MarkdownIt  # Only documents need it.

    parser = MarkdownIt("commonmark", {"html": False})
    parser.disable(["heading", "lheading", "image", "link", "autolink", "reference", "code", "hr"])
    return Markup(parser.render(text))
