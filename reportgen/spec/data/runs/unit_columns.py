"""A table with one column for each unit, rearranged to one row for each cell."""

import re
from dataclasses import replace

from reportgen.spec.data.grid import Cell, Row, as_text
from reportgen.spec.data.table import cells, vocabulary
from reportgen.spec.data.table.headings import Heading
from reportgen.spec.data.table.stray_rows import pattern_of
from reportgen.spec.data.table.table import Table
from reportgen.spec.data.table.vocabulary import DASH, EVENTS, code_of, fate_of

_READING_AND_WORD = re.compile(r"(?P<before>\D*?) ?(?P<number>\d[\d., ]*\d|\d)(?P<after>\D*)")


def find(table: Table) -> tuple[str, list[int]] | None:
    """The role that the cells under the units' names play, and those columns."""
    has_axis = any(role in table.columns for role in ("date", "reading", "time"))
    if not has_axis or any(role in table.columns for role in ("unit", "event", "units")):
        return None
    series: dict[str, list[int]] = {}
    for column, heading in enumerate(table.headings):
        if heading.role != "ignored" and not heading.is_named and heading.text:
            series.setdefault(pattern_of(heading.text), []).append(column)
    columns = max((own for key, own in series.items() if "#" in key), key=len, default=[])
    if len(columns) < 2:
        spare = table.spare(None)
        columns = [c for c in spare if "start" in map(EVENTS.get, table.codes(c))]
    codes = set().union(*map(table.codes, columns)) - {DASH}
    if len(columns) < 2 or not codes:
        return None
    if any(EVENTS.get(code) == "start" for code in codes):
        return "event", columns
    others = {role for role, column in table.columns.items() if column not in columns}
    if {"status", "failures"} & others:
        return None
    numeric = sum(code[0].isdigit() and code not in ("0", "1") for code in codes)
    if numeric and "date" in others:
        return "time", columns
    has_time = "time" in others or "reading" in others
    return ("status", columns) if has_time and any(map(fate_of, codes)) else None


def rearrange(table: Table, role: str, columns: list[int]) -> None:
    kept = [column for column in range(len(table.headings)) if column not in columns]
    names = ", ".join(table.name(column) for column in columns[:3]) + ", …" * (len(columns) > 3)
    added = ["unit", role, *(["status"] if role == "time" else [])]
    rows = []
    for column in columns:
        own = [row for row in table.rows if code_of(table.cell(row, column)) not in ("", DASH)]
        before: Cell = 0.0
        for row in _up_to_last_failure(table, own, column) if role != "event" else own:
            values = [table.cell(row, column)]
            if role == "time":
                before, _ = values = _reading_and_status(values[0], before)
            places = {new: (row.number, old) for new, old in enumerate([*kept, *[column] * 3])}
            shared = [table.cell(row, other) for other in kept]
            rows.append(Row(row.number, [*shared, table.name(column), *values], places))
    unit = table.headings[columns[0]].unit if role == "time" else None
    table.columns = {r: kept.index(c) for r, c in table.columns.items() if c in kept}
    table.columns |= {own: len(kept) + place for place, own in enumerate(added)}
    table.headings = [table.headings[column] for column in kept] + [
        Heading(names, unit=unit if own == "time" else None, role=own, sense="failed", rank=-1)
        for own in added
    ]
    table.rows = rows
    if role == "status":
        table.times, table.has_readouts = "cumulative", True
    elif role == "time":
        table.headings[-2] = replace(table.headings[-2], sense="readings")
        if not any(fate_of(code_of(row.cells[-1])) == "failed" for row in rows):
            # Numbers alone do not say that nothing failed.
            del table.columns["status"], table.headings[-1]
            table.rows = [Row(row.number, row.cells[:-1], row.places) for row in rows]


def _up_to_last_failure(table: Table, rows: list[Row], column: int) -> list[Row]:
    """A failed unit is often marked so at every later readout too."""
    end = len(rows)
    while end > 1 and all(_has_failed(table.cell(row, column)) for row in rows[end - 2 : end]):
        end -= 1
    return rows[:end]


def _has_failed(cell: Cell) -> bool:
    return fate_of(code_of(cell)) == "failed" and not re.search(r"\d", as_text(cell))


def _reading_and_status(cell: Cell, before: Cell) -> list[Cell]:
    """From 412, "412 (failed)" or "failed". Without a number, the last reading stands."""
    if cells.is_quantity(cell) and not fate_of(
        vocabulary.words_of(re.sub(r"[\d.,]", "", as_text(cell)))
    ):
        return [cell, "running"]
    if found := _READING_AND_WORD.fullmatch(as_text(cell)):
        words = re.sub(
            r"\b(at|h|a)\b", "", vocabulary.words_of(f"{found['before']} {found['after']}")
        )
        return [found["number"], words.strip()]
    return [before, cell]
