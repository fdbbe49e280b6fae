"""LaTeX to SVG outlines: WeasyPrint has no MathML."""

import logging
import re

import ziamath

# In CSS pixels, to sit beside 10 pt text.
_SIZE = 13.5


def typeset(latex: str) -> bytes:
    ziamath.config.svg2 = False  # Plain paths, with no <symbol> to resolve.
    ziamath.config.precision = 2
    # ziamath spaces every minus as a subtraction, and sets a number tight against "ln".
    latex = re.sub(r"(?<=[=\[({])\s*-(?!\d+})", r" \\text{−}", latex)
    latex = re.sub(r"\\ln (?=\d)", r"\\ln \\, ", latex)
    # ziafont logs through the root logger, which would configure it for the whole program.
    root, silent = logging.getLogger(), logging.NullHandler()
    root.addHandler(silent)
    try:
        return ziamath.Latex(latex, size=_SIZE).svg().encode()
    finally:
        root.removeHandler(silent)
