import math

import pytest
from pytest import approx  # noqa: PT013

from tests.support import BENCH, LOT, codes

AT = "evaluate_at: [2e-4 /h, 6e-4 /h, 20e-4 /h, 1.8e-4 /h]"
ROUZETS_PLAN = "plan: {type: auto, prefer: full_duration_if_accepted, round_to: 100 h}"


def two_points(acceptable, limit, alpha, beta):
    return (
        f"kind: failure_rate_test, acceptable: {acceptable}, limit: {limit}, "
        f"producer_risk: {alpha} %, consumer_risk: {beta} %"
    )


def test_rouzet_1972_section_7(run):
    result = run(LOT, BENCH, "predicted: 1.8e-4 /h", ROUZETS_PLAN, AT)
    plan, candidates = result["plan"], result["candidates"]
    assert (plan["type"], plan["duration"], plan["reject_at"]) == ("curtailed", 15500, 6)
    assert [at["expected_time"] for at in plan["at"][:3]] == approx([15200, 9700, 3000], abs=50)
    assert plan["calendar_time"] == 15550 / 25
    assert candidates["failure_terminated"]["at"][3]["expected_time"] == approx(33000, abs=500)
    assert {name: candidate["feasible"] for name, candidate in candidates.items()} == {
        "curtailed": True,
        "time_terminated": True,
        "failure_terminated": False,
        "wald": False,
    }
    assert (result["verdict"], result["warnings"]) == ("planned", [])


def test_walds_lines_of_rouzet_1972_annex_ii(run):
    wald = run(LOT, "evaluate_at: [2e-4 /h, 6e-4 /h]")["candidates"]["wald"]
    assert wald["lines"] == approx(
        {"slope": 1.820 * 2e-4, "accept_intercept": -2, "reject_intercept": 2}, rel=3e-4
    )
    assert [at["approximate_accept_probability"] for at in wald["at"]] == approx([0.9, 0.1])
    by_the_annex = (4 * 0.9 - 2) / (1.820 - 1) / 2e-4
    assert wald["at"][0]["approximate_expected_time"] == approx(by_the_annex, rel=1e-3)


@pytest.mark.parametrize(
    ("risk", "ratio", "duration", "reject_at"),
    [
        (5, 2, 15.7, 23),
        (5, 2.5, 7.7, 13),
        (5, 3, 4.7, 9),
        (5, 4, 2.6, 6),
        (5, 5, 1.9, 5),
        (10, 2, 9.4, 14),
        (10, 2.5, 4.7, 8),
        (10, 3, 3.1, 6),
        (10, 4, 1.7, 4),
        (10, 5, 1.1, 3),
    ],
)
def test_the_table_of_rouzet_1972(run, risk, ratio, duration, reject_at):
    plan = run(two_points("1 /h", f"{ratio} /h", risk, risk), "plan: {rule: nearest}")["plan"]
    assert (plan["duration"], plan["reject_at"]) == (approx(duration, abs=0.08), reject_at)


@pytest.mark.parametrize(("allowed", "hours"), [(4, 1598), (0, 460)])
def test_one_point_plans_of_the_nist_handbook_8_3_1_1(run, allowed, hours):
    study = "kind: failure_rate_test, limit: 200 h, confidence: 90 %"
    plan = run(study, f"plan: {{allowed_failures: {allowed}}}")["plan"]
    assert (plan["duration"], plan["reject_at"]) == (approx(hours, abs=1), allowed + 1)


def test_the_plan_in_the_repyability_guide(run):
    plan = run(two_points("2000 h", "1000 h", 20, 10))["plan"]
    assert (plan["duration"], plan["reject_at"]) == (approx(14206, abs=0.5), 10)


def test_nearest_warns_where_hold_risks_takes_one_more_failure(run):
    study = two_points("3000 h", "1000 h", 5, 5)
    held, nearest = run(study), run(study, "plan: {rule: nearest}")
    assert (held["plan"]["reject_at"], codes(held)) == (10, [])
    assert codes(nearest) == ["consumer_risk_exceeded", "producer_risk_exceeded"]
    assert nearest["plan"]["duration_range"] is None


