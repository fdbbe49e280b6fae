"""The figures of an `attribute_test`."""

from reportgen.analysis.rounding import Direction
from reportgen.kinds.attribute_test.analysis import AttributeResult
from reportgen.kinds.attribute_test.model import AttributeTest
from reportgen.kinds.attribute_test.view import View
from reportgen.render.chapter import Chapter, Figures
from reportgen.render.charts.chart import DASHED, MAIN, Chart
from reportgen.render.charts.common import chance_of_passing, mark_chance
from reportgen.render.charts.scales import Scale

OwnChapter = Chapter[AttributeTest, AttributeResult, View]


def _oc_curve(chapter: OwnChapter) -> Chart:
    formats, _ = chapter.formats, chapter.formats.gettext
    view, risk = chapter.view, chapter.study.asked_consumer_risk
    across = _fraction_scale(chapter)
    top = Scale(_("True reliability"), 1 - across.low, 1 - across.high, formats.percent)
    chart = Chart(across, chance_of_passing(formats), height=205, top=top)
    chart.line([p.defective for p in view.curve], [p.accept_probability for p in view.curve], MAIN)
    names = {"limit": _("Limit"), "acceptable": _("Acceptable")}
    for level in view.levels:
        if level.role:
            chance = level.at.accept_probability
            direction: Direction = "up" if level.role == "limit" else "down"
            written = formats.chance(chance, direction, risk, view.least_pass_chance)
            mark_chance(formats, chart, level.at.defective, chance, names[level.role], written)
    return chart


def _expected_units(chapter: OwnChapter) -> Chart:
    formats, _ = chapter.formats, chapter.formats.gettext
    plan, view = chapter.result.plan, chapter.view
    assert plan
    units = Scale(_("Units tested"), 0, plan.units * 1.2, formats.count, whole_numbers=True)
    chart = Chart(_fraction_scale(chapter), units, height=160)
    fractions = [point.defective for point in view.curve]
    chart.line(fractions, [point.expected_units for point in view.curve], MAIN, _("Expected"))
    chart.horizontal(
        plan.units, DASHED, _("At most %(units)s") % {"units": formats.units(plan.units)}
    )
    return chart


def _fraction_scale(chapter: OwnChapter) -> Scale:
    low, high = chapter.view.curve[0].defective, chapter.view.curve[-1].defective
    title = chapter.formats.gettext("True fraction failing")
    return Scale(title, low if low > high / 100 else 0, high, chapter.formats.percent)


FIGURES: Figures[AttributeTest, AttributeResult, View] = {
    "oc_curve": _oc_curve,
    "expected_units": _expected_units,
}
