"""The figure of a `mean_estimate`."""

from reportgen.kinds.mean_estimate.analysis import MeanResult
from reportgen.kinds.mean_estimate.model import MeanEstimate
from reportgen.kinds.mean_estimate.view import View
from reportgen.render.chapter import Chapter, Figures
from reportgen.render.charts.chart import Chart
from reportgen.render.charts.common import titled
from reportgen.render.charts.intervals import interval_chart


def _intervals(chapter: Chapter[MeanEstimate, MeanResult, View]) -> Chart:
    name, unit = chapter.formats.gettext("Mean"), chapter.study.results.unit
    return interval_chart(
        chapter,
        chapter.view.bounds,
        side=chapter.summary.side,
        title=titled(name, unit) if unit else name,
        written=chapter.formats.number,
        observed=chapter.view.mean,
        required=chapter.view.required,
        from_zero=False,
    )


FIGURES: Figures[MeanEstimate, MeanResult, View] = {"intervals": _intervals}
