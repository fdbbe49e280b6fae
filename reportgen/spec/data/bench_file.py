"""A file of running times and failures, whatever its layout."""

from dataclasses import replace

from reportgen.spec.data.grid import Row
from reportgen.spec.data.logs import log_entries, periods
from reportgen.spec.data.logs.event_log import read_log
from reportgen.spec.data.options import DataFile
from reportgen.spec.data.records import BenchData
from reportgen.spec.data.runs import run_columns, summaries, unit_columns
from reportgen.spec.data.runs.run_table import read_runs
from reportgen.spec.data.table import cells, header_rows, sheets, status, stray_rows, total_rows
from reportgen.spec.data.table.opening import (
    Found,
    open_table,
    refuse_side_by_side,
    refuse_ties,
    under_header,
)
from reportgen.spec.data.table.table import Table
from reportgen.spec.source import InputError

_TIMES = ("time", "failed_at", "reading", "stop")
_OUTCOMES = ("failures", "status", "event", "mode", "survivors", "last_good", "failed_at")


def read_bench_file(options: DataFile, fails_once: bool, needs_dates: bool) -> BenchData:
    table = open_table(options, _find_header, wanted=("time", "status"))
    is_named = "lot" in table.columns or "unit" in table.columns
    counts = ("failures", "survivors", *(() if is_named else ("units",)))
    sheets.fill_merged_cells(table, [table.columns[r] for r in counts if r in table.columns])
    totals = stray_rows.leave_out(table)
    if readouts := summaries.readout_columns(table):
        summaries.stack_readouts(table, readouts)
    elif found := unit_columns.find(replace(table, rows=table.rows[:1000])):
        unit_columns.rearrange(table, *found)
    refuse_side_by_side(table)
    refuse_ties(table)
    data = _read(table, totals, fails_once, needs_dates)
    if not data.time and not any(unit.time for unit in data.units):
        table.refuse(
            table.rows[-1] if table.rows else table.header,
            0,
            "no unit has any running time",
            "check the file",
        )
    for failure in data.counted:
        if failure.time == 0:
            cause = "this failure comes before any running time"
            remedy = "correct its date, or mark it as not counted"
            table.refuse(Row(failure.row, []), "event", cause, remedy)
    return data.noting_uncounted_failures()


def _read(table: Table, totals: list[Row], fails_once: bool, needs_dates: bool) -> BenchData:
    if (event := log_entries.event_column(table)) is not None:
        _refuse_keys(table, "a log", "every_row", "times", "total_rows")
        _fill_blocks(table, "unit", "date")
        entries = log_entries.entries_of(table, event)
        return read_log(table, table, entries, fails_once, needs_dates)
    if ends := periods.find_ends(table):
        periods.take_columns(table, ends)
        run_columns.settle_outcomes(table)
        _fill_blocks(table, "unit", "lot")
        return periods.read_periods(table, ends, totals, fails_once, needs_dates)
    _refuse_keys(table, "a table of runs", "as_of", "time_zone", "date_format")
    run_columns.settle_times(table)
    run_columns.settle_outcomes(table)
    if "time" not in table.columns:
        table.times = "separate"
    elif not table.has_readouts:
        total_rows.leave_out(table, "time")
    _fill_blocks(table, "unit", "lot", "temperature", "humidity", "stress")
    return read_runs(table, totals, fails_once)


def _refuse_keys(table: Table, layout: str, *keys: str) -> None:
    for key in keys:
        if getattr(table.options, key):
            raise InputError(
                f"this file is {layout}, which does not use this", "remove this key", key
            )


def _fill_blocks(table: Table, *roles: str) -> None:
    """A name, a date or a condition that is written once holds for the rows under it."""
    for column in (table.columns[role] for role in roles if role in table.columns):
        values = [table.cell(row, column) for row in table.rows]
        written = [index for index, value in enumerate(values) if value != ""]
        heads = sum(values[index + 1 : index + 2] == [""] for index in written)
        is_once_each = len({values[index] for index in written}) == len(written)
        is_in_blocks = 2 * heads >= len(written) or (is_once_each and heads > 1)
        if column == table.columns.get("date"):
            is_in_blocks = any(own.role in ("clock", "time") for own in table.headings)
        if not (heads and values[0] != "" and is_in_blocks):
            continue
        for above, row in zip(table.rows, table.rows[1:], strict=False):
            if table.cell(row, column) == "":
                row.cells.extend([""] * (column + 1 - len(row.cells)))
                row.cells[column] = table.cell(above, column)


