"""The figure of a `proportion_estimate`."""

from typing import cast

from reportgen.render.figures.chart import Chart
from reportgen.render.figures.intervals import interval_chart
from reportgen.render.study_view import StudyView
from reportgen.spec.proportion_estimate import ProportionEstimate
from reportgen.studies.proportion_estimate import ProportionResult


def intervals(view: StudyView) -> Chart:
    asked = cast(ProportionEstimate, view.study).requirement
    result = cast(ProportionResult, view.result)
    return interval_chart(
        view,
        result.bounds,
        side="lower" if asked and asked.at_least else "upper",
        title=view.formats.gettext("Fraction failing"),
        written=view.formats.percent,
        observed=result.proportion,
        required=asked.value if asked else None,
        from_zero=True,
        at_most=1,
    )
