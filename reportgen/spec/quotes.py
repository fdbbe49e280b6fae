"""The quotes that a word processor puts in place of straight ones."""

import re

# One pair on one line. A closing single quote before a letter is an apostrophe.
CURLY = re.compile(r"[“”„][^“”\n]*[“”]|[‘’](?:[^‘’\n]|’(?=\w))*’|«[^«»\n]*»")


def unquoted(text: str) -> str:
    """The inside of a text that is one quotation from end to end; any other text as it is."""
    return text.strip()[1:-1].strip() if CURLY.fullmatch(text.strip()) else text
