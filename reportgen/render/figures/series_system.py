"""The figures of a `series_system`."""

from collections.abc import Sequence
from typing import cast

from reportgen.render.figures import chart as styles
from reportgen.render.figures import common
from reportgen.render.figures.chart import Chart
from reportgen.render.figures.common import titled
from reportgen.render.figures.rows import MOST_ROWS, row_chart
from reportgen.render.figures.scales import Scale
from reportgen.render.study_view import StudyView
from reportgen.studies.series_system.explanation import Explanation
from reportgen.studies.series_system.judgement import SeriesResult


def durations(view: StudyView) -> Chart:
    formats, result = view.formats, cast(SeriesResult, view.result)
    values = [component.duration for component in result.plan.components]
    title = titled(formats.gettext("Duration of each unit"), formats.bench_unit())
    rows = sorted(sorted(range(len(values)), key=lambda row: -values[row])[:MOST_ROWS])
    return _bars(view, rows, values, title, max(values))


def lives(view: StudyView) -> Chart:
    """What each component has shown or, before it has results, would show by passing."""
    formats, _ = view.formats, view.formats.gettext
    result = cast(SeriesResult, view.result)
    planned = [component.demonstrated_life for component in result.plan.components]
    values = (
        [c.demonstrated_life or 0 for c in result.outcome.components] if result.outcome else planned
    )
    rows = sorted(
        sorted(range(len(values)), key=lambda row: values[row] or float("inf"))[:MOST_ROWS]
    )
    target, drawn = result.system.target, [values[row] for row in rows]
    title = titled(common.life_title(view), formats.unit())
    chart = _bars(view, rows, values, title, max(target, *drawn))
    chart.vertical(target, styles.DASHED)
    chart.name_place(target, -1.0, _("Target"))
    weakest = min(filter(None, drawn), default=0)
    shows_none = result.outcome and result.outcome.demonstrated_life == 0
    if weakest < 0.999 * max(drawn) and not shows_none:
        label = _("Weakest by itself: %(life)s") % {"life": formats.time(weakest, "down", [target])}
        for order, place in enumerate(
            i for i, v in enumerate(drawn) if 0 < v <= weakest * 1.000001
        ):
            chart.point(weakest, place, None if order else label, marker="D")
    return chart


def oc_curve(view: StudyView) -> Chart:
    formats, _ = view.formats, view.formats.gettext
    result = cast(SeriesResult, view.result)
    detail: Explanation = view.explanation
    name = _("True system life in use") if view.study.is_accelerated else _("True system life")
    across = Scale(
        titled(name, formats.unit()), detail.lives[0], detail.lives[-1], formats.number, log=True
    )
    chart = Chart(across, common.chance_of_passing(formats), height=240, headroom=34)
    others = [styles.PLAIN, styles.DASH_DOT, styles.DASHED, styles.DOTTED]
    drawn = [option for option in detail.options if option.curve]
    for option in drawn:
        chart.line(
            detail.lives, option.curve or (), styles.MAIN if option.is_taken else others.pop()
        )
    option_name = view.names({})["option_name"]
    chart.legend([str(option_name(option.method, option.samples)) for option in drawn])
    target, risk = result.system.target, result.plan.consumer_risk
    chart.vertical(target, styles.GUIDE)
    written = formats.chance(risk, most=view.study.asked_consumer_risk)
    common.mark_chance(formats, chart, target, risk, _("At the target"), written)
    life, chance = detail.predicted_life, result.plan.pass_probability
    if life and chance is not None and across.low < life < across.high:
        chart.point(
            life,
            chance,
            formats.named(_("With the predicted lives"), formats.chance(chance)),
            hollow=True,
        )
    return chart


def shape(view: StudyView) -> Chart:
    return common.shape_chart(view, view.formats.gettext("Mean of the true Weibull shapes"))


def energy(view: StudyView) -> Chart:
    return common.energy_chart(view, common.life_title(view))


def _bars(
    view: StudyView, rows: Sequence[int], values: Sequence[float], title: str, longest: float
) -> Chart:
    components = cast(SeriesResult, view.result).plan.components
    names = [f"{row + 1}. {components[row].name}" for row in rows]
    chart, bar = row_chart(Scale(title, 0, longest * 1.08, view.formats.number), names)
    for place, row in enumerate(rows):
        if values[row]:
            chart.line([0, values[row]], [place, place], bar)
    return chart
