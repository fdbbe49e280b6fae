"""A table of runs: a row for each unit, or each group of units that ran the same time."""

from functools import partial

from reportgen.spec.data import cells, vocabulary
from reportgen.spec.data.records import BenchData, FailureRecord, UnitRecord
from reportgen.spec.data.table import Table, as_text
from reportgen.spec.data.text_grid import Cell, Row
from reportgen.spec.units import HOURS

DISPOSITION = ("counted", "reason", "cause", "action")


def read_runs(table: Table, fails_once: bool) -> BenchData:
    if "failures" not in table.columns:
        table.columns["failures"] = table.columns["status"]
    _settle_units_column(table)
    times, units, failures = cells.TimeColumn(table, "time"), [], []
    # Blank means none only in a column that is in use, and never writes a zero.
    written = {table.text(row, "failures") for _, row in table.rows} - {""}
    blank_is_none = bool(written) and "0" not in written
    for row in table.rows:
        time = table.read(row, "time", times.read)
        size = (
            table.read(row, "units", lambda c: cells.count_of(c, 1))
            if "units" in table.columns
            else 1
        )
        failed = table.read(row, "failures", partial(_failures, size or 1, blank_is_none))
        if time is None or size is None or failed is None:
            continue
        name = table.text(row[1], "unit") or None
        if failed:
            failures.append(failure_record(table, row, name, failed))
        counted = failed if failed and failures[-1].counted else 0
        units.append(UnitRecord(name, size, time, counted, row[0]))
    cells.check_unlabelled_total(table, "time", [unit.units * unit.time for unit in units])
    if fails_once:
        _check_each_fails_once(table, units)
    table.stop_if_faulty()
    origin = table.origin("unit", "units", "time", "failures", *DISPOSITION)
    return BenchData(origin, times.measure or HOURS, units, failures)


def failure_record(table: Table, row: Row, unit: str | None, count: int) -> FailureRecord:
    counted = table.read(row, "counted", cells.is_counted) is not False
    reason, comment, cause, action = (
        table.text(row[1], role) or None for role in ("reason", "comment", "cause", "action")
    )
    return FailureRecord(unit, row[0], count, counted, reason or comment, cause, action)


def _failures(units: int, blank_is_none: bool, cell: Cell) -> int:
    if cell == "" and blank_is_none:
        return 0
    if fate := vocabulary.FATES.get(vocabulary.words_of(as_text(cell)[:100])):
        return units if fate == "yes" else 0
    return cells.count_of(cell, 0)


def _settle_units_column(table: Table) -> None:
    """A column headed "units" may hold how many, or which."""
    if "units" not in table.columns or "unit" in table.columns:
        return
    if "units" in table.options.named_columns:
        return
    entries = [table.text(row, "units") for _, row in table.rows]
    if not any(entry[:1].isdigit() for entry in entries):
        table.columns["unit"] = table.columns.pop("units")
    elif len(entries) > 2 and set(entries) == {str(n + 1) for n in range(len(entries))}:
        table.refuse(
            table.header_row,
            "units",
            "1, 2, 3, ... could be the units' names, or how many there are",
            f"add 'columns: {{unit: {table.header('units')}}}' for names, or the same with units",
        )


def _check_each_fails_once(table: Table, units: list[UnitRecord]) -> None:
    first_rows: dict[str, int] = {}
    for unit in units:
        if unit.failures > unit.units:
            cause = f"there are more failures ({unit.failures}) than units ({unit.units})"
            table.note(unit.row, "failures", cause, "in a life test a unit fails once: correct it")
        named_one = unit.name if unit.units == 1 else None
        if named_one and first_rows.setdefault(named_one, unit.row) != unit.row:
            cause = f"this unit is in row {first_rows[named_one]} too"
            table.note(unit.row, "unit", cause, "give each unit one row, with its whole time")
