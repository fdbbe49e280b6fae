"""The figure of a `proportion_estimate`."""

from reportgen.kinds.proportion_estimate.analysis import ProportionResult
from reportgen.kinds.proportion_estimate.model import ProportionEstimate
from reportgen.kinds.proportion_estimate.view import View
from reportgen.render.chapter import Chapter, Figures
from reportgen.render.charts.chart import Chart
from reportgen.render.charts.intervals import interval_chart


def _intervals(chapter: Chapter[ProportionEstimate, ProportionResult, View]) -> Chart:
    return interval_chart(
        chapter,
        chapter.result.bounds,
        side=chapter.summary.side,
        title=chapter.formats.gettext("Fraction failing"),
        written=chapter.formats.percent,
        observed=chapter.result.proportion,
        required=chapter.summary.required,
        from_zero=True,
        at_most=1,
    )


FIGURES: Figures[ProportionEstimate, ProportionResult, View] = {"intervals": _intervals}