def test_rounding_never_breaks_a_risk_in_silence(run):
    rounded = run(LOT, "plan: {round_to: 1000 h}")
    assert (rounded["plan"]["duration"], codes(rounded)) == (16000, ["producer_risk_exceeded"])
    auto = run(LOT, ROUZETS_PLAN.replace("100 h", "1000 h"))
    assert (auto["plan"]["duration"], auto["plan"]["reject_at"], codes(auto)) == (18000, 7, [])


def test_a_duration_alone_allows_as_many_failures_as_hold_the_risk(run, refusal):
    # Six failures need 15 458 h, and seven 17 553 h.
    assert run(LOT, "plan: {duration: 17000 h}")["plan"]["reject_at"] == 6
    least = math.ceil(math.log(10) / 6e-4)
    assert f"at least {least} h" in refusal(LOT, "plan: {duration: 100 h}")


def test_when_nothing_fits_the_refusal_says_what_would(run, refusal):
    # 15 458 h is 92.01 weeks of one unit, or 128.8 days of five.
    bench = "resources: {units: 5, window: 7 d}"
    for plan in ("plan: {type: auto}", "plan: {type: curtailed}", "plan: {type: optimal}"):
        assert "use 93 units, or a window of 128.9 days" in refusal(LOT, bench, plan)
    assert run(LOT, bench.replace("5", "93"))["plan"]["feasible"]
    assert run(LOT, bench.replace("7 d", "128.9 d"))["plan"]["feasible"]


def test_downtime_counts_for_every_failure_but_the_last(run, refusal):
    plan = "plan: {duration: 15500 h, reject_at: 6}"
    assert run(LOT, plan, "resources: {units: 25, window: 622 h, downtime: 10 h}")["plan"][
        "feasible"
    ]
    assert "no plan fits" in refusal(
        LOT, plan, "resources: {units: 25, window: 621 h, downtime: 10 h}"
    )


def test_a_test_that_has_run_is_judged_even_if_it_did_not_fit(run):
    result = run(LOT, "resources: {units: 5, window: 7 d}, results: {time: 16000 h, failures: 0}")
    assert (result["verdict"], codes(result)) == ("demonstrated", ["does_not_fit"])


def test_an_endless_plan_fits_no_window(run):
    result = run(LOT, BENCH, "plan: {type: failure_terminated}")
    assert (result["plan"]["why"], codes(result)) == ("no_maximum_duration", ["does_not_fit"])


def test_withdrawn_units(run, refusal):
    def bench(units):
        return f"resources: {{units: {units}, window: 28 d, failed_units: withdrawn}}"

    sure, likely = run(LOT, bench(29)), run(LOT, bench(25), "plan: {type: auto}")
    assert (sure["plan"]["feasible"], sure["plan"]["units_needed"]) == (True, 29)
    assert (likely["plan"]["why"], codes(likely)) == ("may_overrun", ["may_overrun"])
    assert 0.5 < likely["plan"]["in_time_probability"] < 1
    assert "at least 6 units" in refusal(LOT, "resources: {units: 5, failed_units: withdrawn}")


def test_levels_too_close_are_refused_by_name(refusal):
    message = refusal(two_points("1e-3 /h", "1.001e-3 /h", 10, 10))
    assert "acceptable (0.001 /h) and limit (0.001001 /h)" in message
    assert "100 000 failures" in message


def test_a_poor_prediction_is_flagged(run):
    assert codes(run(LOT, "predicted: 4e-4 /h")) == ["prediction_may_fail"]


def test_a_plan_is_sized_in_bench_hours_and_bounded_in_use(run):
    study = "kind: failure_rate_test, limit: 1000 h, confidence: 90 %, plan: {allowed_failures: 0}"
    oven = "acceleration: [{model: given, factor: 10}], confidence_levels: [90 %]"
    result = run(study, oven, "results: {time: 300 h, failures: 0}")
    assert result["plan"]["duration"] == approx(100 * math.log(10))
    assert result["bounds"][0]["one_sided"]["lower"] == approx(1000)
    assert result["test_bounds"][0]["one_sided"]["lower"] == approx(100)
    assert (result["verdict"], codes(result)) == ("demonstrated", [])
