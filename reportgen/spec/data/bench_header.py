"""Find the header of a file of running times, by how well each of its first rows would serve."""

from dataclasses import replace
from typing import NamedTuple

from reportgen.spec.data.grid import Row
from reportgen.spec.data.logs import log_entries
from reportgen.spec.data.runs import summaries, unit_columns
from reportgen.spec.data.table import cells, header_rows, sheets, status
from reportgen.spec.data.table.opening import (
    HeaderPlace,
    under_header,
)
from reportgen.spec.data.table.table import OUTCOME_ROLES, Table

_TIME_ROLES = ("time", "failed_at", "reading", "stop")
_UNFIT, _TIMES_ONLY, _TIMES_AND_OUTCOMES = range(3)


class _Fit(NamedTuple):
    """How much a header explains. Of two fits, the greater is the better."""

    level: int
    columns_told_apart: int


def find_header(table: Table) -> HeaderPlace | None:
    """Take the first header that names both times and outcomes, or else the likeliest other."""
    likely = None
    for index in range(len(table.rows)):
        if _is_comment(table.rows, index):
            continue
        tried = [(_fit(under_header(table, own)), own) for own in _choices(table.rows, index)]
        fit, best = max(
            tried, key=lambda pair: pair[0], default=(_Fit(_UNFIT, 0), HeaderPlace(index))
        )
        if fit.level == _TIMES_AND_OUTCOMES:
            return best
        if fit.level == _TIMES_ONLY:
            likely = likely or replace(best, is_sure=False)
    if _is_sideways(table):
        return HeaderPlace(0, is_sideways=True)
    if not likely and table.rows and not header_rows.could_be_header(table.rows[0]):
        bare = under_header(table, HeaderPlace(0, 0))
        if "time" in bare.columns or (len(bare.headings) == 1 and not table.delimiter):
            return HeaderPlace(0, 0, is_sure=False)
    return likely


def _is_comment(rows: list[Row], index: int) -> bool:
    """A line that starts with "# " is the header only if the data come next."""
    first, *others = rows[index].cells
    is_marked = bool(others) and str(first).startswith("# ")
    return is_marked and all(map(header_rows.could_be_header, rows[index + 1 : index + 2]))


def _is_sideways(table: Table) -> bool:
    if len(table.rows) > 30 or not (turned := sheets.turned(table.rows)[0]):
        return False
    # Units called C and T are no headers, and nor are a log's events, which repeat.
    names = [str(cell) for cell in turned[0].cells]
    if any(len(name) == 1 for name in names) or len(set(names)) < len(names):
        return False
    return (
        _fit(under_header(replace(table, rows=turned), HeaderPlace(0))).level == _TIMES_AND_OUTCOMES
    )


def _choices(rows: list[Row], index: int) -> list[HeaderPlace]:
    """The headers that could start at a row, the simplest first."""
    row, below = rows[index], rows[index + 1 : index + 2]
    if sum(map(cells.is_quantity, row.cells)) == row.filled_count:
        return []
    pairs = zip(row.cells, below[0].cells if below else (), strict=False)
    if any(cells.is_date(own) and cells.is_date(under) for own, under in pairs):
        return []
    if below and header_rows.is_row_of_units(below[0]):
        return [HeaderPlace(index, 2)]
    if below and below[0].number == row.number + 1 and header_rows.could_be_second_header(below[0]):
        is_alone = row.filled_count == 1 and row.cells[0] != ""
        is_title = is_alone or str(row.cells[0]).endswith(":")
        has_units = any(map(header_rows.is_row_of_units, rows[index + 2 : index + 3]))
        stacked = [] if is_title else [HeaderPlace(index, 2 + has_units)]
        return [HeaderPlace(index), HeaderPlace(index + 1, 1 + has_units), *stacked]
    return [HeaderPlace(index)]


def _fit(table: Table) -> _Fit:
    roles = table.columns.keys()
    timed = [role for role in _TIME_ROLES if role in roles and (role != "stop" or len(roles) > 1)]
    if not (timed or "date" in roles):
        return _Fit(_UNFIT, 0)
    told_apart = len({(own.role, own.name) for own in table.headings if own.role in roles})
    told_apart += sum(bool(own.unit) for own in table.headings if own.role in _TIME_ROLES)
    below = table.rows[:5]
    has_amounts = any(
        cells.is_numeric(cell) or cells.is_date(cell)
        for row in below
        for cell in (table.cell(row, role) for role in (*timed, "date", "last_good"))
    )
    has_times = bool(timed) and has_amounts
    names_outcomes = table.has_any(*OUTCOME_ROLES, "survivors", "last_good", "failed_at")
    if (
        (names_outcomes and timed and (has_amounts or len(roles) > 1))
        or summaries.readout_columns(table)
        or log_entries.event_column(table) is not None
        or (has_amounts and unit_columns.find(table))
        or (has_times and any(status.holds_fates(table, column) for column in table.spare(None)))
    ):
        return _Fit(_TIMES_AND_OUTCOMES, told_apart)
    has_data_next = has_times and not header_rows.could_be_header(below[0])
    return _Fit(_TIMES_ONLY if has_data_next else _UNFIT, told_apart)
