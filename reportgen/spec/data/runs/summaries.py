"""The habits of qualification summaries, rewritten as one count of units and one of failures."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from reportgen.spec.data.grid import Cell, Row
from reportgen.spec.data.table import cells, vocabulary
from reportgen.spec.data.table.headings import Heading
from reportgen.spec.data.table.table import Table
from reportgen.spec.data.table.vocabulary import DASH, code_of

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
    """One row for each lot at each readout."""
    kept = [column for column in range(len(table.headings)) if column not in columns]
    is_named = "lot" in table.columns or "unit" in table.columns
    rows = []
    for row in table.rows:
        for column in (c for c in columns if code_of(table.cell(row, c)) not in ("", DASH, "n a")):
            readout = _READOUT.fullmatch(table.headings[column].text)
            assert readout
            own = [" ".join(readout.groups()), table.cell(row, column), f"row {row.number}"]
            places = {new: (row.number, old) for new, old in enumerate([*kept, *[column] * 3])}
            shared = [table.cell(row, other) for other in kept]
            rows.append(Row(row.number, [*shared, *own[: 2 if is_named else 3]], places))
    names = ", ".join(table.name(column) for column in columns[:3]) + ", …" * (len(columns) > 3)
    added = ("time", "failures", *(() if is_named else ("lot",)))
    table.columns = {role: kept.index(c) for role, c in table.columns.items() if c in kept}
    table.columns |= {role: len(kept) + place for place, role in enumerate(added)}
    table.headings = [table.headings[column] for column in kept]
    table.headings += [Heading(names, role, role=role, rank=-1, is_named=True) for role in added]
    table.rows, table.times, table.has_readouts = rows, "cumulative", True


def split_ratios(table: Table) -> None:
    """1/77 is one reject among 77. Under a header that says so, 76/77 is the same."""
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
            _put(table, column, [str(size - n if says_pass else n) for n, size in pairs])
            table.headings[column] = replace(heading, role="failures", name="failures", unit=None)
            table.headings.append(replace(heading, role="units", sense="sample", unit=None))
            _put(table, len(table.headings) - 1, [str(size) for _, size in pairs], column)
            table.columns = {role: own for role, own in table.columns.items() if own != column}
            table.columns = {"units": len(table.headings) - 1} | table.columns
            table.columns["failures"] = column
            return


def add_up_failures(table: Table) -> None:
    """Electrical rejects and Visual rejects are both failures."""
    parts = [
        c for c, own in enumerate(table.headings) if (own.role, own.sense) == ("failures", "part")
    ]
    if len(parts) > 1 and table.columns.get("failures") in parts:
        table.check_cells_have_values(parts)
        sums = [sum(_count(table, row, column) for column in parts) for row in table.rows]
        table.stop_if_faulty()
        name = " + ".join(map(table.name, parts))
        table.columns["failures"] = len(table.headings)
        table.headings.append(Heading(name, role="failures", rank=-1))
        _put(table, table.columns["failures"], list(map(str, sums)), parts[0])
        table.checked |= set(parts)


def undo_running_count(table: Table) -> None:
    """Under Cumulative failures, each row repeats those of its lot's earlier rows."""
    if "failures" not in table.columns or not re.search("(?i)cum", table.name("failures")):
        return
    table.check_cells_have_values([table.columns["failures"]])
    so_far: dict[tuple[str, str], int] = {}
    gains: list[Cell] = []
    for row in table.rows:
        name, count = (
            (table.text(row, "lot"), table.text(row, "unit")),
            _count(table, row, "failures"),
        )
        if count < so_far.get(name, 0):
            cause = "this cumulative count is under the one before it"
            table.fault(row, "failures", cause, "correct it, or put the rows in order of time")
        gains.append(str(count - so_far.get(name, 0)))
        so_far[name] = count
    table.stop_if_faulty()
    _put(table, table.columns["failures"], gains)


def refuse_serial_ranges(table: Table) -> None:
    """001-020 and 021-040 are groups, not two units."""
    if "units" in table.columns or len(table.rows) < 2:
        return
    for column in (c for c, own in enumerate(table.headings) if own.role in ("unit", None)):
        found = [_RANGE.fullmatch(table.text(row, column)) for row in table.rows[:50]]
        ends = [(int(own[1]), int(own[2])) for own in found if own]
        follow_on = all(a[0] < a[1] == b[0] - 1 for a, b in pairwise(ends))
        if len(ends) == len(found) and follow_on:
            cause = "this looks like a range of units, but no column gives their number"
            table.refuse(table.rows[0], column, cause, "add a column headed Units")


def _count(table: Table, row: Row, column: int | str) -> int:
    if code_of(table.cell(row, column)) == DASH:
        return 0
    return table.read(row, column, lambda cell: cells.count_of(cell, 0)) or 0


def _put(table: Table, column: int, values: Sequence[Cell], source: int | None = None) -> None:
    """`source` is the column of the file in which a fault of the new one is reported."""
    for index, (row, value) in enumerate(zip(table.rows, values, strict=True)):
        own = [*row.cells, *[""] * (column + 1 - len(row.cells))]
        own[column] = value
        places = row.places
        if source is not None:
            places = {**(places or {}), column: (places or {}).get(source, (row.number, source))}
        table.rows[index] = Row(row.number, own, places)
