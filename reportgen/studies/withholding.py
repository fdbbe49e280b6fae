"""A study as the customer's copy shows it, without what the supplier keeps to itself."""

from collections.abc import Collection

from reportgen.spec.failure_rate_test import FailureRateTest
from reportgen.spec.quantities import Amount
from reportgen.spec.series_system import SeriesSystem
from reportgen.spec.study import Study
from reportgen.studies import failure_rate_test

_PREDICTIONS = ("predicted", "predicted_life", "predicted_source")


def without(study: Study, withheld: Collection[str]) -> Study:
    """The keys are removed before anything is computed, so that no figure can betray them."""
    keys = [*(_PREDICTIONS if "prediction" in withheld else ()), *({"costs"} & set(withheld))]
    bare = study.model_copy(update={key: None for key in keys if hasattr(study, key)})
    if "prediction" not in withheld:
        return bare
    if isinstance(study, SeriesSystem):
        parts = tuple(part.model_copy(update={"predicted_life": None}) for part in study.components)
        return bare.model_copy(update={"components": parts})
    if isinstance(study, FailureRateTest) and isinstance(bare, FailureRateTest):
        return _keeping_plan(study, bare)
    return bare


def _keeping_plan(study: FailureRateTest, bare: FailureRateTest) -> FailureRateTest:
    """`auto` chooses at the prediction. Both copies must have the same plan."""
    if not (study.predicted and study.plan and study.plan.type == "auto"):
        return bare
    chosen, other = (failure_rate_test.evaluate(s.before_test()).plan for s in (study, bare))
    assert chosen
    assert other
    if chosen.type == other.type:
        return bare
    pinned: dict[str, object] = {"type": chosen.type, "prefer": None}
    if chosen.type == "wald":
        pinned |= {"round_to": None}
    elif chosen.type != "optimal":
        duration = Amount(chosen.duration, study.measure)
        pinned |= {"duration": duration, "reject_at": chosen.reject_at, "rule": None}
    return bare.model_copy(update={"plan": study.plan.model_copy(update=pinned)})
