"""Text such as `28 d`, `500 FIT`, `10 %` or `85 °C` to numbers in one unit each."""

import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from reportgen.spec.numbers import split_number
from reportgen.spec.source import InputError, quoted
from reportgen.spec.units import HOURS, folded, read_unit

ZERO_CELSIUS = 273.15

_SHARES = {"": Decimal(1), "%": Decimal("0.01"), "percent": Decimal("0.01"), "ppm": Decimal("1e-6")}
_SMALLEST_PROBABILITY = Decimal("1e-12")
_PER = re.compile(
    r"(?P<share>%|ppm)? ?(?:failures?|defaillances?|pannes?|1)? ?(?:/|per |par ) ?(?P<base>.+)"
)
_INVERSE = re.compile(r"(?P<base>\w+?) ?\^?-1")


@dataclass(frozen=True)
class Amount:
    """A time in hours, or an amount of another measure of use."""

    value: float
    measure: str


@dataclass(frozen=True)
class Rate:
    """Failures per hour, or per unit of another measure."""

    value: float
    measure: str
    written_as: Literal["rate", "fit", "mtbf"]


def read_amount(text: str) -> Amount:
    number, unit = split_number(text, "5000 h")
    if not unit:
        raise InputError(f"{quoted(text)} has no unit", f"add one, as in {text.strip()} h")
    if number < 0:
        raise InputError(f"{quoted(text)} is negative", "write an amount of zero or more")
    if re.fullmatch(r"\d*", unit) or (_PER.fullmatch(unit) and "/" in unit):
        raise InputError(f"{quoted(text)} is not a time", "write a number and a unit: 5000 h")
    measure, size = read_unit(unit)
    return Amount(float(Fraction(number) * size), measure)


def read_positive_amount(text: str) -> Amount:
    amount = read_amount(text)
    if not amount.value:
        raise InputError("this cannot be zero", "write an amount above zero")
    return amount


def read_rate(text: str) -> Rate:
    """Read a failure rate, or an MTBF in its place."""
    number, unit = split_number(text, "2e-4 /h or 5000 h")
    unit = folded(unit)
    if not unit:
        written = text.strip()
        raise InputError(
            f"{quoted(text)} has no unit",
            f"write {written} h for an MTBF, or {written} /h for a failure rate",
        )
    if number <= 0:
        raise InputError(f"{quoted(text)} is not above zero", "write a positive rate or MTBF")
    if unit in ("fit", "fits"):
        return Rate(float(number / 10**9), HOURS, "fit")
    if unit == "fpmh":
        return Rate(float(number / 10**6), HOURS, "rate")
    if match := _PER.fullmatch(unit) or _INVERSE.fullmatch(unit):
        base = re.sub(r"^million (?:d')?", "1e6 ", match["base"])
        per = read_positive_amount(base if base[0].isdigit() else f"1 {base}")
        failures = number * _SHARES[match.groupdict().get("share") or ""]
        return Rate(float(Fraction(failures) / Fraction(per.value)), per.measure, "rate")
    mtbf = read_amount(text)
    return Rate(1 / mtbf.value, mtbf.measure, "mtbf")


def read_share(text: str) -> Decimal:
    """Read `10 %` or `0.1`, of any size."""
    number, unit = split_number(text, "10 %")
    if folded(unit) not in _SHARES:
        raise InputError(f"{quoted(text)} is not a probability", "write it as 10 % or 0.1")
    if not unit and number >= 1:
        raise InputError(
            f"a bare {quoted(text)} could be a percentage or a fraction",
            f"write {number:f} % or {number / 100:f}",
        )
    return number * _SHARES[folded(unit)]


def read_probability(text: str) -> float:
    share = read_share(text)
    if not _SMALLEST_PROBABILITY <= share <= 1 - _SMALLEST_PROBABILITY:
        raise InputError(
            f"{quoted(text)} is not strictly between 0 % and 100 %",
            "write a probability such as 10 %: no test gives certainty",
        )
    return float(share)


def complement(probability: float) -> float:
    """One minus a probability, such that 90 % gives exactly 10 %."""
    return float(1 - Decimal(repr(probability)))


def read_temperature(text: str) -> float:
    """Return kelvins."""
    degrees, scale = _degrees(text)
    kelvins = {
        "c": degrees + Fraction(str(ZERO_CELSIUS)),
        "f": (degrees + Fraction("459.67")) * 5 / 9,
        "k": degrees,
    }[scale]
    if kelvins <= 0:
        raise InputError(
            f"{quoted(text)} is at or under absolute zero", "write a temperature above -273.15 °C"
        )
    return float(kelvins)


def read_temperature_swing(text: str) -> float:
    """Return a difference of temperatures in kelvins."""
    degrees, scale = _degrees(text)
    if degrees <= 0:
        raise InputError(
            f"{quoted(text)} is not above zero", "write the hottest minus the coldest temperature"
        )
    return float(degrees * 5 / 9 if scale == "f" else degrees)


def _degrees(text: str) -> tuple[Fraction, str]:
    number, unit = split_number(text, "30 °C")
    scale = re.sub(r"[°º˚ ]|degrees?|degrés?|deg", "", unit.casefold())
    scale = {"celsius": "c", "fahrenheit": "f", "kelvin": "k", "℃": "c", "℉": "f"}.get(scale, scale)
    if scale not in ("c", "f", "k"):
        raise InputError(f"{quoted(text)} has no unit of temperature", "write °C, °F or K after it")
    return Fraction(number), scale
