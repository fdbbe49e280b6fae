"""The figures of a `failure_rate_test`."""

from functools import partial

import numpy as np

from reportgen.kinds.failure_rate_test.analysis.judgement import FailureRateResult
from reportgen.kinds.failure_rate_test.decision_chart import OwnChapter, decision_chart
from reportgen.kinds.failure_rate_test.model import FailureRateTest
from reportgen.kinds.failure_rate_test.view import View
from reportgen.render.chapter import Figures
from reportgen.render.charts import chart as styles
from reportgen.render.charts.bench_data import probability_plot, timeline
from reportgen.render.charts.chart import Chart
from reportgen.render.charts.common import chance_of_passing, energy_chart, mark_chance, titled
from reportgen.render.charts.scales import Scale, spanning

_CANDIDATE_STYLES = {
    "curtailed": styles.PLAIN,
    "time_terminated": styles.DASHED,
    "failure_terminated": styles.DASH_DOT,
    "wald": styles.DOTTED,
    "optimal": styles.DASHED | {"linewidth": 1.4, "linestyle": (0, (2.5, 1.2))},
}
_MOST_LABELLED_CURVES = 4


def _oc_curve(chapter: OwnChapter) -> Chart:
    formats, _ = chapter.formats, chapter.formats.gettext
    study, plan, detail = chapter.study, chapter.result.plan, chapter.view.plan
    assert plan
    assert detail
    curves = detail.curves
    low, high = curves.rates[0], curves.rates[-1]
    chart = Chart(
        Scale(_rate_title(chapter), low, high, formats.rate_number, log=True),
        chance_of_passing(formats),
        height=215,
        top=Scale(_mtbf_title(chapter), 1 / low, 1 / high, formats.number, log=True),
    )
    rough = curves.approximate_accept
    chart.line(curves.rates, curves.accept, styles.MAIN, _("Exact") if rough else None)
    if rough:
        chart.line(curves.rates, rough, styles.DOTTED, _("Wald’s approximation"))
    assert plan.consumer_risk is not None
    risks = plan.consumer_risk, study.asked_consumer_risk, study.producer_risk
    for level in detail.levels:
        if level.roles and (chance := level.at.accept_probability) is not None:
            name, written = _role_names(chapter, level.roles), formats.acceptance(chance, *risks)
            is_prediction = level.roles == ("predicted",)
            mark_chance(formats, chart, level.at.rate, chance, name, written, is_prediction)
    return chart


def _expected_times(chapter: OwnChapter, by_mtbf: bool) -> Chart:
    formats, _ = chapter.formats, chapter.formats.gettext
    detail = chapter.view.plan
    assert detail
    result, curves = chapter.result, detail.curves
    title = _mtbf_title(chapter) if by_mtbf else _rate_title(chapter)
    xs = [1 / rate if by_mtbf else rate for rate in curves.rates]
    # The failure-terminated plan grows without bound; it may leave the frame.
    bounded = [
        times for name, times in curves.expected_times.items() if name != "failure_terminated"
    ]
    peak = float(np.max(bounded))
    available = detail.available_time if (detail.available_time or 0) < 2.5 * peak else None
    count = len(curves.expected_times) + bool(curves.approximate_expected_time)
    crowded = count > _MOST_LABELLED_CURVES
    chart = Chart(
        spanning(title, min(xs), max(xs), formats.number if by_mtbf else formats.rate_number),
        Scale(
            titled(_("Expected test time"), formats.bench_unit()),
            0,
            max(peak * 1.35, (available or 0) * 1.2),
            formats.number,
        ),
        height=230 if crowded else 215,
        headroom=34 if crowded else 8,
    )
    names = chapter.names({})["plan_names"]
    drawn = []
    for name, times in curves.expected_times.items():
        label = str(names[name])
        if result.candidates[name].procedure is None:
            label = _("%(plan)s, approximate") % {"plan": label}
        chosen = result.reasons[name] == "chosen"
        style = styles.MAIN if chosen else _CANDIDATE_STYLES.get(name, styles.PLAIN)
        drawn.append((times, style, label))
    if curves.approximate_expected_time:
        drawn.append((curves.approximate_expected_time, styles.DOTTED, _("Wald’s approximation")))
    for times, style, label in drawn:
        chart.line(xs, times, style, None if crowded else label)
    if crowded:
        chart.legend([label for *_line, label in drawn])
    if available:
        label = _("Available: %(time)s") % {"time": formats.bench(available)}
        chart.horizontal(available, styles.LIMIT, label)
    for level in detail.levels:
        if roles := tuple(role for role in level.roles if role != "predicted"):
            place = level.mtbf if by_mtbf else level.at.rate
            chart.vertical(place, styles.GUIDE, _role_names(chapter, roles))
    return chart


def _role_names(chapter: OwnChapter, roles: tuple[str, ...]) -> str:
    names = chapter.names({})["level_names"]
    return " = ".join(str(names[role]) for role in roles)


def _rate_title(chapter: OwnChapter) -> str:
    _ = chapter.formats.gettext
    name = _("True failure rate in use") if chapter.study.is_accelerated else _("True failure rate")
    return titled(name, chapter.formats.rate_unit())


def _mtbf_title(chapter: OwnChapter) -> str:
    _ = chapter.formats.gettext
    name = _("True MTBF in use") if chapter.study.is_accelerated else _("True MTBF")
    return titled(name, chapter.formats.unit())


FIGURES: Figures[FailureRateTest, FailureRateResult, View] = {
    "decision_chart": decision_chart,
    "oc_curve": _oc_curve,
    "time_against_rate": partial(_expected_times, by_mtbf=False),
    "time_against_mtbf": partial(_expected_times, by_mtbf=True),
    "energy": lambda chapter: energy_chart(chapter, chapter.formats.gettext("MTBF shown in use")),
    "timeline": timeline,
    "probability_plot": probability_plot,
}
