"""The multiple in the name of a unit: `thousands of cycles`, `x1000 km`, `hours (millions)`."""

import re

_POWERS = {
    word: power
    for words, power in {
        "tens dizaines": 1,
        "hundred hundreds centaine centaines": 2,
        "k kilo thousand thousands mille millier milliers": 3,
        "mega million millions mio": 6,
        "billion billions milliard milliards": 9,
    }.items()
    for word in words.split()
}
# A French billion is a million millions.
_WORD = rf"(?!billions? d[e'] ?\b)(?P<word>{'|'.join(_POWERS)})"
# Powers of ten only: `500 h` names a readout, not a unit.
_FIGURES = (
    r"(?:[x×*] ?)?(?:(?:10\^|1e\+?)(?P<power>0?[1-9]|1[0-2])"
    r"|(?P<zeros>10{0,2}(?:[ ,.']000){1,3}|10{2,9}|10(?='?s of )|(?<=[x×*])10|'?000))(?:'?s)?"
)
_MULTIPLE = rf"(?:in |en )?(?:{_WORD}|{_FIGURES})"
_BEFORE = re.compile(rf"\(?{_MULTIPLE}\)?(?: of | de | d' ?|[ -])(?P<unit>.+)")
_AFTER = re.compile(rf"(?P<unit>.+?),? (?=[(x×*]|in |en )\(?{_MULTIPLE}\)?")
_GLUED = re.compile(r"(?:(?P<word>kilo|mega|k)|x?(?P<zeros>10{2,9}))(?P<unit>[a-z].*)")


def split_multiple(name: str) -> tuple[int, str] | None:
    """Return the factor and the rest of a name in lower case, if the multiple stands apart."""
    return _split(_BEFORE.fullmatch(name) or _AFTER.fullmatch(name))


def split_prefix(name: str) -> tuple[int, str] | None:
    """Return the factor and the rest of a name that is one word, such as `kcycles`."""
    return _split(_GLUED.fullmatch(name))


def factor_of(word: str) -> int | None:
    """The factor of the word after a count, as in `2k` or `1 million`. A small m is never mega."""
    power = 6 if word == "M" else _POWERS.get(word.lower())
    return 10**power if power else None


def _split(match: re.Match[str] | None) -> tuple[int, str] | None:
    if not match:
        return None
    if match["word"]:
        return 10 ** _POWERS[match["word"]], match["unit"]
    power = match["zeros"].count("0") if match["zeros"] else int(match["power"])
    return 10**power, match["unit"]
