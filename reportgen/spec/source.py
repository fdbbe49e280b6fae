"""Where each key of a spec stands in its file, so that any later stage can point at it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from reportgen.errors import Problem, SpecError
from reportgen.spec.quotes import unquoted

KeyPath = tuple[str | int, ...]
Position = tuple[int, int]


class CutText(str):
    """Text such as `Lot #4`, whose end YAML took for a comment."""

    whole: str


class RespeltKey(str):
    """A key in its standard spelling. Messages show it as the user wrote it."""

    written: str


def standard_key(written: str) -> str:
    """Put a key in lower case and without curly quotes, remembering how it was written."""
    key = RespeltKey(unquoted(written).lower())
    key.written = written
    return written if key == written else key


class InputError(ValueError):
    """A fault in the user's input, at a path relative to whatever is being read."""

    def __init__(self, cause: str, remedy: str, *path: str | int) -> None:
        super().__init__(f"{cause}; {remedy}")
        self.cause = cause
        self.remedy = remedy
        self.path: KeyPath = path
        # Faults in another file, which the key at `path` names.
        self.elsewhere: tuple[Problem, ...] = ()

    def under(self, *path: str | int) -> "InputError":
        """The same error, located from further up: `path` leads to what was being read."""
        moved = InputError(self.cause, self.remedy, *path, *self.path)
        moved.elsewhere = self.elsewhere
        return moved


@dataclass(frozen=True)
class Source:
    """A spec's file, and the line and column of each of its keys."""

    path: Path
    positions: Mapping[KeyPath, Position]
    # For keys of `document` that come from an included file.
    included: Mapping[str | int, "Source"] = field(default_factory=dict)
    # For keys that `--set` gave.
    settings: Mapping[KeyPath, str] = field(default_factory=dict)

    def refusal(self, errors: Iterable[InputError], *others: Problem) -> SpecError:
        """Locate errors in their files, and gather them with `others` in one exception."""
        located = (problem for e in errors for problem in e.elsewhere or [self._locate(e)])
        return SpecError([*others, *located])

    def _locate(self, error: InputError) -> Problem:
        """Place an error at its key or, if that key is absent, at the nearest one above it."""
        path = known = error.path
        for start, setting in self.settings.items():
            # An unknown key on the way to the value is the setting's fault too.
            if path[: len(start)] == start or (
                start[: len(path)] == path and path not in self.positions
            ):
                return Problem(f"--set {setting}", 0, 0, key_name(path), error.cause, error.remedy)
        if path[:1] == ("document",) and path[1:2] and (other := self.included.get(path[1])):
            return other._locate(InputError(error.cause, error.remedy, *path[1:]))
        while known and known not in self.positions:
            known = known[:-1]
        line, column = self.positions.get(known, (1, 1))
        return Problem(str(self.path), line, column, key_name(path), error.cause, error.remedy)


def key_name(path: KeyPath) -> str:
    """Write a path as messages show it, such as `studies[0].plan.units`."""
    written = (part.written if isinstance(part, RespeltKey) else part for part in path)
    parts = (f"[{part}]" if isinstance(part, int) else f".{part}" for part in written)
    return "".join(parts).removeprefix(".")


def quoted(text: object) -> str:
    """Quote a user's text in a message: on one line, and short."""
    line = " ".join(str(text).split())
    line = "".join(character if character.isprintable() else "?" for character in line)
    return f"'{line[:57]}...'" if len(line) > 60 else f"'{line}'"
