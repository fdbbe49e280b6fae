"""Keep the plan that `type: auto` chose at the prediction, in a copy that withholds it."""

from typing import Any

from reportgen.kinds.failure_rate_test.analysis.judgement import evaluate
from reportgen.kinds.failure_rate_test.model import FailureRateTest
from reportgen.kinds.failure_rate_test.plan_model import KEYS_BY_TYPE


def plan_without_prediction(
    study: FailureRateTest, written: dict[str, Any]
) -> dict[str, Any] | None:
    """Return the `plan` key that names the chosen plan, or None if `written` gives it anyway."""
    if not (study.predicted and study.plan and study.plan.type == "auto"):
        return None
    bare = study.model_copy(update={"predicted": None})
    chosen, other = (evaluate(own.before_test()).plan for own in (study, bare))
    assert chosen
    assert other
    if chosen.type == other.type:
        return None
    plan: dict[str, Any] = {"type": chosen.type}
    if chosen.type == "wald":
        plan["round_to"] = None
    elif chosen.type != "optimal":
        plan |= {"rule": None, "allowed_failures": None}
        plan |= {
            "duration": f"{chosen.duration!r} {study.measure}",
            "reject_at": str(chosen.reject_at),
        }
    kept = ("reference", *KEYS_BY_TYPE[chosen.type])
    unchanged = {key: value for key, value in written.items() if key in kept}
    return {key: value for key, value in (unchanged | plan).items() if value}
