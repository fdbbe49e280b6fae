"""The one way in which this reader refuses a file."""

from reportgen.spec.source import InputError


def refusal() -> InputError:
    return InputError("reportgen 0.1.0 did not read this file", "use a later release", "file")


def require(condition: object) -> None:
    if not condition:
        raise refusal()
