"""Numbers, times and words in cells."""

import math
import re
from collections.abc import Mapping

from reportgen.spec.data.first_release import vocabulary
from reportgen.spec.data.first_release.refusal import refusal, require
from reportgen.spec.data.first_release.table import Table, as_text
from reportgen.spec.data.first_release.units import find_unit
from reportgen.spec.data.grid import Cell
from reportgen.spec.values.numbers import read_number, split_number
from reportgen.spec.values.units import HOURS

_PLAIN = re.compile(r"\d{1,12}(\.\d{1,2}|\.\d{4,17})?", re.ASCII)
_DIGITS = re.compile(r"[-+−]?([\d.,]*\d)(?![\d.,]*[eE][-+]?\d|[ \u00a0\u202f']\d)")
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_ELAPSED = re.compile(r"(\d{1,9}) ?[:h] ?([0-5]\d)(?::([0-5]\d))?", re.ASCII)


class NumberColumn:
    """`1,500` and `1.500` are read by the mark that the column's other numbers show."""

    def __init__(self, table: Table, role: str) -> None:
        marks = set()
        for row in table.rows:
            cell = table.cell(row, role)
            if isinstance(cell, str) and ("," in cell or "." in cell):
                number = re.match(r"[-+−]?([\d.,' \u00a0\u202f]*)", cell)
                marks.add(_decimal_mark(number[1].strip() if number else ""))
        marks.discard(None)
        self._mark = {"point": ".", "comma": ",", None: None}[table.options.decimal]
        self._mark = self._mark or (marks.pop() if len(marks) == 1 else None)
        self._point_is_decimal = table.delimiter != ";"

    def read(self, cell: Cell) -> tuple[float, str]:
        """The number, and the unit after it."""
        if isinstance(cell, float):
            cell = f"{cell:.16e}"
        elif _PLAIN.fullmatch(cell):
            return float(cell), ""
        if (match := _DIGITS.match(cell)) and _AMBIGUOUS.fullmatch(match[1]):
            separator = match[1][-4]
            mark = self._mark or ("." if separator == "." and self._point_is_decimal else None)
            require(mark)
            cell = cell.replace(separator, "." if separator == mark else "", 1)
        number, unit = split_number(cell, "2400")
        return float(number), unit


def _decimal_mark(digits: str) -> str | None:
    separators = re.sub(r"[^.,]", "", digits)
    if not separators or _AMBIGUOUS.fullmatch(digits):
        return None
    last = separators[-1]
    return last if separators.count(last) == 1 else ".,".replace(last, "")


class TimeColumn:
    """Amounts of use, with their unit in the cell, the header or the spec."""

    def __init__(self, table: Table, role: str, unit: str | None = None) -> None:
        self._numbers = NumberColumn(table, role)
        stated = vocabulary.split_header(table.header(role))[1]
        self._unit = stated or table.options.unit or unit or ""
        self.measure: str | None = None
        if stated and table.options.unit:
            require(_size(stated) == _size(table.options.unit))

    def read(self, cell: Cell) -> float:
        if isinstance(cell, str) and (elapsed := _ELAPSED.fullmatch(cell)):
            require(self._unit[:1] in ("", "h", "H"))
            hours, minutes, seconds = (int(part or 0) for part in elapsed.groups())
            number, unit = hours + minutes / 60 + seconds / 3600, HOURS
        else:
            number, unit = self._numbers.read(cell)
        measure, size = _size(unit or self._unit)
        self.measure = self.measure or measure
        require(number >= 0 and measure == self.measure)
        return number * size


def _size(name: str) -> tuple[str, float]:
    if not (unit := find_unit(name)):
        raise refusal()
    return unit[0], float(unit[1])


def count_of(cell: Cell, least: int) -> int:
    text = as_text(cell)
    require(not re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", text.strip()))
    number = read_number(text, "6")
    require(number == int(number) and least <= number <= 10**9)
    return int(number)


def words_in(cell: Cell) -> str:
    return vocabulary.words_of(as_text(cell)[:100])


def meaning_of(cell: Cell, meanings: Mapping[str, str]) -> str:
    require(words_in(cell) in meanings)
    return meanings[words_in(cell)]


def check_unlabelled_total(table: Table, values: list[float]) -> None:
    """A last row that is the sum of the others, and has no name where they have one."""
    if len(values) >= 3 and values[-1]:
        named = [bool(table.text(row, "unit")) for row in table.rows[-2:]]
        if named == [True, False] or (not any(named) and len(values) >= 5 and min(values) > 0):
            require(not math.isclose(values[-1], math.fsum(values[:-1]), rel_tol=1e-9))
