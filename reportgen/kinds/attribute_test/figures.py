"""The figures of an `attribute_test`."""

from reportgen.analysis.rounding import Direction
from reportgen.kinds.attribute_test.analysis import AttributeResult
from reportgen.kinds.attribute_test.model import AttributeTest
from reportgen.kinds.attribute_test.view import View
from reportgen.render.chapter import Chapter, Figures
from reportgen.render.charts.chart import DASHED, MAIN, Chart
from reportgen.render.charts.common import chance_of_passing, mark_chance
from reportgen.render.charts.scales import Scale

OwnChapter = Chapter[AttributeTest, AttributeResult, View | None]


def oc_curve(chapter: OwnChapter) -> Chart:
    formats, _ = chapter.formats, chapter.formats.gettext
    study, result = chapter.study, chapter.result
    detail = chapter.view
    assert detail
    across = _fraction_scale(chapter)
    top = Scale(_("True reliability"), 1 - across.low, 1 - across.high, formats.percent)
    chart = Chart(across, chance_of_passing(formats), height=205, top=top)
    chart.line(
        [p.defective for p in detail.curve], [p.accept_probability for p in detail.curve], MAIN
    )
    names = {result.limit: _("Limit"), result.acceptable: _("Acceptable")}
    least = study.producer_risk and 1 - study.producer_risk
    for point in detail.levels:
        if point.defective in names:
            chance = point.accept_probability
            direction: Direction = "up" if point.defective == result.limit else "down"
            written = formats.chance(chance, direction, study.asked_consumer_risk, least)
            mark_chance(formats, chart, point.defective, chance, names[point.defective], written)
    return chart


def expected_units(chapter: OwnChapter) -> Chart:
    formats, _ = chapter.formats, chapter.formats.gettext
    plan = chapter.result.plan
    detail = chapter.view
    assert detail
    assert plan
    units = Scale(_("Units tested"), 0, plan.units * 1.2, formats.count, whole_numbers=True)
    chart = Chart(_fraction_scale(chapter), units, height=160)
    fractions = [point.defective for point in detail.curve]
    chart.line(fractions, [point.expected_units for point in detail.curve], MAIN, _("Expected"))
    chart.horizontal(
        plan.units, DASHED, _("At most %(units)s") % {"units": formats.units(plan.units)}
    )
    return chart


def _fraction_scale(chapter: OwnChapter) -> Scale:
    assert chapter.view
    low, high = chapter.view.curve[0].defective, chapter.view.curve[-1].defective
    title = chapter.formats.gettext("True fraction failing")
    return Scale(title, low if low > high / 100 else 0, high, chapter.formats.percent)


FIGURES: Figures[AttributeTest, AttributeResult, View | None] = {
    "oc_curve": oc_curve,
    "expected_units": expected_units,
}
