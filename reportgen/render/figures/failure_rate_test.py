"""The figures of a `failure_rate_test`."""

from collections.abc import Callable
from typing import cast

import numpy as np

from reportgen.render.figures import chart as styles
from reportgen.render.figures.chart import Chart
from reportgen.render.figures.common import chance_of_passing, energy_chart, mark_chance, titled
from reportgen.render.figures.data import probability_plot, timeline
from reportgen.render.figures.decision_chart import decision_chart
from reportgen.render.figures.scales import Scale, spanning
from reportgen.render.study_view import StudyView
from reportgen.spec.failure_rate_test import FailureRateTest
from reportgen.studies.failure_rate_test.explanation import PlanDetail
from reportgen.studies.failure_rate_test.judgement import FailureRateResult

__all__ = [
    "decision_chart",
    "energy",
    "oc_curve",
    "probability_plot",
    "time_against_mtbf",
    "time_against_rate",
    "timeline",
]

_CANDIDATE_STYLES = {
    "curtailed": styles.PLAIN,
    "time_terminated": styles.DASHED,
    "failure_terminated": styles.DASH_DOT,
    "wald": styles.DOTTED,
    "optimal": styles.DASHED | {"linewidth": 1.4, "linestyle": (0, (2.5, 1.2))},
}
_MOST_LABELLED_CURVES = 4


def oc_curve(view: StudyView) -> Chart:
    formats, _ = view.formats, view.formats.gettext
    detail: PlanDetail = view.explanation.plan
    curves = detail.curves
    low, high = curves.rates[0], curves.rates[-1]
    chart = Chart(
        Scale(_rate_title(view), low, high, formats.rate_number, log=True),
        chance_of_passing(formats),
        height=215,
        top=Scale(_mtbf_title(view), 1 / low, 1 / high, formats.number, log=True),
    )
    chart.line(
        curves.rates, curves.accept, styles.MAIN, (curves.approximate_accept and _("Exact")) or None
    )
    if curves.approximate_accept:
        chart.line(
            curves.rates, curves.approximate_accept, styles.DOTTED, _("Wald’s approximation")
        )
    study = cast(FailureRateTest, view.study)
    plan = cast(FailureRateResult, view.result).plan
    assert plan
    assert plan.consumer_risk is not None
    risks = plan.consumer_risk, study.asked_consumer_risk, study.producer_risk
    for level in detail.levels:
        if level.roles and (chance := level.at.accept_probability) is not None:
            name, written = _role_names(view, level.roles), formats.acceptance(chance, *risks)
            mark_chance(
                formats, chart, level.at.rate, chance, name, written, level.roles == ("predicted",)
            )
    return chart


def time_against_rate(view: StudyView) -> Chart:
    return _expected_times(view, _rate_title(view), lambda rate: rate, view.formats.rate_number)


def time_against_mtbf(view: StudyView) -> Chart:
    return _expected_times(view, _mtbf_title(view), lambda rate: 1 / rate, view.formats.number)


def energy(view: StudyView) -> Chart:
    return energy_chart(view, view.formats.gettext("MTBF shown in use"))


def _expected_times(
    view: StudyView, title: str, place: Callable[[float], float], written: Callable[[float], str]
) -> Chart:
    formats, _ = view.formats, view.formats.gettext
    detail: PlanDetail = view.explanation.plan
    result = cast(FailureRateResult, view.result)
    curves = detail.curves
    xs = [place(rate) for rate in curves.rates]
    # The failure-terminated plan grows without bound; it may leave the frame.
    bounded = [
        times for name, times in curves.expected_times.items() if name != "failure_terminated"
    ]
    peak = float(np.max(bounded))
    available = detail.available_time if (detail.available_time or 0) < 2.5 * peak else None
    count = len(curves.expected_times) + bool(curves.approximate_expected_time)
    crowded = count > _MOST_LABELLED_CURVES
    chart = Chart(
        spanning(title, min(xs), max(xs), written),
        Scale(
            titled(_("Expected test time"), formats.bench_unit()),
            0,
            max(peak * 1.35, (available or 0) * 1.2),
            formats.number,
        ),
        height=230 if crowded else 215,
        headroom=34 if crowded else 8,
    )
    names = view.names({})["plan_names"]
    drawn = []
    for name, times in curves.expected_times.items():
        label = str(names[name])
        if result.candidates[name].procedure is None:
            label = _("%(plan)s, approximate") % {"plan": label}
        chosen = result.standings[name] == "chosen"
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
            chart.vertical(place(level.at.rate), styles.GUIDE, _role_names(view, roles))
    return chart


def _role_names(view: StudyView, roles: tuple[str, ...]) -> str:
    names = view.names({})["level_names"]
    return " = ".join(str(names[role]) for role in roles)


def _rate_title(view: StudyView) -> str:
    _ = view.formats.gettext
    name = _("True failure rate in use") if view.study.is_accelerated else _("True failure rate")
    return titled(name, view.formats.rate_unit())


def _mtbf_title(view: StudyView) -> str:
    _ = view.formats.gettext
    name = _("True MTBF in use") if view.study.is_accelerated else _("True MTBF")
    return titled(name, view.formats.unit())