def _find_header(table: Table) -> Found | None:
    likely = None
    for index, row in enumerate(table.rows):
        if len(row.cells) > 1 and str(row.cells[0]).startswith("# ") and _is_comment(table, index):
            continue
        tried = [(_fit(under_header(table, own)), own) for own in _choices(table.rows, index)]
        if tried and (best := max(tried, key=lambda pair: pair[0]))[0][0]:
            if best[0][0] > 1:
                return best[1]
            likely = likely or replace(best[1], is_sure=False)
    turned = sheets.turned(table.rows)[0] if len(table.rows) <= 30 else []
    # Units called C and T are no headers, and nor are a log's events, which repeat.
    names = [str(cell) for cell in turned[0].cells] if turned else [" "]
    is_worded = all(len(name) != 1 for name in names) and len(set(names)) == len(names)
    if is_worded and _fit(under_header(replace(table, rows=turned), Found(0)))[0] > 1:
        return Found(0, is_sideways=True)
    if not likely and table.rows and not header_rows.could_be_header(table.rows[0]):
        bare = under_header(table, Found(0, 0))
        if "time" in bare.columns or (len(bare.headings) == 1 and table.delimiter in (None, "")):
            return Found(0, 0, is_sure=False)
    return likely


def _is_comment(table: Table, index: int) -> bool:
    """A line that starts with "# " is the header only if the data come next."""
    below = table.rows[index + 1 : index + 2]
    return not below or header_rows.could_be_header(below[0])


def _choices(rows: list[Row], index: int) -> list[Found]:
    """The headers that could start at a row, the simplest first."""
    row, below = rows[index], rows[index + 1 : index + 2]
    if sum(map(cells.is_quantity, row.cells)) == sum(cell != "" for cell in row.cells):
        return []
    pairs = zip(row.cells, below[0].cells if below else (), strict=False)
    if any(cells.is_date(own) and cells.is_date(under) for own, under in pairs):
        return []
    if below and header_rows.is_row_of_units(below[0]):
        return [Found(index, 2)]
    if below and below[0].number == row.number + 1 and header_rows.could_be_second_header(below[0]):
        is_alone = sum(cell != "" for cell in row.cells) == 1 and row.cells[0] != ""
        is_title = is_alone or str(row.cells[0]).endswith(":")
        has_units = any(map(header_rows.is_row_of_units, rows[index + 2 : index + 3]))
        stacked = [] if is_title else [Found(index, 2 + has_units)]
        return [Found(index), Found(index + 1, 1 + has_units), *stacked]
    return [Found(index)]


def _fit(table: Table) -> tuple[int, int]:
    """2 if the header names times and outcomes, 1 if it names only times that are there; and how
    many columns it tells apart."""
    roles = table.columns.keys()
    told_apart = len({(own.role, own.name) for own in table.headings if own.role in roles})
    told_apart += sum(bool(own.unit) for own in table.headings if own.role in _TIMES)
    timed = [role for role in _TIMES if role in roles and (role != "stop" or len(roles) > 1)]
    if not (timed or "date" in roles):
        return 0, 0
    below = table.rows[:5]
    has_amounts = any(
        cells.is_numeric(cell) or cells.is_date(cell)
        for row in below
        for cell in (table.cell(row, role) for role in (*timed, "date", "last_good"))
    )
    has_outcomes = any(role in roles for role in _OUTCOMES)
    if has_outcomes and timed and (has_amounts or len(roles) > 1):
        return 2, told_apart
    if summaries.readout_columns(table):
        return 2, told_apart
    if log_entries.event_column(table) is not None or (has_amounts and unit_columns.find(table)):
        return 2, told_apart
    if timed and has_amounts and any(status.holds_fates(table, c) for c in table.spare(None)):
        return 2, told_apart
    is_next = bool(below) and not header_rows.could_be_header(below[0])
    return int(bool(timed) and has_amounts and is_next), told_apart
