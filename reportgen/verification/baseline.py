"""The keys and warnings that every release has had. A record may lack later ones, never these."""

import math
import tomllib
from pathlib import Path
from typing import Any

from reportgen.compare.changes import TOLERANCE
from reportgen.render.dossier import Dossier, WordedChange
from reportgen.spec.source import KeyPath

_STORED = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
_KEYS = {
    (kind, above, key)
    for kind, own in _STORED["kinds"].items()
    for owners, keys in (*_STORED["any_kind"].items(), *own.items())
    for above in owners.split(" ")
    for key in keys.split()
}


def has_key(kind: str, path: KeyPath, key: str) -> bool:
    """Whether the first release stored this key. `path` leads to it from its study."""
    above = [part for part in path if isinstance(part, str)]
    if not above and key in ("id", "kind", "verdict", "warnings"):
        return True
    return any((kind, ".".join(above[-levels:]), key) in _KEYS for levels in (1, 2))


def later_remarks(dossier: Dossier, results: dict[str, Any]) -> set[str]:
    """The messages of the warnings and changes that the first release could not have given."""
    codes = _STORED["warnings"].split()
    warnings = (warning for study in results["studies"] for warning in study["warnings"])
    later = {warning["message"] for warning in warnings if warning["code"] not in codes}
    if plan := dossier.approved_plan:
        changes = zip(plan.changes, results["approved_plan"]["changes"], strict=True)
        later |= {entry["message"] for change, entry in changes if _was_too_small_to_notice(change)}
    return later


def _was_too_small_to_notice(change: WordedChange) -> bool:
    """The first release took 99.99999 % and 99.9999 % for the same."""
    old, new = change.values
    if not (isinstance(old, float) and isinstance(new, float)):
        return False
    return old != new and math.isclose(old, new, rel_tol=TOLERANCE)
