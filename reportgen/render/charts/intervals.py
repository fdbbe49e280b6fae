"""An estimate's intervals, one a confidence level, against its requirement."""

import math
from collections.abc import Callable, Sequence
from typing import Literal

from reportgen.analysis.estimates import Bounds
from reportgen.render.chapter import AnyChapter
from reportgen.render.charts.chart import DASHED, GUIDE, MAIN, Chart
from reportgen.render.charts.scales import Scale

Side = Literal["lower", "upper"]


def interval_chart(
    chapter: AnyChapter,
    rows: Sequence[Bounds],
    *,
    side: Side,
    title: str,
    written: Callable[[float], str],
    observed: float,
    required: float | None,
    from_zero: bool,
    at_most: float = math.inf,
) -> Chart:
    """Draw each two-sided interval as a bar, and the bound on `side` as a diamond."""
    formats, _ = chapter.formats, chapter.formats.gettext
    marks = [getattr(row.one_sided, side) for row in rows]
    ends = [end for row in rows for end in (row.two_sided.lower, row.two_sided.upper)]
    shown = [v for v in (*ends, *marks, observed, required) if v is not None and math.isfinite(v)]
    low, high = min(shown), max(shown)
    margin = (high - low) * 0.1 or abs(high) * 0.01 or 1
    across = Scale(title, 0 if from_zero else low - margin, min(high + margin, at_most), written)
    levels = tuple(formats.percent(row.confidence) for row in rows)
    up = Scale(_("Confidence"), -0.7, len(rows) + 0.3, formats.number, names=levels)
    chart = Chart(across, up, height=min(66 + 18 * len(rows), 500))
    for index, (row, mark) in enumerate(zip(rows, marks, strict=True)):
        bar = [row.two_sided.lower, row.two_sided.upper]
        chart.line(bar, [index, index], MAIN | {"solid_capstyle": "butt"})
        chart.point(mark, index, marker="D")
    if required is not None:
        chart.vertical(required, DASHED, _("Required"))
    if observed or not from_zero:
        chart.vertical(observed, GUIDE, _("Observed"))
    return chart
