"""What `verify` finds."""

from dataclasses import dataclass
from typing import Literal

# `set-up` is a check that this installation cannot make; `not checked`, one that nobody could.
# `corrected` is a result that an earlier release got wrong; `WEAKER`, a verdict that was too kind.
State = Literal["ok", "FAILED", "not checked", "set-up", "corrected", "WEAKER"]


@dataclass(frozen=True)
class Finding:
    """One line of the report."""

    state: State
    subject: str
    text: str
    # What is left to take on trust, in a few words, where the subject does not say it.
    gap: str | None = None

    @property
    def unchecked(self) -> str | None:
        """What this leaves unchecked, as the last line of `verify` names it."""
        if self.gap or self.state != "not checked":
            return self.gap
        return f"the {self.subject.lower()}"


def unsigned(is_required: bool, is_stamped: bool = False) -> Finding:
    """The finding for a file with no signature, which fails only if one is required."""
    lack = "there is none, only a time stamp" if is_stamped else "there is none"
    if is_required:
        return Finding("FAILED", "Signature", f"--trust requires a signature, and {lack}")
    text = f"{lack}. Without a signature, these checks show consistency, not authorship"
    return Finding("not checked", "Signature", text, "authorship (no signature)")
