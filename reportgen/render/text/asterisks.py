"""A Markdown rule for the asterisks of `10*20*30 mm`, which would otherwise put 20 in italics."""

import re

from markdown_it.rules_inline import StateInline

_PRODUCT_SIGN = re.compile(
    r"""(?<=\d)\*\*?(?=\d)           # 10*20, 10**3
      | (?<=[^\W_]|[)%"°])\*(?=\d)   # mm*20
      | (?<=[\d)])\*(?=[^\W_]|\()    # 2*x
      | (?<=\b[^\W_])\*(?=[^\W_]\b)  # L*W
    """,
    re.VERBOSE,
)


def keep_product_sign(state: StateInline, silent: bool) -> bool:
    """Take an asterisk between two factors as text, and say whether there was one."""
    match = _PRODUCT_SIGN.match(state.src, state.pos, state.posMax)
    if not match:
        return False
    if not silent:
        state.pending += match[0]
    state.pos = match.end()
    return True
