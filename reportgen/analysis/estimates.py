"""What estimates share: a requirement is judged on the one-sided bound."""

from typing import Any

from reportgen.spec.study.base import Requirement
from reportgen.stats.bounds import Bounds
from reportgen.stats.numeric import at_least, at_most

# The figures take `Bounds` from here, since render/ may not import stats/.
__all__ = ["Bounds", "meets"]


def meets(claim: Bounds, requirement: Requirement[Any] | None, value: float | None) -> bool | None:
    """`value` is the requirement's, in the unit of the bounds."""
    if requirement is None or value is None:
        return None
    if requirement.at_least is not None:
        return at_least(claim.one_sided.lower, value)
    return at_most(claim.one_sided.upper, value)
