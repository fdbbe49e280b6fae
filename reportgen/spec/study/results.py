"""The `results` key, which is either typed into the spec or read from a data file."""

from collections.abc import Callable, Sequence
from typing import Generic, Protocol, Self, TypeVar

from pydantic import BeforeValidator, PrivateAttr, ValidationInfo

from reportgen.spec.data.options import DataFile
from reportgen.spec.data.reading import options_of
from reportgen.spec.data.records import Note, Origin
from reportgen.spec.model import Model


class FromFile(Protocol):
    @property
    def origin(self) -> Origin: ...


Data = TypeVar("Data", bound=FromFile)


class Results(Model, Generic[Data]):
    """A file's rows stay out of the fields, which are walked and copied for templates."""

    _data: Data | None = PrivateAttr(default=None)
    _notes: Sequence[Note] = PrivateAttr(default=())

    @property
    def data(self) -> Data | None:
        return self._data

    @property
    def notes(self) -> Sequence[Note]:
        """What was taken for granted, or left unused, in reading the results."""
        return (*(self._data.origin.notes if self._data else ()), *self._notes)

    def noting(self, notes: Sequence[Note]) -> Self:
        noted = self.model_copy()
        noted._notes = notes
        return noted

    def _holding(self, data: Data) -> Self:
        self._data = data
        return self


def typed_or_from_file(read: Callable[[DataFile], Model]) -> BeforeValidator:
    def validate(given: object, info: ValidationInfo) -> object:
        if isinstance(given, dict) and any(
            key.casefold() in ("file", "files", "sheet", "columns") for key in given
        ):
            return read(options_of(given, info.context))
        return given

    return BeforeValidator(validate)
