"""What an Excel number format says about the meaning of a number."""

import enum
import operator
import re
from collections.abc import Callable
from typing import NamedTuple


class Kind(enum.Enum):
    """The formats that change what a stored number means."""

    PERCENT = enum.auto()
    # h:mm, which may show a duration or the time of a date.
    CLOCK = enum.auto()
    # [h]:mm, which always shows a duration.
    ELAPSED = enum.auto()


# The built-in formats that matter here. A file gives only their numbers.
BUILT_IN = {
    **dict.fromkeys((9, 10), "0%"),
    **dict.fromkeys((18, 19, 20, 21, 32, 33, 45, 47), "h:mm:ss"),
    46: "[h]:mm:ss",
}

# Quoted text, and a character that is escaped, left as a gap or repeated as a filler.
_LITERAL = re.compile(r'"[^"]*"|[\\_*].')
_BRACKETS = re.compile(r"\[[^\[\]]*\]")
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?\d*\.?\d+)\]")
_COMPARISONS = {
    "<=": operator.le,
    ">=": operator.ge,
    "<>": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "=": operator.eq,
}


class _Section(NamedTuple):
    kind: Kind | None
    compare: Callable[[float, float], bool]
    limit: float


class NumberFormat:
    """A format code, whose sections each apply to a range of numbers."""

    def __init__(self, code: str) -> None:
        parts = _LITERAL.sub("", code).lower().split(";")[:3]
        # The sections are for positive numbers, negative ones and zero, unless they say otherwise.
        usual = [operator.gt if len(parts) == 3 else operator.ge, operator.lt, operator.eq]
        # A section such as "-" for zero shows no number, so it does not change the meaning.
        self._sections = [
            _section(part, compare)
            for part, compare in zip(parts, usual, strict=False)
            if re.search(r"[0#?a-z]", _BRACKETS.sub("", part)) or _kind(part)
        ]
        has_condition = any(map(_CONDITION.search, parts))
        self._otherwise = self._sections[-has_condition].kind if self._sections else None
        self.matters = any(section.kind for section in self._sections)

    def kind(self, number: float) -> Kind | None:
        """The kind of the section that shows this number."""
        for kind, compare, limit in self._sections:
            if compare(number, limit):
                return kind
        return self._otherwise


def _section(part: str, usual: Callable[[float, float], bool]) -> _Section:
    if condition := _CONDITION.search(part):
        return _Section(_kind(part), _COMPARISONS[condition[1]], float(condition[2]))
    return _Section(_kind(part), usual, 0)


def _kind(section: str) -> Kind | None:
    if re.search(r"\[(h+|m+|s+)\]", section):
        return Kind.ELAPSED
    letters = _BRACKETS.sub("", section)
    if "%" in letters:
        return Kind.PERCENT
    if re.search(r"[hs]", letters) and not re.search(r"[dy#]|mmm", letters):
        return Kind.CLOCK
    return None
