"""The closed table of units in which use is measured."""

import difflib
import re
import unicodedata
from fractions import Fraction
from functools import lru_cache

from reportgen.spec.quotes import unquoted
from reportgen.spec.source import InputError, quoted
from reportgen.spec.values.multiples import split_multiple, split_prefix
from reportgen.spec.values.numbers import LARGEST_EXPONENT, tidy

HOURS = "h"

_TIMES = {
    "s sec secs second seconds seconde secondes": Fraction(1, 3600),
    "min mins mn minute minutes": Fraction(1, 60),
    "h hr hrs hour hours heure heures": Fraction(1),
    "d day days j jour jours": Fraction(24),
    "wk wks week weeks sem semaine semaines": Fraction(168),
    "yr yrs y year years an ans annee annees": Fraction(8760),
}
# The first name of each is the measure's own. Measures are never converted into one another.
_OTHER_MEASURES = (
    "cycles cycle cyc",
    "km kilometre kilometres kilometer kilometers",
    "miles mile mi",
    "operations operation ops op manoeuvres manoeuvre",
    "actuations actuation actionnements actionnement",
    "demands demand sollicitations sollicitation",
    "starts start demarrages demarrage",
    "revolutions revolution revs rev tours tour",
    "landings landing atterrissages atterrissage",
    "rounds round coups coup",
)
_UNITS = {name: (HOURS, size) for names, size in _TIMES.items() for name in names.split()} | {
    name: (names.split()[0], Fraction(1)) for names in _OTHER_MEASURES for name in names.split()
}
# A month is a twelfth of a year.
_MONTHS = dict.fromkeys(
    ("month", "months", "mo", "mos", "mth", "mths", "mois"), (HOURS, Fraction(730))
)
_DISTANCES = ("km", "miles")
_ITEM = r"(?:device|dev|unit|component|part|item|sample|composant|piece|unite|appareil)s?"
_TOTAL = re.compile(rf"\b{_ITEM}(?:\.?[ -]|[.·×*_])?(?=[a-z])|(?<=[a-z])[-.·×*]{_ITEM}$")
# Only a capital M means mega, and not before a capital H: MH and MHRS are man-hours.
_MEGA = re.compile(r"^M(?!H)")
_LONGEST_NAME = 80

Unit = tuple[str, Fraction]


def unaccented(word: str) -> str:
    """Drop a word's accents, and keep its letter case."""
    letters = unicodedata.normalize("NFKD", word)
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def folded(word: str) -> str:
    """Lower case, without accents."""
    return word.lower() if word.isascii() else unaccented(word.casefold().replace("œ", "oe"))


def plain_unit(name: str) -> Unit | None:
    """Look a unit up without months, multiples or totals, as release 0.1.0 did."""
    return _UNITS.get(folded(name).removesuffix("."))


def find_unit(name: str) -> Unit | None:
    """Return a unit's measure and its size in that measure, with any multiple that it names."""
    if len(name) > _LONGEST_NAME:
        return None
    name = tidy(unquoted(name))
    unit = _multiplied(folded(name)) or _multiplied(folded(_MEGA.sub("mega", name)))
    return unit if unit and unit[1] <= 10**LARGEST_EXPONENT else None


def _multiplied(name: str) -> Unit | None:
    if unit := _single(name):
        return unit
    if (split := split_multiple(name)) and (unit := _multiplied(split[1])):
        return unit[0], unit[1] * split[0]
    # Of times, only hours take a prefix: kJ is not a thousand days, nor Ms a million seconds.
    split = split_prefix(name)
    if split and (unit := _single(split[1])) and unit[1] == 1:
        return unit[0], unit[1] * split[0]
    return None


def _single(name: str) -> Unit | None:
    name = name.removesuffix(".")
    if unit := _UNITS.get(name) or _MONTHS.get(name):
        return unit
    each = _TOTAL.sub("", name, count=1)
    # `units` is not unit-seconds, nor `party` part-years.
    return (_UNITS.get(each) or _MONTHS.get(each)) if each[1:] or each == HOURS else None


@lru_cache(maxsize=256)
def is_total(text: str) -> bool:
    """Whether an amount is written as the sum over all units, as device-hours are."""
    return bool(_TOTAL.search(folded(tidy(text))))


def is_countable(name: str) -> bool:
    """Whether amounts in this unit are whole numbers: cycles, but not km or kilocycles."""
    unit = find_unit(name)
    return unit is not None and unit[0] not in (HOURS, *_DISTANCES) and unit[1] == 1


def read_unit(name: str) -> Unit:
    """Return a unit's measure and size, or refuse it with the nearest known name."""
    if unit := find_unit(name):
        return unit
    if name[:1] in "mM" and (unit := find_unit(f"mega{name[1:]}")):
        # The nearest name would drop the multiple, and with it a factor of a million.
        raise InputError(
            f"the {name[0]} of {quoted(name)} has several meanings",
            f"for millions, write 'million {unit[0]}'",
        )
    known = ", ".join(
        ["min, h, d, wk, months, yr", *(names.split()[0] for names in _OTHER_MEASURES)]
    )
    close = difflib.get_close_matches(folded(name), _UNITS | _MONTHS, n=1, cutoff=0.75)
    raise InputError(
        f"{quoted(name)} is not a known unit",
        f"did you mean '{close[0]}'?" if close else f"use one of {known}",
    )


@lru_cache(maxsize=256)
def unit_size(unit: str) -> Unit:
    """For measured values: times convert to hours, and any other unit stands for itself.

    A symbol with a capital is never a time: J is not a day, nor mN a minute. Months and multiples
    stand for themselves, so a mean is reported in the unit in which it was measured.
    """
    is_symbol = len(unit) <= 2 and not unit.islower()
    known = None if is_symbol else plain_unit(unit)
    return known or (tidy(unit), Fraction(1))
