"""The `plan` key of a `failure_rate_test`."""

from typing import Annotated, Literal

from reportgen.spec.model import Errors, Model, key
from reportgen.spec.source import InputError
from reportgen.spec.study import common_keys
from reportgen.spec.study.sampling import MOST_FAILURES
from reportgen.spec.values.fields import (
    Count,
    Line,
    ListOf,
    PositiveCount,
    PositiveTime,
    Time,
    keyword,
)

MOST_TABLE_ROWS = 10_000

PlanType = Literal[
    "curtailed", "time_terminated", "failure_terminated", "wald", "table", "optimal", "auto"
]
Preference = Literal["full_duration_if_accepted"]
Rule = Literal["hold_risks", "nearest"]

_FIXED_KEYS = ("rule", "round_to", "duration", "reject_at", "allowed_failures")
KEYS_BY_TYPE = {
    "curtailed": _FIXED_KEYS,
    "time_terminated": _FIXED_KEYS,
    "failure_terminated": _FIXED_KEYS,
    "wald": ("round_to", "duration", "reject_at"),
    "table": ("accept", "reject"),
    "optimal": ("round_to", "duration"),
    "auto": (*_FIXED_KEYS, "prefer"),
}


class FailureRatePlan(Model):
    type: Annotated[PlanType, keyword(PlanType)] = key(
        "The sort of plan. auto takes, of those that fit and hold both risks, the one with the "
        "least expected time: at predicted, else the mean over the two levels.",
        "auto",
        default="curtailed",
    )
    prefer: Annotated[Preference, keyword(Preference)] | None = key(
        "Makes auto take only plans that never accept early.",
        "full_duration_if_accepted",
        default=None,
    )
    rule: Annotated[Rule, keyword(Rule)] | None = key(
        "How the plan is sized: hold_risks (the default), or nearest, which may exceed a risk.",
        "nearest",
        default=None,
    )
    round_to: PositiveTime | None = key(
        "A step to round the duration up to; for wald and optimal, the step of the table.",
        "100 h",
        default=None,
    )
    duration: PositiveTime | None = key(
        "Time summed over the units. With reject_at or allowed_failures, it imposes the plan; "
        "alone, it allows as many failures as hold the consumer's risk. For wald, the truncation."
        " For optimal, and for auto with two risk points, the most that the test may last.",
        "15500 h",
        default=None,
    )
    reject_at: PositiveCount | None = key(
        "The failure that rejects. With no duration, that follows from the consumer's risk.",
        "6",
        default=None,
    )
    allowed_failures: Count | None = key("The same as reject_at, less one.", "5", default=None)
    accept: ListOf[PositiveTime] | None = key(
        "For a table plan. Entry k, from 0: accept on reaching this time with k failures. The "
        "failure after the last entry always rejects. Up to 10 000 rows.",
        "[3800 h, 5400 h, 7000 h]",
        default=None,
    )
    reject: ListOf[Time | None] | None = key(
        "For a table plan. Entry k: reject if failure k comes at or before this time; null for "
        "never.",
        "[null, null, 300 h]",
        default=None,
    )
    reference: Line | None = common_keys.PLAN_REFERENCE

    @property
    def rejecting_failure(self) -> int | None:
        return self.reject_at if self.allowed_failures is None else self.allowed_failures + 1

    @property
    def is_sized(self) -> bool:
        """Whether the spec fixes the plan's size, which otherwise follows from two risks."""
        return bool(self.duration or self.rejecting_failure or self.accept)

    def check_keys_suit_type(self) -> Errors:
        for name in ("prefer", *_FIXED_KEYS, "accept", "reject"):
            if getattr(self, name) is not None and name not in KEYS_BY_TYPE[self.type]:
                types = [kind for kind, keys in KEYS_BY_TYPE.items() if name in keys]
                yield InputError(
                    f"a plan of type {self.type} does not use this",
                    f"remove it, or set type to {' or '.join(types)}",
                    name,
                )

    def check_failure_count(self) -> Errors:
        if self.reject_at not in (None, self.rejecting_failure):
            yield InputError(
                f"allowed_failures makes failure {self.rejecting_failure} the one that rejects",
                "keep only one of reject_at and allowed_failures",
                "reject_at",
            )
        if (self.rejecting_failure or 0) > MOST_FAILURES:
            key = "reject_at" if self.reject_at else "allowed_failures"
            yield InputError("plans stop at 100 000 failures", "write a smaller number", key)

    def check_rule_has_a_choice(self) -> Errors:
        if self.rule == "nearest" and self.is_sized:
            yield InputError(
                "nearest chooses the duration and the failures, but this plan fixes them",
                "remove rule, or remove duration, reject_at and allowed_failures",
                "rule",
            )

    def check_table_shape(self) -> Errors:
        if self.type == "table" and not self.accept:
            remedy = "add the times that accept with 0, 1, 2, ... failures"
            yield InputError("a table plan needs this list", remedy, "accept")
        if self.accept and len(self.accept) > MOST_TABLE_ROWS:
            yield InputError("tables stop at 10 000 rows", "shorten it", "accept")
        if self.accept and self.reject and len(self.reject) != len(self.accept):
            yield InputError(
                f"reject has {len(self.reject)} entries and accept has {len(self.accept)}",
                "give one entry in each for 0, 1, 2, ... failures, with null for never",
                "reject",
            )
        if self.reject and self.reject[0] and self.reject[0].value:
            yield InputError(
                "row 0 stands for no failure, which cannot reject",
                "start the list with null",
                "reject",
                0,
            )

    def check_table_runs_forwards(self) -> Errors:
        for name in ("accept", "reject"):
            times = [time.value if time else 0 for time in getattr(self, name) or ()]
            for row in range(1, len(times)):
                if times[row] < times[row - 1]:
                    yield InputError(
                        f"row {row} runs backwards: it comes before row {row - 1}",
                        "write times that never decrease (row k is for k failures)",
                        name,
                        row,
                    )

    def check_table_does_not_cross(self) -> Errors:
        rows = zip(self.accept or (), self.reject or (), strict=False)
        for row, (accept, reject) in enumerate(rows):
            if reject and reject.value >= accept.value:
                yield InputError(
                    f"the boundaries cross in row {row}: it rejects at or after its accept time",
                    "write a reject time under the accept time (row k is for k failures)",
                    "reject",
                    row,
                )
