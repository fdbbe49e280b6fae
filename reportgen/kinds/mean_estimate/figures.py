"""The figure of a `mean_estimate`."""

from reportgen.kinds.mean_estimate.analysis import MeanResult
from reportgen.kinds.mean_estimate.model import MeanEstimate
from reportgen.kinds.mean_estimate.view import View
from reportgen.render.chapter import Chapter, Figures
from reportgen.render.charts.chart import Chart
from reportgen.render.charts.common import titled
from reportgen.render.charts.intervals import interval_chart

OwnChapter = Chapter[MeanEstimate, MeanResult, View]


def intervals(chapter: OwnChapter) -> Chart:
    study, result = chapter.study, chapter.result
    name, unit, asked = chapter.formats.gettext("Mean"), study.results.unit, study.requirement
    return interval_chart(
        chapter,
        [row.mapped(lambda value: value / result.scale) for row in result.bounds],
        side="lower" if asked and asked.at_least else "upper",
        title=titled(name, unit) if unit else name,
        written=chapter.formats.number,
        observed=result.mean / result.scale,
        required=None if result.required is None else result.required / result.scale,
        from_zero=False,
    )


FIGURES: Figures[MeanEstimate, MeanResult, View] = {
    "intervals": intervals,
}
