"""The figures of a `life_test`."""

from reportgen.kinds.life_test.analysis import LifeResult
from reportgen.kinds.life_test.model import LifeTest
from reportgen.kinds.life_test.view import View
from reportgen.render.chapter import Chapter, Figures
from reportgen.render.charts import chart as styles
from reportgen.render.charts import common
from reportgen.render.charts.bench_data import probability_plot, timeline
from reportgen.render.charts.chart import Chart
from reportgen.render.charts.common import titled
from reportgen.render.charts.scales import Scale, spanning

OwnChapter = Chapter[LifeTest, LifeResult, View]


def oc_curve(chapter: OwnChapter) -> Chart:
    """Draw the probability of acceptance against the true life."""
    formats, _ = chapter.formats, chapter.formats.gettext
    study, detail = chapter.study, chapter.view.plan
    assert detail
    lives = [point.life for point in detail.curve]
    name = _("True life in use") if study.is_accelerated else _("True life")
    across = spanning(titled(name, formats.unit()), lives[0], lives[-1], formats.number)
    chart = Chart(across, common.chance_of_passing(formats))
    chart.line(lives, [point.accept_probability for point in detail.curve], styles.MAIN)
    names = {"predicted": _("At the prediction"), "target": _("At the target")}
    for point in detail.levels:
        if label := names.get(point.role):
            chance, is_risk = point.accept_probability, point.life <= study.target.time
            written = formats.chance(chance, "up" if is_risk else "down", study.asked_consumer_risk)
            is_prediction = point.role == "predicted"
            common.mark_chance(formats, chart, point.life, chance, label, written, is_prediction)
    needed, chance = detail.required_true_life, detail.pass_chance
    label = formats.time(needed, "up")
    common.mark_chance(formats, chart, needed, chance, label, formats.percent(chance))
    return chart


def trade_off(chapter: OwnChapter) -> Chart:
    """Draw units against duration, for the plans that show the same target."""
    formats, _ = chapter.formats, chapter.formats.gettext
    plan, detail = chapter.result.plan, chapter.view.plan
    assert detail
    assert plan
    options = [option for curve in detail.trade_off.values() for option in curve]
    durations = [plan.duration, *(option.duration for option in options)]
    most = max(option.units for option in options)
    title = titled(_("Duration of each unit"), formats.bench_unit())
    chart = Chart(
        spanning(title, min(durations) / 1.15, max(durations) * 1.15, formats.number),
        Scale(_("Units"), 0, most * 1.12, formats.count, whole_numbers=True),
    )
    others = [styles.DASH_DOT, styles.DASHED, styles.DOTTED]
    for allowed, curve in detail.trade_off.items():
        if curve:
            style = styles.MAIN if allowed == plan.allowed_failures else others.pop()
            label = _("%(failures)s allowed") % {"failures": formats.failures(allowed)}
            chart.line([o.duration for o in curve], [o.units for o in curve], style, label)
    chart.point(plan.duration, plan.units, _("This plan"))
    return chart


def shape(chapter: OwnChapter) -> Chart:
    """Draw the life shown against the true Weibull shape."""
    return common.shape_chart(chapter, chapter.formats.gettext("True Weibull shape"))


FIGURES: Figures[LifeTest, LifeResult, View] = {
    "oc_curve": oc_curve,
    "trade_off": trade_off,
    "shape": shape,
    "energy": lambda chapter: common.energy_chart(chapter, common.life_title(chapter)),
    "timeline": timeline,
    "probability_plot": probability_plot,
}
