"""Compare a record's results with those that its inputs give."""

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

from reportgen.analysis.probabilities import are_same
from reportgen.compare.changes import TOLERANCE
from reportgen.kinds import KINDS
from reportgen.spec.source import KeyPath, key_name, quoted
from reportgen.verification import baseline
from reportgen.verification.findings import Finding

# Two probabilities this close differ only by rounding, even if one of them is zero.
_NEGLIGIBLE = 1e-15
_MOST_NAMED, _MOST_PARTS = 8, 3
_SUBJECT = "Results"
# Probabilities that are asked, or have a closed form. A chance of acceptance is a long sum, whose
# distance from 1 may be mere rounding, and differ between machines.
_EXACT_NEAR_ONE = (
    "confidence",
    "product_confidence",
    "mission_reliability",
    "proportion",
    "defective",
)
_BOUNDED_BY_ONE = [kind.name for kind in KINDS if kind.model.quantity == "fraction"]


@dataclass(frozen=True)
class Difference:
    """One place where the results differ, with both values as they are printed."""

    path: KeyPath
    stored: str
    computed: str
    # A warning, or a change from the approved plan.
    is_remark: bool = False

    @property
    def name(self) -> str:
        """The value's key in the results, starting from its study's id."""
        is_in_study = self.path[:1] == ("studies",) and self.path[1:]
        return key_name(self.path[1:] if is_in_study else self.path) or "results.json"


class Comparison:
    """The differences between stored and computed results.

    Unless `same_code`, the record may lack keys and `later_remarks` that came after the first
    release. Unless `same_wording`, its warnings and changes are matched without their words.
    """

    def __init__(
        self,
        stored: Any,
        computed: dict[str, Any],
        later_remarks: Collection[str] = (),
        same_code: bool = False,
        same_wording: bool = False,
    ) -> None:
        self._later_remarks = later_remarks
        self._same_code, self._same_wording = same_code, same_wording
        self.values = 0
        self.new_remarks: list[str] = []
        self.differences = list(self._between(stored, computed, (), ""))
        # A wrong verdict matters more than the numbers behind it.
        self.differences.sort(key=lambda difference: difference.path[-1:] != ("verdict",))

    @property
    def other_values(self) -> list[Difference]:
        """The differences, apart from warnings and changes from the approved plan."""
        return [difference for difference in self.differences if not difference.is_remark]

    def faults(self, where: str = "") -> Iterator[Finding]:
        """Report the first few differences as failures, and count the rest."""
        for own in self.differences[:_MOST_NAMED]:
            sides = f"the record has {own.stored}, the inputs give {own.computed}{where}"
            yield Finding("FAILED", _SUBJECT, f"{own.name} does not follow: {sides}")
        if (more := len(self.differences) - _MOST_NAMED) > 0:
            yield Finding("FAILED", _SUBJECT, f"{more} more values do not follow")

    def agreement(self, where: str = "") -> Finding:
        """The finding that the results follow from the inputs."""
        tolerance = f"a relative tolerance of 1e{math.log10(TOLERANCE):.0f}"
        text = f"all {self.values} values follow from the inputs{where}, within {tolerance}"
        return Finding("ok", _SUBJECT, text)

    def additions(self) -> Iterator[Finding]:
        """Report the warnings and changes that only this version gives."""
        for remark in self.new_remarks:
            text = f"this version would also say: {remark.removesuffix('.')}"
            yield Finding("not checked", _SUBJECT, text, "what this version would also say")

    def _between(
        self, stored: Any, computed: Any, path: KeyPath, kind: str
    ) -> Iterator[Difference]:
        if isinstance(stored, dict) and isinstance(computed, dict):
            yield from self._of_keys(stored, computed, path, kind)
        elif isinstance(stored, list) and isinstance(computed, list):
            if path[-1] in ("warnings", "changes") and not self._same_wording:
                yield from self._of_remarks(stored, computed, path)
            elif len(stored) != len(computed):
                yield Difference(path, _shown(stored), _shown(computed))
            elif path == ("studies",):
                for own, study in zip(stored, computed, strict=True):
                    yield from self._between(own, study, (*path, study["id"]), study["kind"])
            else:
                for index, pair in enumerate(zip(stored, computed, strict=True)):
                    yield from self._between(*pair, (*path, index), kind)
        else:
            self.values += 1
            if not _agree(stored, computed, _is_exact_near_one(path, kind)):
                yield Difference(path, _shown(stored), _shown(computed))

    def _of_keys(
        self, stored: dict[str, Any], computed: dict[str, Any], path: KeyPath, kind: str
    ) -> Iterator[Difference]:
        for key in computed | stored:
            if key not in computed:
                name = quoted(key)[1:-1]  # Whoever made the file wrote this text.
                yield Difference((*path, name), _shown(stored[key]), "no such value")
            elif key in stored:
                yield from self._between(stored[key], computed[key], (*path, key), kind)
            elif self._same_code or not kind or baseline.has_key(kind, path[2:], key):
                yield Difference((*path, key), "no such value", _shown(computed[key]))

    def _of_remarks(
        self, stored: list[Any], computed: list[dict[str, Any]], path: KeyPath
    ) -> Iterator[Difference]:
        """A remark too many makes no result look better, so only those that lack are faults."""
        unmatched = [_without_message(remark) for remark in stored if isinstance(remark, dict)]
        # Optional remarks are matched last, so that none takes the place of a required one.
        for remark in sorted(computed, key=lambda own: own["message"] in self._later_remarks):
            if _without_message(remark) in unmatched:
                unmatched.remove(_without_message(remark))
                continue
            self.new_remarks.append(remark["message"])
            if self._same_code or remark["message"] not in self._later_remarks:
                yield Difference(path, "no such entry", _shown(remark["message"]), is_remark=True)


def _without_message(remark: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in remark.items() if key != "message"}


def _is_exact_near_one(path: KeyPath, kind: str) -> bool:
    is_bound = kind in _BOUNDED_BY_ONE and path[2:3] == ("bounds",)
    return is_bound or (bool(kind) and path[-1] in _EXACT_NEAR_ONE)


def _agree(stored: object, computed: object, on_small_side: bool) -> bool:
    if isinstance(computed, float) and type(stored) in (int, float):
        assert isinstance(stored, int | float)
        if not abs(stored) < 1e308:
            return False
        if on_small_side and computed > 0.5:
            return are_same(stored, computed, TOLERANCE)
        return math.isclose(stored, computed, rel_tol=TOLERANCE, abs_tol=_NEGLIGIBLE)
    return stored == computed and isinstance(stored, bool) == isinstance(computed, bool)


def _shown(value: object, is_inner: bool = False) -> str:
    """A value for a reader. A forged record may hold anything, so it is kept short."""
    if isinstance(value, dict) and 0 < len(value) <= _MOST_PARTS and not is_inner:
        parts = (f"{quoted(key)[1:-1]} {_shown(part, True)}" for key, part in value.items())
        return " and ".join(parts)
    if isinstance(value, dict | list):
        return f"{len(value)} {'entry' if len(value) == 1 else 'entries'}"
    if value is None or isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.15g}" if 0.9999 < value < 1 else f"{value:.10g}"
    return quoted(value)[1:-1] if isinstance(value, int) else quoted(value)
