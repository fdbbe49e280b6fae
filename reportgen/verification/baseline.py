"""The keys and warnings that every release has had. A record may lack later ones, never these."""

import math
from typing import Any

from reportgen.compare.changes import TOLERANCE
from reportgen.render.dossier import Dossier, WordedChange

_RATE_BOUNDS = "bounds rate_bounds test_bounds degrees_of_freedom data assumptions"
_RATE_PLAN = (
    "type duration reject_at duration_range longest_time producer_risk consumer_risk "
    "mean_expected_time accept reject lines calendar_time units_needed feasible why "
    "in_time_probability at"
)
# Each key is listed under the one above it. Those of a study itself are under "".
_OF_ANY_KIND = {
    "bounds rate_bounds test_bounds": "confidence one_sided two_sided",
    "one_sided two_sided degrees_of_freedom": "lower upper",
    "data": "file units failures",
    "units": "name units time failures",
    "failures": "unit row count date time counted reason cause action",
    "assumptions": "assumed_shape trend weibull untested_because",
    "trend": "statistic degrees_of_freedom p_value rising",
    "weibull": "shape lower upper",
}
_BY_KIND = {
    "failure_rate_test": {
        "": f"{_RATE_BOUNDS} acceleration_factor plan candidates outcome",
        "candidates": "curtailed time_terminated failure_terminated wald optimal table",
        "plan curtailed time_terminated failure_terminated wald optimal table": _RATE_PLAN,
        "lines": "slope accept_intercept reject_intercept",
        "at": "rate accept_probability expected_time median_time percentile_90_time "
        "end_probability approximate_accept_probability approximate_expected_time",
        "outcome": "decision time failures failure_times date time_to_accept "
        "next_failure_rejects_until",
    },
    "life_test": {
        "": "acceleration_factor plan outcome bounds degrees_of_freedom data assumptions",
        "plan": "units duration allowed_failures total_time consumer_risk demonstrated_life "
        "required_true_life at",
        "at": "life accept_probability",
        "outcome": "decision failures survivors survivors_to_accept",
    },
    "attribute_test": {
        "": "plan outcome bounds",
        "plan": "units allowed_failures consumer_risk producer_risk at",
        "at": "defective accept_probability expected_units",
        "outcome": "decision tested failures good_units_to_accept",
    },
    "series_system": {
        "": "method mean_shape product_confidence component_risk plan outcome methods bounds "
        "more_testing data assumptions",
        "methods": "guaranteed mean_shape",
        "guaranteed mean_shape": "plan planning outcome",
        "plan": "consumer_risk units total_time longest_duration required_true_life "
        "pass_probability likeliest_to_fail at components",
        "at": "life accept_probability",
        "plan.components": "name units allowed_failures duration demonstrated_life "
        "required_true_life pass_probability",
        "planning": "greatest_life least_plans",
        "least_plans": "units allowed_failures",
        "outcome": "decision demonstrated_life weakest components",
        "outcome.components": "name decision failures demonstrated_life equivalent_duration",
        "more_testing": "name new_unit_duration survivors_run_to",
    },
    "rate_estimate": {
        "": f"{_RATE_BOUNDS} time test_time failures mtbf rate fit acceleration_factor in_service",
        "in_service": "confidence mission_reliability fleet_failures",
    },
    "proportion_estimate": {"": "tested failures proportion bounds"},
    "mean_estimate": {
        "": "unit count mean standard_deviation degrees_of_freedom normality_p_value bounds"
    },
}
_KEYS = {
    (kind, above, key)
    for kind, own in _BY_KIND.items()
    for owners, keys in (*_OF_ANY_KIND.items(), *own.items())
    for above in owners.split(" ")
    for key in keys.split()
}
_WARNINGS = """
    acceptance_is_certain asks_for_failures bound_meets_plan_does_not consumer_risk_exceeded
    cycling_factor_on_hours date_order_inferred does_not_fit factor_under_one failure_ages_doubtful
    failures_after_decision failures_not_counted failures_taken_early instant_unknown
    later_failures_refute later_failures_weaken low_confidence may_overrun more_time_than_bench
    no_spread normal_overclaims not_normal one_unit_fails_most optimal_left_out
    plan_passes_bound_misses prediction_may_fail predictions_missing producer_risk_exceeded
    readings_as_one_clock rejection_is_certain shape_disagrees stated_life still_running
    stop_taken_at_last_failure stretched_by_imposed trend unequal_times units_after_decision
    unusual_energy
"""


def has_key(kind: str, above: list[str], key: str) -> bool:
    """`above` has the keys that lead to it from its study."""
    if not above and key in ("id", "kind", "verdict", "warnings"):
        return True
    return any((kind, ".".join(above[-levels:]), key) in _KEYS for levels in (1, 2))


def later_remarks(dossier: Dossier, results: dict[str, Any]) -> set[str]:
    """The messages of the warnings and changes that the first release could not have given."""
    codes = _WARNINGS.split()
    warnings = (warning for study in results["studies"] for warning in study["warnings"])
    later = {warning["message"] for warning in warnings if warning["code"] not in codes}
    if plan := dossier.approved_plan:
        changes = zip(plan.changes, results["approved_plan"]["changes"], strict=True)
        later |= {entry["message"] for change, entry in changes if _is_on_small_side(change)}
    return later


def _is_on_small_side(change: WordedChange) -> bool:
    """The first release took 99.99999 % and 99.9999 % for the same."""
    old, new = change.values
    if not (isinstance(old, float) and isinstance(new, float)):
        return False
    return old != new and math.isclose(old, new, rel_tol=TOLERANCE)
