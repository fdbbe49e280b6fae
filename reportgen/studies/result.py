"""What every study returns, and its conversion to plain data."""

import dataclasses
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from reportgen.stats.numeric import at_most

Verdict = Literal[
    "planned",
    "in_progress",
    "demonstrated",
    "passed_at_higher_risk",
    "not_demonstrated",
    "informative",
]
Decision = Literal["accept", "reject", "continue"]

# Every JSON key is a promise. Fields marked so serve the documents only, or the core only.
FOR_DOCUMENTS = {"audience": "documents"}
FOR_CORE = {"audience": "core"}


@dataclass(frozen=True)
class Caution:
    """A warning. Templates word it from its code and values."""

    code: str
    values: Mapping[str, object] = field(default_factory=dict)


def caution(code: str, **values: object) -> Caution:
    return Caution(code, values)


@dataclass(frozen=True)
class StudyResult:
    verdict: Verdict
    warnings: tuple[Caution, ...]


def verdict_of_plan(decision: Decision | None, true_risk: float, asked_risk: float) -> Verdict:
    if decision == "accept":
        return "demonstrated" if at_most(true_risk, asked_risk) else "passed_at_higher_risk"
    if decision == "reject":
        return "not_demonstrated"
    return "in_progress" if decision else "planned"


def verdict_of_bound(meets: bool | None) -> Verdict:
    if meets is None:
        return "informative"
    return "demonstrated" if meets else "not_demonstrated"


def plain(value: object, *, public: bool) -> Any:
    """Dicts, lists and numbers. `public` keeps what JSON promises, with null for unbounded."""
    if dataclasses.is_dataclass(value):
        shown = (None,) if public else (None, "documents")
        fields = (f for f in dataclasses.fields(value) if f.metadata.get("audience") in shown)
        return {f.name: plain(getattr(value, f.name), public=public) for f in fields}
    if isinstance(value, Mapping):
        return {key: plain(item, public=public) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item, public=public) for item in value]
    if isinstance(value, float):
        return None if public and not math.isfinite(value) else float(value)
    return value
