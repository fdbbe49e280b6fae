"""Results that an earlier release got wrong, and the means to compute them again as it did.

`verify` needs both: a record is intact only if it holds exactly what its own release gave. So the
code that a correction replaced stays, behind `is_undone`.
"""

import contextlib
from collections.abc import Collection, Iterator
from contextvars import ContextVar
from dataclasses import dataclass


@dataclass(frozen=True)
class Correction:
    # The first release that has it. It applies to the records of all earlier ones.
    release: str
    # The inputs whose results it can change, and why they do.
    inputs: str
    reason: str


FILE_READING = Correction(
    "0.2.0",
    "results from a data file",
    "columns, rows and cells that were ignored or misread are now read, left out or refused",
)

CORRECTIONS = (FILE_READING,)

_undone: ContextVar[Collection[Correction]] = ContextVar("undone", default=())


def is_undone(correction: Correction) -> bool:
    return correction in _undone.get()


@contextlib.contextmanager
def undoing(corrections: Collection[Correction]) -> Iterator[None]:
    token = _undone.set(corrections)
    try:
        yield
    finally:
        _undone.reset(token)
