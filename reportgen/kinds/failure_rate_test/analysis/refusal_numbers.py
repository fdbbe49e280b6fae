"""Numbers in refusals, which go to the terminal and can be pasted back into a spec."""

from decimal import ROUND_CEILING, Context

from reportgen.spec.values.units import HOURS


def amount_up(value: float, measure: str) -> str:
    return f"{_up(value)} {measure}"


def calendar_up(value: float, measure: str) -> str:
    if measure == HOURS and value >= 48:
        return f"{_up(value / 24)} days"
    return amount_up(value, measure)


def _up(value: float) -> str:
    return f"{Context(4, ROUND_CEILING).create_decimal(f'{value:.12g}').normalize():f}"
