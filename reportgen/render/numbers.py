"""Numbers as they are printed in one language."""

import datetime
import math
import re
from collections.abc import Iterable
from decimal import Decimal

from babel import Locale
from babel.dates import format_date
from babel.numbers import get_decimal_symbol

from reportgen.render.rounding import Direction, rounded

NARROW_SPACE = "\u202f"
UNIT_SPACE = "\u00a0"
Against = Iterable[float | None]

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_LOCALES = {"en": "en_GB"}


class Numbers:
    def __init__(self, language: str) -> None:
        self.locale = Locale.parse(_LOCALES.get(language, language))
        self._decimal_mark = get_decimal_symbol(self.locale)

    def number(
        self,
        value: float,
        direction: Direction = "nearest",
        against: Against = (),
        digits: int = 4,
        least_plain_power: int = -3,
    ) -> str:
        if math.isinf(value):
            return "∞"
        mantissa, power = self._parts(rounded(value, digits, direction, against), least_plain_power)
        if not power:
            return mantissa
        return f"{mantissa}{UNIT_SPACE}×{UNIT_SPACE}10{str(power).translate(_SUPERSCRIPTS)}"

    def count(self, value: float) -> str:
        return self._plain(Decimal(int(value)))

    def percent(
        self, share: float, direction: Direction = "nearest", against: Against = (), digits: int = 3
    ) -> str:
        marks = [100.0, *(100 * other for other in against if other is not None)]
        return f"{self.number(100 * share, direction, marks, digits, -6)}{UNIT_SPACE}%"

    def chance(self, share: float, direction: Direction = "nearest", against: Against = ()) -> str:
        """A computed probability, which is never printed as impossible or certain."""
        others = [other for other in against if other is not None]
        if share < 1e-5 and all(other >= 1e-5 for other in others):
            return f"<{UNIT_SPACE}{self.percent(1e-5)}"
        if share > 0.9999 and all(other <= 0.9999 for other in others):
            return f">{UNIT_SPACE}{self.percent(0.9999)}"
        return self.percent(share, direction, others)

    def tex(self, value: float, digits: int = 6) -> str:
        """For the annex: enough digits for a calculator to arrive at the same result."""
        mantissa, power = self._parts(rounded(value, digits), -2)
        mantissa = mantissa.replace(",", "{,}").replace(NARROW_SPACE, r"\,").replace("−", "-")
        return rf"{mantissa} \times 10^{{{power}}}" if power else mantissa

    def date(self, day: datetime.date) -> str:
        return format_date(day, "long", self.locale)

    def _parts(self, number: Decimal, least_plain_power: int) -> tuple[str, int]:
        power = number.adjusted() if number else 0
        if least_plain_power <= power < 9:
            return self._plain(number), 0
        return self._plain(number.scaleb(-power)), power

    def _plain(self, number: Decimal) -> str:
        whole, _, fraction = f"{abs(number):f}".partition(".")
        whole = re.sub(r"(?<=\d)(?=(\d{3})+$)", NARROW_SPACE, whole)
        sign = "−" if number < 0 else ""
        return f"{sign}{whole}{self._decimal_mark}{fraction}" if fraction else f"{sign}{whole}"
