"""The figure of a `proportion_estimate`."""

from reportgen.kinds.proportion_estimate.analysis import ProportionResult
from reportgen.kinds.proportion_estimate.model import ProportionEstimate
from reportgen.kinds.proportion_estimate.view import View
from reportgen.render.chapter import Chapter, Figures
from reportgen.render.charts.chart import Chart
from reportgen.render.charts.intervals import interval_chart

OwnChapter = Chapter[ProportionEstimate, ProportionResult, View]


def intervals(chapter: OwnChapter) -> Chart:
    asked = chapter.study.requirement
    result = chapter.result
    return interval_chart(
        chapter,
        result.bounds,
        side="lower" if asked and asked.at_least else "upper",
        title=chapter.formats.gettext("Fraction failing"),
        written=chapter.formats.percent,
        observed=result.proportion,
        required=asked.value if asked else None,
        from_zero=True,
        at_most=1,
    )


FIGURES: Figures[ProportionEstimate, ProportionResult, View] = {
    "intervals": intervals,
}
