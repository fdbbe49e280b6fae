"""What a test takes. Each kind of test has an `effort(study, result)` that says it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ResourcesNeeded:
    """At worst. None where the spec does not say, and infinite where the plan has no maximum."""

    # On the bench at one time.
    units: int | None
    bench_time: float | None = None
    calendar_time: float | None = None
    chance_at_prediction: float | None = None
    # Further units, which take the place of those that fail.
    replacements: float = 0
    # Of a decision within the window, at the worst true failure rate. None if that is sure.
    chance_in_time: float | None = None
