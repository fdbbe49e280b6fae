import math

import pytest
from scipy.stats import chi2

from tests.support import BENCH, LOT, codes

# A made-up table.
TABLE = (
    "kind: failure_rate_test, acceptable: 3000 h, limit: 1000 h, producer_risk: 20 %, "
    "consumer_risk: 20 %, confidence_levels: [90 %], plan: {type: table, "
    "accept: [3000 h, 4500 h, 6000 h, 6000 h], reject: [null, null, 500 h, 2000 h]}"
)
SMALL = (
    "kind: failure_rate_test, limit: 1000 h, acceptable: {} h, producer_risk: {} %, "
    "consumer_risk: {} %"
)


def test_the_true_risks_of_a_published_plan(run):
    """GJB 899A, sequential plan 6, as quoted second-hand: 18.2 % and 19.2 %."""
    study = TABLE[: TABLE.index("accept: [")]
    plan = run(study + "accept: [2670 h, 4320 h, 4500 h], reject: [null, null, 360 h]}")["plan"]
    assert (plan["producer_risk"], plan["consumer_risk"]) == pytest.approx((0.182, 0.192), abs=6e-4)


def test_truncated_wald_as_in_the_surpyval_docs(run):
    study = LOT.replace("2e-4 /h", "200 h").replace("6e-4 /h", "100 h")
    result = run(study, "plan: {type: wald, duration: 2012.8012 h, reject_at: 15}")
    risks = result["plan"]["producer_risk"], result["plan"]["consumer_risk"]
    assert risks == pytest.approx((0.102968, 0.128195), abs=1e-6)
    assert codes(result) == ["consumer_risk_exceeded", "producer_risk_exceeded"]


def test_open_ended_wald_has_no_end_and_no_table(run):
    plan = run(LOT, "plan: {type: wald}")["plan"]
    assert [plan[key] for key in ("duration", "reject_at", "accept", "reject")] == [None] * 4


@pytest.mark.parametrize(
    ("results", "decision", "time"),
    [
        ("time: 9000 h, failures: 0", "accept", 3000),
        ("time: 9000 h, failure_times: [1500 h]", "accept", 4500),
        ("time: 9000 h, failure_times: [3100 h]", "accept", 3000),
        ("time: 9000 h, failure_times: [100 h, 500 h]", "reject", 500),
        ("time: 9000 h, failure_times: [100 h, 501 h, 2001 h, 5999 h]", "reject", 5999),
        ("time: 2000 h, failures: 1", "continue", 2000),
    ],
)
def test_failures_are_replayed_against_the_boundaries(run, results, decision, time):
    outcome = run(TABLE, f"results: {{{results}}}")["outcome"]
    assert (outcome["decision"], outcome["time"]) == (decision, time)


@pytest.mark.parametrize(("time", "until"), [(1000, 2000), (2500, None)])
def test_in_progress_says_what_would_decide(run, time, until):
    outcome = run(TABLE, f"results: {{time: {time} h, failure_times: [100 h, 600 h]}}")["outcome"]
    assert outcome["time_to_accept"] == 6000 - time
    assert outcome["next_failure_rejects_until"] == until


def test_totals_that_hide_the_path_are_refused(refusal):
    assert "give failure_times" in refusal(TABLE, "results: {time: 1000 h, failures: 2}")


def test_the_bound_after_an_acceptance_with_one_failure_has_its_closed_form(run):
    result = run(TABLE, "results: {time: 4500 h, failure_times: [1500 h]}")
    mtbf = result["bounds"][0]["one_sided"]["lower"]
    as_good = math.exp(-3000 / mtbf) + 3000 / mtbf * math.exp(-4500 / mtbf)
    assert as_good == pytest.approx(0.1, abs=1e-9)
    assert result["degrees_of_freedom"] is None


@pytest.mark.parametrize(
    ("limit", "longest", "least"), [(2000, 19800, 11627), (3000, 61800, 35801)]
)
def test_optimal_is_within_one_percent_of_the_least_possible(run, limit, longest, least):
    """The limits were computed independently of this code."""
    study = LOT.replace("2e-4 /h", "6000 h").replace("6e-4 /h", f"{limit} h")
    plan = run(study, f"plan: {{type: optimal, duration: {longest} h}}")["plan"]
    assert 0.998 * least <= plan["mean_expected_time"] <= 1.01 * least
    assert plan["duration"] <= longest


