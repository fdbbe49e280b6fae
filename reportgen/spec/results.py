"""The `results` key, which is either typed into the spec or read from a data file."""

from collections.abc import Callable
from typing import Generic, Self, TypeVar

from pydantic import BeforeValidator, PrivateAttr, ValidationInfo

from reportgen.spec.data.options import DataFile
from reportgen.spec.model import Model

Data = TypeVar("Data")


class Results(Model, Generic[Data]):
    """A file's rows stay out of the fields, which are walked and copied for templates."""

    _data: Data | None = PrivateAttr(default=None)

    @property
    def data(self) -> Data | None:
        return self._data

    def _holding(self, data: Data) -> Self:
        self._data = data
        return self


def typed_or_from_file(read: Callable[[DataFile], Model]) -> BeforeValidator:
    def validate(given: object, info: ValidationInfo) -> object:
        if isinstance(given, dict) and any(
            key.casefold() in ("file", "files", "sheet", "columns") for key in given
        ):
            return read(DataFile.model_validate(given, context=info.context))
        return given

    return BeforeValidator(validate)
