"""A table of runs: a row for each unit, or each group of units that ran the same time."""

from reportgen.spec.data.first_release import cells, vocabulary
from reportgen.spec.data.first_release.refusal import require
from reportgen.spec.data.first_release.table import Table
from reportgen.spec.data.grid import Cell, Row
from reportgen.spec.data.records import BenchData, FailureRecord
from reportgen.spec.observations import Observation
from reportgen.spec.values.units import HOURS


def read_runs(table: Table, fails_once: bool) -> BenchData:
    if "failures" not in table.columns:
        table.columns["failures"] = table.columns["status"]
    _settle_units_column(table)
    times, runs, failures = cells.TimeColumn(table, "time"), [], []
    written = {table.text(row, "failures") for row in table.rows} - {""}
    blank_is_none = bool(written) and "0" not in written
    for row in table.rows:
        time, name = times.read(table.cell(row, "time")), table.text(row, "unit") or None
        size = cells.count_of(table.cell(row, "units"), 1) if "units" in table.columns else 1
        if failed := _failures(table.cell(row, "failures"), size, blank_is_none):
            failures.append(failure_record(table, row, name, failed))
        counted = failed if failed and failures[-1].counted else 0
        last_good = time if size == counted == 1 else None
        runs.append(Observation(size, time, counted, last_good, name=name, row=row.number))
    cells.check_unlabelled_total(table, [run.units * run.time for run in runs])
    if fails_once:
        names = [run.name for run in runs if run.name and run.units == 1]
        require(len(set(names)) == len(names) and all(run.failures <= run.units for run in runs))
    return BenchData(table.origin(), times.measure or HOURS, runs, failures)


def failure_record(table: Table, row: Row, unit: str | None, count: int) -> FailureRecord:
    answer = table.cell(row, "counted")
    counted = answer == "" or cells.meaning_of(answer, vocabulary.ANSWERS) == "yes"
    reason, comment, cause, action = (
        table.text(row, role) or None for role in ("reason", "comment", "cause", "action")
    )
    return FailureRecord(unit, row.number, count, counted, reason or comment, cause, action)


def _failures(cell: Cell, units: int, blank_is_none: bool) -> int:
    if cell == "" and blank_is_none:
        return 0
    if fate := vocabulary.FATES.get(cells.words_in(cell)):
        return units if fate == "yes" else 0
    return cells.count_of(cell, 0)


def _settle_units_column(table: Table) -> None:
    """A column headed "units" may hold how many, or which."""
    if "units" not in table.columns or "unit" in table.columns:
        return
    if "units" in table.options.named_columns:
        return
    entries = [table.text(row, "units") for row in table.rows]
    if not any(entry[:1].isdigit() for entry in entries):
        table.columns["unit"] = table.columns.pop("units")
    else:
        require(len(entries) <= 2 or set(entries) != {str(n + 1) for n in range(len(entries))})