def test_auto_takes_the_optimal_plan_and_its_table_can_be_typed_back(run):
    plan = run(LOT, BENCH, "plan: {type: auto}")["plan"]
    assert (plan["type"], plan["calendar_time"] <= 672) == ("optimal", True)
    assert all(time % 10 == 0 for time in plan["accept"])
    lists = {
        key: ", ".join(f"{t} h" if t else "null" for t in plan[key]) for key in ("accept", "reject")
    }
    typed = run(
        LOT, BENCH, "plan: {{type: table, accept: [{accept}], reject: [{reject}]}}".format(**lists)
    )
    assert typed["plan"] == plan | {"type": "table"}


def test_a_released_spec_keeps_its_table(run):
    """Not a check of correctness but of a promise: a change here changes users' agreed plans."""
    plan = run(LOT, BENCH, "plan: {type: optimal}")["plan"]
    assert plan["accept"] == [7270, 9700, 11980, 14020, 15670, 16610, 16740]
    assert plan["reject"] == [None, None, None, 1540, 4720, 8230, 15380]


def test_optimal_follows_the_step_asked(run):
    result = run(LOT, "plan: {type: optimal, round_to: 250 h}")
    times = [time for time in result["plan"]["accept"] + result["plan"]["reject"] if time]
    assert ({time % 250 for time in times}, codes(result)) == ({0}, [])


def test_optimal_is_computed_only_where_it_may_be_taken(run):
    assert "optimal" not in run(LOT)["candidates"]


def test_past_its_limit_optimal_refuses_and_auto_says_so(run, refusal):
    close = LOT.replace("6e-4", "2.2e-4")
    assert "optimal stops at" in refusal(close, "plan: {type: optimal}")
    result = run(close, "plan: {type: auto}")
    assert (result["plan"]["type"], codes(result)) == ("curtailed", ["optimal_left_out"])


@pytest.mark.parametrize(
    ("study", "plan", "better"),
    [
        (SMALL.format(7000, 5, 30), "", "accept: [1685 h, 2689 h]"),
        (SMALL.format(4000, 15, 25), "", "accept: [1922 h, 2920 h]"),
        (
            LOT,
            ", round_to: 1000 h",
            "accept: [7e3 h, 10e3 h, 12e3 h, 14e3 h, 16e3 h, 17e3 h, 17e3 h], "
            "reject: [null, null, null, 1e3 h, 5e3 h, 9e3 h, 15e3 h]",
        ),
    ],
)
def test_optimal_comes_near_tables_found_by_a_separate_search(run, study, plan, better):
    typed, optimal = (
        run(study, f"plan: {{type: table, {better}}}"),
        run(study, f"plan: {{type: optimal{plan}}}"),
    )
    assert codes(typed) == codes(optimal) == []
    assert optimal["plan"]["mean_expected_time"] <= 1.01 * typed["plan"]["mean_expected_time"]


def test_optimal_has_no_more_rows_than_there_are_units_to_withdraw(run):
    bench = "resources: {units: 6, window: 10 yr, failed_units: withdrawn}"
    plan = run(LOT, bench, "plan: {type: auto}")["plan"]
    assert (plan["type"], plan["reject_at"], plan["feasible"]) == ("optimal", 6, True)


def test_a_step_that_leaves_no_plan_is_named(refusal):
    keys = "plan: {type: auto, round_to: 5000 h}, resources: {units: 25, window: 26 d}"
    assert "plan.round_to: no plan in steps of this size" in refusal(LOT, keys)


def test_totals_that_must_have_rejected(run):
    result = run(TABLE, "results: {time: 1000 h, failures: 12}")
    assert (result["verdict"], result["outcome"]["time"]) == ("not_demonstrated", None)


def test_far_too_few_withdrawn_units_for_any_plan_are_refused(refusal):
    """A fixed plan holds both risks once its two chi-square quantiles are within their ratio."""
    needed = next(
        r for r in range(1, 500) if chi2.isf(0.001, 2 * r) <= 1.6 * chi2.ppf(0.001, 2 * r)
    )
    message = refusal(
        "kind: failure_rate_test, limit: 1000 h, acceptable: 1600 h",
        "consumer_risk: 0.1 %, producer_risk: 0.1 %",
        "plan: {type: auto}, resources: {units: 40, failed_units: withdrawn}",
    )
    assert f"use at least {needed} units" in message
