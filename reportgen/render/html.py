"""A dossier to HTML, with the files that the HTML loads."""

import datetime
import importlib
import os
import re
from functools import partial
from importlib.metadata import version

from markupsafe import Markup

from reportgen.errors import ReportgenError
from reportgen.render import fonts, templating
from reportgen.render.dossier import Dossier
from reportgen.render.outline import Outline
from reportgen.render.quantities import Quantities
from reportgen.render.resources import SVG, Resources
from reportgen.render.study_view import Names, StudyView, functions_of, spec_data, with_exports
from reportgen.studies.result import plain

DISTRIBUTION = "reliability-reportgen"


def document_html(dossier: Dossier) -> tuple[str, Resources]:
    resources = Resources()
    for name, path in (("upright.ttf", fonts.UPRIGHT), ("italic.ttf", fonts.ITALIC)):
        resources.add(name, "font/ttf", path.read_bytes)
    resources.add("style.css", "text/css", (templating.TEMPLATES / "style.css").read_bytes)
    first_pass = Outline()
    _render("document.html", dossier, resources, first_pass)
    return _render("document.html", dossier, resources, Outline(first_pass)), resources


def terminal_html(dossier: Dossier) -> str:
    """The summary and the main tables, with no figure."""
    return _render("terminal.html", dossier, Resources(), Outline())


def _render(template: str, dossier: Dossier, resources: Resources, outline: Outline) -> str:
    language, logo = dossier.language, dossier.spec.document.logo
    shared = {
        "document": spec_data(dossier.spec.document) | {"type": dossier.type},
        "language": language,
        "outline_heading": outline.heading,
        "outline_numbered": outline.numbered,
        "outline_number_of": outline.number_of,
        "formula_url": resources.formula,
    }
    names = {
        **shared,
        **functions_of(Quantities(language, templating.translations(language))),
        "prefix": "",
        "studies": [
            _study_names(view, shared | {"prefix": f"study{index}-"}, resources)
            for index, view in enumerate(dossier.views)
        ],
        "contents": outline.contents(),
        "issue_date": dossier.spec.document.date or _today(),
        "logo_url": logo and resources.add("logo", logo.media_type, lambda: logo.content),
        "version": version(DISTRIBUTION),
    }
    names = with_exports(names, language, "common/layout.html")
    return _tightened(templating.environment(language).get_template(template).render(names))


def _tightened(html: str) -> str:
    # WeasyPrint leaves one word on a line when only the space that ends a run of text overflows.
    html = re.sub(r"[ \n]+(?=(?:</b>)?</(?:p|td|th|li|caption|figcaption|h\d)>)", "", html)
    # "Table" also stays on the same line as its number.
    html = re.sub(r'(?<=\w) (<a href="#[^>]*>)', "\\1\u00a0", html)
    html = re.sub(r"(?<=[^>\s])([ \n\u00a0]+)(<(?:i|b|em|strong)>)", r"\2\1", html)
    # A line could break after the slash of "/h". The look-ahead keeps out of attributes.
    return re.sub(r"\u00a0/\w+(?![^<>]*>)", r'<span class="unbroken">\g<0></span>', html)


def _study_names(view: StudyView, shared: Names, resources: Resources) -> Names:
    folder = f"kinds/{view.study.kind}"
    explanation = plain(view.explanation, public=False)
    drawing = partial(_drawing, view, shared["prefix"], resources)
    names = view.names(shared | {"detail": explanation, "drawing": drawing})
    common = ("common/layout.html", "common/warnings.html")
    names = with_exports(names, view.language, *common, f"{folder}/summary.html")

    def part(name: str) -> Markup:
        template = templating.environment(view.language).get_template(f"{folder}/{name}.html")
        return Markup(template.render(names))

    return names | {"part": part}


def _drawing(view: StudyView, prefix: str, resources: Resources, name: str) -> str:
    def draw() -> bytes:
        from reportgen.render.figures.chart import house_style  # Slow to import.

        figures = importlib.import_module(f"reportgen.render.figures.{view.study.kind}")
        with house_style():
            svg: bytes = getattr(figures, name)(view).svg()
        return svg

    return resources.add(f"{prefix}{name}.svg", SVG, draw)


def _today() -> datetime.date:
    epoch = os.environ.get("SOURCE_DATE_EPOCH")
    try:
        if epoch:
            return datetime.datetime.fromtimestamp(int(epoch), datetime.UTC).date()
    except (ValueError, OverflowError, OSError):
        raise ReportgenError("SOURCE_DATE_EPOCH: not a time in seconds; correct it") from None
    return datetime.date.today()
