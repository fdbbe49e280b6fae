"""The figures of a `rate_estimate`."""

from reportgen.kinds.rate_estimate.analysis import RateResult
from reportgen.kinds.rate_estimate.model import RateEstimate
from reportgen.kinds.rate_estimate.view import View
from reportgen.render.chapter import Chapter, Figures
from reportgen.render.charts.bench_data import probability_plot, timeline
from reportgen.render.charts.chart import Chart
from reportgen.render.charts.common import energy_chart, titled
from reportgen.render.charts.intervals import interval_chart


def _intervals(chapter: Chapter[RateEstimate, RateResult, View]) -> Chart:
    formats, _ = chapter.formats, chapter.formats.gettext
    asked, result = chapter.study.requirement, chapter.result
    name = _("Failure rate in use") if chapter.study.is_accelerated else _("Failure rate")
    return interval_chart(
        chapter,
        result.rate_bounds,
        side="upper",
        title=titled(name, formats.rate_unit()),
        written=formats.rate_number,
        observed=result.rate,
        required=asked.value.value if asked else None,
        from_zero=True,
    )


FIGURES: Figures[RateEstimate, RateResult, View] = {
    "intervals": _intervals,
    "energy": lambda chapter: energy_chart(chapter, chapter.formats.gettext("MTBF shown in use")),
    "timeline": timeline,
    "probability_plot": probability_plot,
}
