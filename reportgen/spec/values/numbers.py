"""Numbers as engineers write them, in English or French."""

import re
from collections.abc import Callable
from decimal import Decimal

from reportgen.spec.source import InputError, quoted
from reportgen.spec.values.multiples import factor_of

# Wide enough for any real quantity, narrow enough that products of several stay finite.
LARGEST_EXPONENT = 18

_LOOK_ALIKES = str.maketrans(
    "−–⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹’％０１２３４５６７８９．", "---+0123456789'%0123456789."
)
_NUMBER = re.compile(
    r"""(?P<sign>[-+]?)
        (?: 10\^(?P<bare_power>[-+]?\d{1,4})
          | (?P<digits> \d{1,3}(?:[ '_]\d{3}(?!\d))+(?:[.,]\d+)? | [.,]?\d[\d.,]* )
            (?: (?:[eE] | \ ?[x×*·]\ ?10\^) (?P<power>[-+]?\d{1,4}) )? )""",
    re.VERBOSE | re.ASCII,
)
# One separator before three digits, which may mark decimals or thousands.
_COMMA_GROUP = re.compile(r"([1-9]\d{0,2}),(\d{3})(?![\d.,]|[eE][-+]?\d) ?(.*)")
_POINT_GROUP = re.compile(r"[1-9]\d{0,2}\.\d{3}(?![\d.,]|[eE][-+]?\d| ?[x×*·] ?10)")


def tidy(text: str) -> str:
    """One kind of space, one kind of minus, and `10⁻⁴` as `10^-4`."""
    text = re.sub("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", r"^\g<0>", text)
    return " ".join(text.translate(_LOOK_ALIKES).split())


def split_number(text: str, example: str) -> tuple[Decimal, str]:
    """Return the number that starts the text, and what follows it."""
    text = tidy(text)
    match = _NUMBER.match(text)
    if not match:
        raise InputError(f"{quoted(text)} does not start with a number", f"write, say, {example}")
    digits = _plain_digits(match["digits"] or "1", has_power=bool(match["power"]))
    number = Decimal(f"{match['sign']}{digits}e{match['power'] or match['bare_power'] or 0}")
    if number and abs(number.adjusted()) > LARGEST_EXPONENT:
        raise InputError(
            f"{quoted(text)} is out of range",
            f"keep numbers between 1e-{LARGEST_EXPONENT} and 1e{LARGEST_EXPONENT}",
        )
    return number, text[match.end() :].strip()


def read_number(text: str, example: str) -> Decimal:
    """Read a number that has nothing after it. Messages suggest `example`."""
    number, rest = split_number(text, example)
    if rest:
        raise InputError(f"{quoted(text)} is not a plain number", f"write, say, {example}")
    return number


def read_counted(text: str, example: str) -> Decimal:
    """Read a number of things, which has no decimals: `1,000`, `2k` or `1.5 million`."""
    if point_group(text) == tidy(text):
        raise InputError(f"{quoted(text)} is ambiguous", "write a count with no point")
    text = with_thousands(text, lambda rest: not rest)
    number, rest = split_number(text, example)
    factor = factor_of(rest)
    return number * factor if factor else read_number(text, example)


def with_thousands(text: str, is_whole: Callable[[str], bool]) -> str:
    """Drop the comma of `1,000` if what follows the number shows that it has no decimals."""
    match = _COMMA_GROUP.fullmatch(tidy(text))
    return f"{match[1]}{match[2]} {match[3]}".strip() if match and is_whole(match[3]) else text


def point_group(text: str) -> str | None:
    """The number that starts the text, if it is like `30.000`."""
    match = _POINT_GROUP.match(tidy(text))
    return match[0] if match else None


def _plain_digits(written: str, has_power: bool) -> str:
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", written) and not has_power:
        raise InputError(
            f"{quoted(written)} is ambiguous: the comma could mark decimals or thousands",
            f"write {written.replace(',', '')} or {float(written.replace(',', '.')):g}",
        )
    digits = re.sub("[ '_]", "", written)
    if re.fullmatch(r"\d*[.,]?\d*", digits):
        return digits.replace(",", ".")
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?", digits):
        return digits.replace(",", "")
    if re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+(,\d+)?", digits):
        return digits.replace(".", "").replace(",", ".")
    raise InputError(f"{quoted(written)} is not a number", "write it with one decimal mark at most")
