"""The figures of an `attribute_test`."""

from typing import cast

from reportgen.render.figures.chart import DASHED, MAIN, Chart
from reportgen.render.figures.common import chance_of_passing, mark_chance
from reportgen.render.figures.scales import Scale
from reportgen.render.study_view import StudyView
from reportgen.spec.attribute_test import AttributeTest
from reportgen.studies.attribute_test.explanation import Explanation
from reportgen.studies.attribute_test.judgement import AttributeResult
from reportgen.studies.rounding import Direction


def oc_curve(view: StudyView) -> Chart:
    formats, _ = view.formats, view.formats.gettext
    study, result = cast(AttributeTest, view.study), cast(AttributeResult, view.result)
    detail: Explanation = view.explanation
    across = _fraction_scale(view)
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


def expected_units(view: StudyView) -> Chart:
    formats, _ = view.formats, view.formats.gettext
    plan = cast(AttributeResult, view.result).plan
    detail: Explanation = view.explanation
    assert plan
    units = Scale(_("Units tested"), 0, plan.units * 1.2, formats.count, whole_numbers=True)
    chart = Chart(_fraction_scale(view), units, height=160)
    fractions = [point.defective for point in detail.curve]
    chart.line(fractions, [point.expected_units for point in detail.curve], MAIN, _("Expected"))
    chart.horizontal(
        plan.units, DASHED, _("At most %(units)s") % {"units": formats.units(plan.units)}
    )
    return chart


def _fraction_scale(view: StudyView) -> Scale:
    low, high = view.explanation.curve[0].defective, view.explanation.curve[-1].defective
    title = view.formats.gettext("True fraction failing")
    return Scale(title, low if low > high / 100 else 0, high, view.formats.percent)
