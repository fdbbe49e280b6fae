"""The keys of `results: {file: ...}`."""

from typing import Annotated, Literal
from zoneinfo import ZoneInfo, available_timezones

from pydantic import BeforeValidator, Field

from reportgen.spec.dates import order_of
from reportgen.spec.fields import Line, from_text, keyword
from reportgen.spec.model import Model
from reportgen.spec.named_file import NamedFile, named_file
from reportgen.spec.source import InputError, quoted

MOST_MEGABYTES = 100

DecimalMark = Literal["point", "comma"]


class Columns(Model):
    """Each key is what a column holds; its value is the file's header for it."""

    date: Line | None = None
    clock: Line | None = None
    reading: Line | None = None
    unit: Line | None = None
    event: Line | None = None
    counted: Line | None = None
    reason: Line | None = None
    cause: Line | None = None
    action: Line | None = None
    units: Line | None = None
    time: Line | None = None
    failures: Line | None = None
    value: Line | None = None


def _either_way(mapping: object) -> object:
    """`{Horodatage: date}` is as clear as `{date: Horodatage}`."""
    roles = Columns.model_fields
    if isinstance(mapping, dict) and not any(key in roles for key in mapping):
        turned = {role: name for name, role in mapping.items() if str(role) in roles}
        return turned if len(turned) == len(mapping) else mapping
    return mapping


def _read_order(text: str) -> str:
    if order := order_of(text):
        return order
    raise InputError(f"{quoted(text)} is not a date format", "write DD/MM/YYYY or MM/DD/YYYY")


def _read_zone(text: str) -> str:
    names = {name.casefold(): name for name in available_timezones()}
    if name := names.get(text.strip().casefold()):
        return name
    raise InputError(f"{quoted(text)} is not a known time zone", "write, say, Europe/Paris")


class DataFile(Model):
    file: Annotated[
        NamedFile, BeforeValidator(lambda name, info: named_file(name, info, MOST_MEGABYTES))
    ] = Field(description="the path of a table")
    sheet: Line | None = None
    columns: Annotated[Columns, BeforeValidator(_either_way)] | None = None
    unit: Line | None = None
    decimal: Annotated[DecimalMark, keyword(DecimalMark)] | None = None
    date_format: Annotated[str, from_text(_read_order)] | None = None
    time_zone: Annotated[str, from_text(_read_zone)] | None = None
    as_of: Line | None = None

    @property
    def zone(self) -> ZoneInfo | None:
        return ZoneInfo(self.time_zone) if self.time_zone else None

    @property
    def named_columns(self) -> dict[str, str]:
        return {role: name for role, name in self.columns or () if name}
