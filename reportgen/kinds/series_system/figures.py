"""The figures of a `series_system`."""

from collections.abc import Sequence

from reportgen.kinds.series_system.analysis.judgement import SeriesResult
from reportgen.kinds.series_system.model import SeriesSystem
from reportgen.kinds.series_system.view import NEARLY_ALL, View
from reportgen.render.chapter import Chapter, Figures
from reportgen.render.charts import chart as styles
from reportgen.render.charts import common
from reportgen.render.charts.chart import Chart
from reportgen.render.charts.common import titled
from reportgen.render.charts.rows import MOST_ROWS, row_chart
from reportgen.render.charts.scales import Scale

OwnChapter = Chapter[SeriesSystem, SeriesResult, View]


def durations(chapter: OwnChapter) -> Chart:
    """Draw how long each component's units must run."""
    formats, result = chapter.formats, chapter.result
    values = [component.duration for component in result.plan.components]
    title = titled(formats.gettext("Duration of each unit"), formats.bench_unit())
    rows = sorted(sorted(range(len(values)), key=lambda row: -values[row])[:MOST_ROWS])
    return _bars(chapter, rows, values, title, max(values))


def lives(chapter: OwnChapter) -> Chart:
    """Draw the life that each component has shown or, before any results, would show."""
    formats, _ = chapter.formats, chapter.formats.gettext
    result = chapter.result
    planned = [component.demonstrated_life for component in result.plan.components]
    values = (
        [c.demonstrated_life or 0 for c in result.outcome.components] if result.outcome else planned
    )
    rows = sorted(
        sorted(range(len(values)), key=lambda row: values[row] or float("inf"))[:MOST_ROWS]
    )
    target, drawn = result.system.target, [values[row] for row in rows]
    title = titled(common.life_title(chapter), formats.unit())
    chart = _bars(chapter, rows, values, title, max(target, *drawn))
    chart.vertical(target, styles.DASHED)
    chart.name_place(target, -1.0, _("Target"))
    weakest = min(filter(None, drawn), default=0)
    shows_none = result.outcome and result.outcome.demonstrated_life == 0
    if weakest < NEARLY_ALL * max(drawn) and not shows_none:
        label = _("Weakest by itself: %(life)s") % {"life": formats.time(weakest, "down", [target])}
        tied = [place for place, life in enumerate(drawn) if 0 < life <= weakest * 1.000001]
        for order, place in enumerate(tied):
            chart.point(weakest, place, None if order else label, marker="D")
    return chart


def oc_curve(chapter: OwnChapter) -> Chart:
    """Draw each option's greatest probability of acceptance against the true system life."""
    formats, _ = chapter.formats, chapter.formats.gettext
    result, detail = chapter.result, chapter.view.plan
    assert detail
    name = _("True system life in use") if chapter.study.is_accelerated else _("True system life")
    across = Scale(
        titled(name, formats.unit()), detail.lives[0], detail.lives[-1], formats.number, log=True
    )
    chart = Chart(across, common.chance_of_passing(formats), height=240, headroom=34)
    others = [styles.PLAIN, styles.DASH_DOT, styles.DASHED, styles.DOTTED]
    drawn = [option for option in detail.options if option.curve]
    for option in drawn:
        style = styles.MAIN if option.is_taken else others.pop()
        chart.line(detail.lives, option.curve or (), style)
    option_name = chapter.names({})["option_name"]
    chart.legend([str(option_name(option.method, option.samples)) for option in drawn])
    target, risk = result.system.target, result.plan.consumer_risk
    chart.vertical(target, styles.GUIDE)
    written = formats.chance(risk, most=chapter.study.asked_consumer_risk)
    common.mark_chance(formats, chart, target, risk, _("At the target"), written)
    life, chance = detail.predicted_life, result.plan.pass_probability
    if life and chance is not None and across.low < life < across.high:
        label = formats.named(_("With the predicted lives"), formats.chance(chance))
        chart.point(life, chance, label, hollow=True)
    return chart


def shape(chapter: OwnChapter) -> Chart:
    """Draw the system life shown against the mean of the true shapes."""
    return common.shape_chart(chapter, chapter.formats.gettext("Mean of the true Weibull shapes"))


def _bars(
    chapter: OwnChapter, rows: Sequence[int], values: Sequence[float], title: str, longest: float
) -> Chart:
    components = chapter.result.plan.components
    names = [f"{row + 1}. {components[row].name}" for row in rows]
    chart, bar = row_chart(Scale(title, 0, longest * 1.08, chapter.formats.number), names)
    for place, row in enumerate(rows):
        if values[row]:
            chart.line([0, values[row]], [place, place], bar)
    return chart


FIGURES: Figures[SeriesSystem, SeriesResult, View] = {
    "durations": durations,
    "lives": lives,
    "oc_curve": oc_curve,
    "shape": shape,
    "energy": lambda chapter: common.energy_chart(chapter, common.life_title(chapter)),
}
