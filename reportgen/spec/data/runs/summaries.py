"""Rewrite the layouts of qualification summaries as one count of units and one of failures."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from reportgen.spec.data.grid import Cell, Row
from reportgen.spec.data.runs.stacking import stack_columns
from reportgen.spec.data.table import cells, vocabulary
from reportgen.spec.data.table.headings import Heading
from reportgen.spec.data.table.table import Table
from reportgen.spec.data.table.vocabulary import DASH

_RATIO = re.compile(r"(\d{1,9}) ?/ ?(\d{1,9})")
_READOUT = re.compile(r"(?:after |apr[eè]s |@ ?)?(\d[\d., ]*?) ?([^\W\d_]+)\.?", re.IGNORECASE)
_RANGE = re.compile(r"\D*?(\d{1,9}) ?(?:[-–]|to|à) ?\D*?(\d{1,9})")


def readout_columns(table: Table) -> list[int]:
    """Columns headed 168 h, 500 h and so on, which hold the failures found at each readout."""
    found = [
        column
        for column, heading in enumerate(table.headings)
        if heading.role == "time" and not heading.is_named and _READOUT.fullmatch(heading.text)
    ]
    has_ratios = any(_RATIO.fullmatch(table.text(r, c)) for c in found for r in table.rows[:5])
    return found if has_ratios or (len(found) > 1 and "units" in table.columns) else []


def stack_readouts(table: Table, columns: Sequence[int]) -> None:
    """Give each lot a row for each readout. A lot with no name is called after its row."""
    roles = ["time", "failures", *([] if table.has_any("lot", "unit") else ["lot"])]
    times = {c: _READOUT.fullmatch(table.headings[c].text) for c in columns}
    entries = (
        (
            row,
            column,
            [" ".join(time.groups()), row.cell(column), f"row {row.number}"][: len(roles)],
        )
        for row in table.rows
        for column, time in times.items()
        if time and table.code(row, column) not in ("", DASH, "n a")
    )
    added = [Heading("", role, role=role, is_named=True) for role in roles]
    stack_columns(table, columns, added, entries)
    table.times, table.has_readouts = "cumulative", True


def split_ratios(table: Table) -> None:
    """Split 1/77 into one failure and 77 units. Under a header of passes, 76/77 is the same."""
    for column, heading in enumerate(list(table.headings)):
        words = f"{vocabulary.words_of(heading.text)} {heading.role}"
        says_fail, says_pass = (re.search(p, words) for p in ("fail|rej|defaill", "pass|good|bon"))
        if heading.role == "ignored" or not (says_fail or says_pass or "result" in words):
            continue
        ratios = [_RATIO.fullmatch(table.text(row, column)) for row in table.rows]
        pairs = [sorted(map(int, found.groups())) for found in ratios if found]
        is_clear = bool(says_fail) != bool(says_pass) or (
            not says_fail and all(2 * part < size for part, size in pairs)
        )
        if len(pairs) == len(ratios) and is_clear:
            _put_column(table, column, [str(size - n if says_pass else n) for n, size in pairs])
            table.headings[column] = replace(heading, role="failures", name="failures", unit=None)
            table.headings.append(replace(heading, role="units", sense="sample", unit=None))
            _put_column(table, len(table.headings) - 1, [str(size) for _, size in pairs], column)
            others = {role: own for role, own in table.columns.items() if own != column}
            table.columns = {"units": len(table.headings) - 1} | others | {"failures": column}
            return


def add_up_failures(table: Table) -> None:
    """Sum columns such as Electrical rejects and Visual rejects into one of failures."""
    parts = [
        column for column in table.headed("failures") if table.headings[column].sense == "part"
    ]
    if len(parts) > 1 and table.columns.get("failures") in parts:
        table.check_cells_have_values(parts)
        sums = [sum(_count(table, row, column) for column in parts) for row in table.rows]
        table.stop_if_faulty()
        name = " + ".join(map(table.name, parts))
        table.columns["failures"] = len(table.headings)
        table.headings.append(Heading(name, role="failures", rank=-1))
        _put_column(table, table.columns["failures"], list(map(str, sums)), parts[0])
        table.checked |= set(parts)


def undo_running_count(table: Table) -> None:
    """Turn cumulative failures into those that each row adds to its lot's earlier rows."""
    if "failures" not in table.columns or not re.search("(?i)cum", table.name("failures")):
        return
    table.check_cells_have_values([table.columns["failures"]])
    so_far: dict[tuple[str, str], int] = {}
    gains: list[Cell] = []
    for row in table.rows:
        name = table.text(row, "lot"), table.text(row, "unit")
        count = _count(table, row, "failures")
        if count < so_far.get(name, 0):
            cause = "this cumulative count is under the one before it"
            table.fault(row, "failures", cause, "correct it, or put the rows in order of time")
        gains.append(str(count - so_far.get(name, 0)))
        so_far[name] = count
    table.stop_if_faulty()
    _put_column(table, table.columns["failures"], gains)


def refuse_serial_ranges(table: Table) -> None:
    """Refuse names such as 001-020 and 021-040, which would be read as one unit each."""
    if "units" in table.columns or len(table.rows) < 2:
        return
    for column in table.headed("unit", None):
        found = [_RANGE.fullmatch(table.text(row, column)) for row in table.rows[:50]]
        ends = [(int(own[1]), int(own[2])) for own in found if own]
        follow_on = all(a[0] < a[1] == b[0] - 1 for a, b in pairwise(ends))
        if len(ends) == len(found) and follow_on:
            cause = "this looks like a range of units, but no column gives their number"
            table.refuse(table.rows[0], column, cause, "add a column headed Units")


def _count(table: Table, row: Row, column: int | str) -> int:
    if table.code(row, column) == DASH:
        return 0
    return table.read(row, column, cells.count_of) or 0


def _put_column(
    table: Table, column: int, values: Sequence[Cell], source: int | None = None
) -> None:
    """Fill a column. A fault in it is reported at the file's column `source`, if given."""
    for index, (row, value) in enumerate(zip(table.rows, values, strict=True)):
        row.put(column, value)
        if source is not None:
            places = {**(row.places or {}), column: row.place_of(source)}
            table.rows[index] = row._replace(places=places)
