"""The figures of a `rate_estimate`."""

from typing import cast

from reportgen.render.figures.chart import Chart
from reportgen.render.figures.common import energy_chart, titled
from reportgen.render.figures.data import probability_plot, timeline
from reportgen.render.figures.intervals import interval_chart
from reportgen.render.study_view import StudyView
from reportgen.spec.rate_estimate import RateEstimate
from reportgen.studies.rate_estimate import RateResult

__all__ = ["energy", "intervals", "probability_plot", "timeline"]


def intervals(view: StudyView) -> Chart:
    formats, _ = view.formats, view.formats.gettext
    asked, result = cast(RateEstimate, view.study).requirement, cast(RateResult, view.result)
    name = _("Failure rate in use") if view.study.is_accelerated else _("Failure rate")
    return interval_chart(
        view,
        result.rate_bounds,
        side="upper",
        title=titled(name, formats.rate_unit()),
        written=formats.rate_number,
        observed=result.rate,
        required=asked.value.value if asked else None,
        from_zero=True,
    )


def energy(view: StudyView) -> Chart:
    return energy_chart(view, view.formats.gettext("MTBF shown in use"))
