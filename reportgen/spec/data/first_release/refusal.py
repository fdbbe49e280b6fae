"""The one way in which this reader refuses a file."""

import contextlib
from collections.abc import Iterator

from reportgen.spec.source import InputError


def refusal() -> InputError:
    """The error for any file that this reader does not take."""
    return InputError("reportgen 0.1.0 did not read this file", "use a later release", "file")


def require(condition: object) -> None:
    """Refuse the file unless a condition holds."""
    if not condition:
        raise refusal()


@contextlib.contextmanager
def without_reasons() -> Iterator[None]:
    """Replace the messages of today's code, whose remedies may name keys that 0.1.0 lacked."""
    try:
        yield
    except InputError:
        raise refusal() from None
