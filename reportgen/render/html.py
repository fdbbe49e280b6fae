"""A dossier to HTML, with the files that the HTML loads."""

import re
from collections.abc import Callable

from markupsafe import Markup

from reportgen.analysis.result import plain
from reportgen.analysis.tender import tender_entry, total_cost
from reportgen.render.assets import fonts
from reportgen.render.assets.colours import Palette
from reportgen.render.assets.resources import Resources
from reportgen.render.chapter import AnyChapter, Names, spec_data, with_exports
from reportgen.render.dossier import Dossier
from reportgen.render.drawings import drawings_of
from reportgen.render.provenance import own_version, provenance
from reportgen.render.text.outline import Outline
from reportgen.render.text.quantities import Quantities, functions_of

# Warnings that only ask the author to look. A document gives the same facts with the test data.
_FOR_THE_AUTHOR = ("summary_rows",)


def document_html(
    dossier: Dossier, medium: str = "pdf", meanwhile: Callable[[], object] | None = None
) -> tuple[str, Resources]:
    """Render the document. With something to do `meanwhile`, figures are drawn on a spare core."""
    resources, wording, first_pass = Resources(), dossier.wording, Outline()
    for name, path in (("upright.ttf", fonts.UPRIGHT), ("italic.ttf", fonts.ITALIC)):
        resources.add(name, "font/ttf", path.read_bytes)
    for name in ("style.css", "screen.css"):
        resources.add(name, "text/css", wording.file(name).read_bytes)
    with wording.blaming_overrides(), drawings_of(dossier, resources, bool(meanwhile)) as drawings:
        pictures = {
            # Word has its own equations.
            "formula_url": (lambda latex: "") if medium == "docx" else drawings.formula,
            "picture_url": resources.picture,
            "study_figure": drawings.figure,
        }
        _render("document.html", medium, dossier, first_pass, pictures)
        if meanwhile:
            meanwhile()
        drawings.collect()
        html = _render("document.html", medium, dossier, Outline(first_pass), pictures)
        drawings.collect()
    return html, resources


def terminal_html(dossier: Dossier) -> str:
    """Render the summary and the main tables, with no figure."""
    return _render("terminal.html", "terminal", dossier, Outline(), {})


def verdict_lines(dossier: Dossier) -> list[str]:
    """Give each study's verdict as one line of plain text."""
    html = _render("verdict_lines.html", "terminal", dossier, Outline(), {})
    return [Markup(line).striptags() for line in html.split("</p>")[:-1]]


def _render(template: str, medium: str, dossier: Dossier, outline: Outline, pictures: Names) -> str:
    wording, spec, edition = dossier.wording, dossier.spec, dossier.edition
    shared = {
        "document": spec_data(spec.document) | {"type": edition.type},
        "language": wording.language,
        "medium": medium,
        "outline_heading": outline.heading,
        "outline_numbered": outline.numbered,
        "outline_number_of": outline.number_of,
        **pictures,
    }
    studies = [
        _study_names(chapter, shared | {"prefix": f"study{index}-", "study_index": index})
        for index, chapter in enumerate(dossier.chapters)
    ]
    names = {
        **shared,
        **functions_of(Quantities(wording.language, wording.translations)),
        "prefix": "",
        "studies": studies,
        "contents": outline.contents(),
        "issue_date": edition.date,
        "palette": vars(Palette.of(spec.document.accent)),
        "is_internal": edition.internal,
        # If so, the supplier's conclusion speaks of results, and a plan or a tender leaves it out.
        "spec_has_results": any(study.has_results for study in spec.studies),
        "withheld": dossier.withheld,
        "approved_plan": _approved_plan(dossier),
        "version": own_version(),
    }
    if edition.type == "record":
        names["provenance"] = provenance(spec, with_listing=not dossier.withheld)
    if edition.type == "tender" or medium == "terminal":
        offers = [tender_entry(own.study, own.result, own.calculations) for own in dossier.chapters]
        names |= {"offers": plain(offers, public=False), "total_cost": total_cost(offers)}
    names = with_exports(names, wording, "common/layout.html")
    return _tightened(wording.jinja.get_template(template).render(names))


def _approved_plan(dossier: Dossier) -> Names | None:
    if not (plan := dossier.approved_plan):
        return None
    changes = [vars(change) for change in plan.changes]
    return vars(plan) | {"file": plan.file.name, "sha256": plan.file.sha256, "changes": changes}


def _tightened(html: str) -> str:
    # WeasyPrint leaves one word on a line when only the space that ends a run of text overflows.
    html = re.sub(r"[ \n]+(?=(?:</b>)?</(?:p|td|th|li|caption|figcaption|h\d)>)", "", html)
    # "Table" also stays on the same line as its number.
    html = re.sub(r'(?<=\w) (<a href="#[^>]*>)', "\\1\u00a0", html)
    html = re.sub(r"(?<=[^>\s])([ \n\u00a0]+)(<(?:i|b|em|strong)>)", r"\2\1", html)
    # A line could break after the slash of "/h", or within (1 + γ)/2.
    # The look-ahead keeps out of attributes.
    return re.sub(
        r"(?:\u00a0/\w+|\(1\s\+<i>\sγ</i>\)/2)(?![^<>]*>)",
        r'<span class="unbroken">\g<0></span>',
        html,
    )


def _study_names(chapter: AnyChapter, shared: Names) -> Names:
    folder = f"kinds/{chapter.study.kind}"
    names = chapter.names(shared | {"detail": plain(chapter.view, public=False)})
    if shared["medium"] != "terminal":
        warnings = names["result"]["warnings"]
        warnings[:] = [own for own in warnings if own["code"] not in _FOR_THE_AUTHOR]
    common = ("common/layout.html", "common/warnings.html")
    names = with_exports(names, chapter.wording, *common, f"{folder}/summary.html")

    def part(name: str) -> Markup:
        template = chapter.wording.jinja.get_template(f"{folder}/{name}.html")
        return Markup(template.render(names))

    return names | {"part": part}
