"""Axes and figures that several kinds of study share."""

from collections.abc import Callable

from reportgen.analysis.sensitivity import Sensitivity
from reportgen.render.chapter import AnyChapter
from reportgen.render.charts.chart import DASHED, GUIDE, MAIN, Chart
from reportgen.render.charts.scales import Scale, spanning
from reportgen.render.text.quantities import Quantities


def titled(quantity: str, unit: str) -> str:
    """An axis title with its unit."""
    return f"{quantity} ({unit})"


def chance_of_passing(formats: Quantities) -> Scale:
    """The vertical axis of an operating characteristic curve."""
    return Scale(formats.gettext("Probability of acceptance"), 0, 1.03, formats.percent)


def mark_chance(
    formats: Quantities,
    chart: Chart,
    x: float,
    chance: float,
    name: str,
    written: str,
    hollow: bool = False,
) -> None:
    """Mark and label one point on a curve of the chance of passing."""
    chart.line([x, x], [0, chance], GUIDE)
    chart.point(x, chance, formats.named(name, written), hollow=hollow)


def sensitivity_chart(
    formats: Quantities,
    data: Sensitivity,
    parameter: str,
    claim: str,
    written: Callable[[float], str],
) -> Chart:
    """How the claim moves if an assumed parameter has another true value."""
    _ = formats.gettext
    parameters, claims = zip(*data.curve, strict=True)
    shown = [*claims, data.required or claims[0]]
    chart = Chart(
        Scale(parameter, parameters[0], parameters[-1], formats.number),
        spanning(claim, min(shown) / 1.15, max(shown) * 1.15, formats.number),
        height=165,
    )
    chart.line(parameters, claims, MAIN)
    if data.required:
        label = _("Required: %(value)s") % {"value": formats.time(data.required, against=claims)}
        chart.horizontal(data.required, DASHED, label)
    label = _("Assumed: %(value)s") % {"value": written(data.assumed)}
    chart.point(data.assumed, data.cases[2].claim, label)
    return chart


def energy_chart(chapter: AnyChapter, claim: str) -> Chart:
    """The claim against the true activation energy."""
    formats = chapter.formats
    parameter = titled(formats.gettext("True activation energy"), "eV")
    claim = titled(claim, formats.unit())
    return sensitivity_chart(formats, chapter.view.energy, parameter, claim, formats.energy)


def shape_chart(chapter: AnyChapter, parameter: str) -> Chart:
    """The life shown against the true Weibull shape."""
    formats = chapter.formats
    claim = titled(life_title(chapter), formats.unit())
    return sensitivity_chart(formats, chapter.view.shape, parameter, claim, formats.number)


def life_title(chapter: AnyChapter) -> str:
    """The name of the life that a test shows, for an axis."""
    _ = chapter.formats.gettext
    return _("Life shown in use") if chapter.study.is_accelerated else _("Life shown")
