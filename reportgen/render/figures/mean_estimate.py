"""The figure of a `mean_estimate`."""

from typing import cast

from reportgen.render.figures.chart import Chart
from reportgen.render.figures.common import titled
from reportgen.render.figures.intervals import interval_chart
from reportgen.render.study_view import StudyView
from reportgen.spec.mean_estimate import MeanEstimate
from reportgen.studies.mean_estimate import MeanResult


def intervals(view: StudyView) -> Chart:
    study, result = cast(MeanEstimate, view.study), cast(MeanResult, view.result)
    name, unit, asked = view.formats.gettext("Mean"), study.results.unit, study.requirement
    return interval_chart(
        view,
        [row.mapped(lambda value: value / result.scale) for row in result.bounds],
        side="lower" if asked and asked.at_least else "upper",
        title=titled(name, unit) if unit else name,
        written=view.formats.number,
        observed=result.mean / result.scale,
        required=None if result.required is None else result.required / result.scale,
        from_zero=False,
    )
