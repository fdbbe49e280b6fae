"""The keys of a `mean_estimate`."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Annotated, Literal, Self

from reportgen.spec.data.options import DataFile
from reportgen.spec.data.reading import read_values
from reportgen.spec.data.value_column import Values
from reportgen.spec.model import Errors, key
from reportgen.spec.source import InputError, KeyPath, quoted
from reportgen.spec.study.base import Estimate, Requirement
from reportgen.spec.study.results import Results, typed_or_from_file
from reportgen.spec.values.fields import Line, ListOf, PositiveCount, from_text, keyword
from reportgen.spec.values.numbers import split_number
from reportgen.spec.values.quantities import Reading
from reportgen.spec.values.units import unit_size

Method = Literal["student", "normal"]


def _read(text: str) -> Reading:
    number, unit = split_number(text, "58.5")
    return Reading(float(number), unit)


Measured = Annotated[Reading, from_text(_read)]


class Sample(Results[Values]):
    unit: Line | None = key(
        "Any text, or absent. Times are converted; other units must match.", "min", default=None
    )
    values: ListOf[Measured] | None = key(
        "The measurements. Give these, or count, mean and standard_deviation.",
        "[38, 41, 45]",
        default=None,
    )
    count: PositiveCount | None = key("The number of measurements.", "12", default=None)
    mean: Measured | None = key("Their mean.", "41.2", default=None)
    standard_deviation: Measured | None = key(
        "Their standard deviation, with n − 1 as its divisor.", "4.9", default=None
    )

    @classmethod
    def from_file(cls, options: DataFile) -> Self:
        """Read the values from a column of a data file."""
        values = read_values(options)
        return cls.model_construct(unit=values.unit)._holding(values)

    @property
    def readings(self) -> Sequence[float]:
        """In the results' unit; none for a summary."""
        return self.data.values if self.data else [self.converted(v) for v in self.values or ()]

    @property
    def result_unit(self) -> str:
        """Hours for a time, and otherwise the unit as it is written."""
        return unit_size(self.unit or "")[0]

    @property
    def scale(self) -> float:
        """The size of `unit` in the results' unit."""
        return float(unit_size(self.unit or "")[1])

    def converted(self, reading: Reading) -> float:
        """Give a reading in the results' unit. One with no unit of its own is in `unit`."""
        return float(Fraction(reading.number) * unit_size(reading.unit or self.unit or "")[1])

    def mismatch(self, reading: Reading | None, *path: str | int) -> Errors:
        """Report a reading whose unit cannot be converted to the results' unit."""
        if reading and reading.unit and unit_size(reading.unit)[0] != self.result_unit:
            results = f"are in {quoted(self.unit)}" if self.unit else "have no unit"
            cause = f"this is in {quoted(reading.unit)}, but the results {results}"
            yield InputError(cause, "write both in the unit that results.unit names", *path)

    def check_one_form(self) -> Errors:
        summary = ("count", "mean", "standard_deviation")
        given = [name for name in summary if getattr(self, name) is not None]
        if self.values is not None and given:
            yield InputError("values is given too", "keep the values or their summary", given[0])
        elif self.values is None and len(given) < len(summary):
            missing = ", ".join(name for name in summary if name not in given)
            cause = f"the summary lacks {missing}" if given else "values is missing"
            yield InputError(cause, "give values, or count, mean and standard_deviation")

    def check_shows_a_spread(self) -> Errors:
        key, size = ("count", self.count) if self.values is None else ("values", len(self.values))
        if size is not None and size < 2:
            yield InputError("one value says nothing of the spread", "give at least 2 values", key)
        if self.standard_deviation and self.standard_deviation.number < 0:
            yield InputError("this is negative", "write zero or more", "standard_deviation")

    def check_units(self) -> Errors:
        readings: list[tuple[Reading | None, KeyPath]] = [
            (self.mean, ("mean",)),
            (self.standard_deviation, ("standard_deviation",)),
            *((value, ("values", index)) for index, value in enumerate(self.values or ())),
        ]
        for reading, path in readings:
            yield from self.mismatch(reading, *path)


class MeanRequirement(Requirement[Measured]):
    at_least: Measured | None = key(
        "The least mean, with its unit. Give this or at_most.", "30 min", default=None
    )
    at_most: Measured | None = key("The greatest mean, with its unit.", "45 min", default=None)


class MeanEstimate(Estimate):
    quantity = "reading"
    estimate_key = "mean"

    kind: Literal["mean_estimate"] = key(
        "Bounds on the mean of measurements, such as repair times.",
        "mean_estimate",
        default="mean_estimate",
        topic="requirement",
    )
    requirement: MeanRequirement | None = key(
        "What the mean must meet.",
        "{at_most: 45 min, confidence: 90 %}",
        default=None,
        topic="requirement",
    )
    results: Annotated[Sample, typed_or_from_file(Sample.from_file)] = key(
        "The values, their summary, or a data file.",
        "{unit: min, values: [38, 41, 45]}",
        topic="data",
    )
    method: Annotated[Method, keyword(Method)] = key(
        "The law of the bounds. normal takes the standard deviation as known.",
        "student",
        default="student",
        topic="assumption",
    )

    def in_result_unit(self, reading: Reading) -> tuple[float, str]:
        return self.results.converted(reading), self.results.result_unit

    def check_requirement_unit(self) -> Errors:
        if self.requirement:
            path = "requirement", "at_least" if self.requirement.at_least else "at_most"
            reading, unit = self.requirement.value, self.results.unit
            if unit and not reading.unit:
                remedy = f"write {reading.number:g} {unit}"
                if unit == "%" and reading.number <= 1:
                    remedy += f" or {reading.number * 100:g} %, whichever is meant"
                cause = f"this has no unit, and the results are in {quoted(unit)}"
                yield InputError(cause, remedy, *path)
            yield from self.results.mismatch(reading, *path)
