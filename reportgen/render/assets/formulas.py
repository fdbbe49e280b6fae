"""LaTeX to SVG outlines: WeasyPrint has no MathML."""

import logging
import re

import ziamath

# This size, in CSS pixels, matches the 10 pt text.
_SIZE = 13.5


def typeset(latex: str) -> bytes:
    """Draw one formula, at the size of the page's text."""
    ziamath.config.svg2 = False  # It then writes plain paths, with no <symbol> to resolve.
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
