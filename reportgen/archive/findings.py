"""What `verify` finds."""

from dataclasses import dataclass
from typing import Literal

# `set-up` is a check that this installation cannot make; `not checked`, one that nobody could.
# `corrected` is a result that an earlier release got wrong; `WEAKER`, a verdict that was too kind.
State = Literal["ok", "FAILED", "not checked", "set-up", "corrected", "WEAKER"]


@dataclass(frozen=True)
class Finding:
    state: State
    subject: str
    text: str
    # What is left to take on trust, in a few words, where the subject does not say it.
    gap: str | None = None

    @property
    def unchecked(self) -> str | None:
        """Its words in the last line of `verify`."""
        if self.gap or self.state != "not checked":
            return self.gap
        return f"the {self.subject.lower()}"
