"""Published values are those of Gerville-Réache & Couallier 2009, by section."""

import math

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

from tests.simulation import near_mean
from tests.support import SHAPES, codes, system

THREE_ONE = "plan: {units: 3, allowed_failures: 1}"


def survived(hours):
    return f"plan: {{duration: {hours} h}}, results: {{runs: [{{time: {hours} h}}]}}"


def with_fifth(results):
    parts = [(shape, survived(10000)) for shape in SHAPES]
    parts[4] = (2, f"plan: {{duration: 10000 h}}, {results}")
    return system(3100, *parts)


def column(part, key):
    return [component[key] for component in part["components"]]


def test_section_2_1_equal_times(run):
    result = run(system(3100, *((shape, survived(10000)) for shape in SHAPES)))
    paper = result["methods"]["mean_shape"]["outcome"]
    lives = [2958, 4439, 1971, 2958, 2958, 3774, 3774, 1971, 2583, 2958]
    assert column(paper, "demonstrated_life") == approx(lives, abs=1)
    assert (paper["demonstrated_life"], result["mean_shape"]) == (approx(3100, abs=1), approx(2.08))
    # A system is no better than its weakest component.
    assert result["outcome"]["demonstrated_life"] == approx(1971, abs=1)
    assert result["plan"]["consumer_risk"] == approx(0.9 ** ((10000 / 3100) ** 1.5))
    assert result["verdict"] == "passed_at_higher_risk"
    assert result["product_confidence"] == approx(0.7**10)


def test_section_2_2_equal_lives(run):
    times = [16902, 11262, 25367, 16902, 16902, 13248, 13248, 25367, 19351, 16902]
    plan = run(system(5000, *((shape, "") for shape in SHAPES)))["plan"]
    assert column(plan, "duration") == approx(times, abs=1)
    result = run(system(5000, *((b, survived(t + 1)) for b, t in zip(SHAPES, times, strict=True))))
    assert result["methods"]["mean_shape"]["outcome"]["demonstrated_life"] == approx(3491, abs=1)
    assert (result["verdict"], codes(result)) == ("demonstrated", [])


def test_section_2_3_from_the_papers_own_bound(run):
    result = run(with_fifth("results: {demonstrated_life: 1537 h}"))
    paper = result["methods"]["mean_shape"]["outcome"]
    assert paper["components"][4]["equivalent_duration"] == approx(5196, abs=1)
    assert (result["verdict"], result["outcome"]["demonstrated_life"]) == ("not_demonstrated", None)


def test_a_stated_bound_never_demonstrates_a_system(run):
    result = run(system(100, (2, survived(1000)), (2, "results: {demonstrated_life: 900 h}")))
    assert (result["verdict"], codes(result)) == ("passed_at_higher_risk", ["stated_life"])


def test_section_4_2(run):
    def paper_plan(keys):
        result = run(system(5000, *((b, keys) for b in SHAPES), extra="producer_risk: 50 %"))
        assert result["component_risk"] == approx(0.067, abs=5e-4)
        return result["methods"]["mean_shape"]["plan"]

    one, three = paper_plan(""), paper_plan(THREE_ONE)
    assert column(one, "duration") == approx([16129] * 10, abs=1)
    lives = [4771, 7160, 3179, 4771, 4771, 6087, 6087, 3179, 4167, 4771]
    assert column(one, "demonstrated_life") == approx(lives, abs=1)
    needed = [20000, 18500, 21500, 20000, 20000, 19500, 19500, 21500, 21000, 20000]
    assert column(one, "required_true_life") == approx(needed, abs=700)  # Coarse in the paper.
    assert one["required_true_life"] == approx(6500, abs=25)
    times = [14791, 15223, 14370, 14791, 14791, 15049, 15049, 14370, 14649, 14791]
    assert column(three, "duration") == approx(times, abs=2)


@pytest.mark.parametrize("keys", ["", THREE_ONE, "plan: {units: 40, allowed_failures: 7}"])
def test_a_system_of_one_component_is_a_life_test(run, keys):
    target = "target: {life: 5000 h, reliability: 90 %}, confidence: 70 %"
    alone = run(f"kind: life_test, {target}, shape: 1.7, producer_risk: 20 %", keys)["plan"]
    for method in run(system(5000, (1.7, keys), extra="producer_risk: 20 %"))["methods"].values():
        plan = method["plan"]
        assert column(plan, "duration") == approx([alone["duration"]])
        assert plan["required_true_life"] == approx(alone["required_true_life"])


def campaigns_pass(plan, shapes, lives, seed):
    """Run whole campaigns on components of the given true B10 lives."""
    random, passes = np.random.default_rng(seed), np.ones(20_000, bool)
    for test, shape, life in zip(plan["components"], shapes, lives, strict=True):
        scale = life / (-math.log(0.9)) ** (1 / shape)
        ages = scale * random.weibull(shape, (len(passes), test["units"]))
        passes &= (ages <= test["duration"]).sum(axis=1) <= test["allowed_failures"]
    return passes


@pytest.mark.parametrize("method", ["guaranteed", "mean_shape"])
@pytest.mark.parametrize("keys", ["", THREE_ONE])
def test_simulated_campaigns_reach_the_true_risk_and_never_exceed_it(run, method, keys):
    shapes = (1.5, 2, 3)
    plan = run(system(5000, *((b, keys) for b in shapes), extra=f"method: {method}"))["plan"]
    splits = [(i, j, 10 - i - j) for i in range(11) for j in range(11 - i)]
    campaigns = []
    for split in splits:
        lives = [5000 * (10 / (n or 1e-9)) ** (1 / b) for n, b in zip(split, shapes, strict=True)]
        campaigns.append(campaigns_pass(plan, shapes, lives, seed=3))
    assert plan["consumer_risk"] == near_mean(max(campaigns, key=np.mean))
    assert (plan["consumer_risk"] == approx(0.3)) == (method == "guaranteed")


def test_free_tests_make_up_for_imposed_ones_where_they_can(run):
    enough = run(system(1000, (2, "plan: {duration: 4000 h}"), (2, THREE_ONE), (3, THREE_ONE)))
    assert column(enough["plan"], "duration")[0] == 4000
    assert (enough["plan"]["consumer_risk"], codes(enough)) == (approx(0.3), [])
    short = run(system(1000, (2, "plan: {duration: 1000 h}"), (2, THREE_ONE)))
    assert codes(short) == ["consumer_risk_exceeded"]


def predicted(life, plans=("", "", ""), method="guaranteed"):
    parts = zip((1.5, 2, 3), (42000, 18000, 16000), plans, strict=True)
    return system(
        life,
        *((shape, f"predicted_life: {hours} h, {plan}") for shape, hours, plan in parts),
        extra=f"producer_risk: 15 %, method: {method}",
    )


def test_the_chance_of_passing_at_the_predictions(run):
    plan = run(predicted(5000))["plan"]
    passes = campaigns_pass(plan, (1.5, 2, 3), (42000, 18000, 16000), seed=4)
    assert (plan["pass_probability"], plan["likeliest_to_fail"]) == (near_mean(passes), "Part 2")


@pytest.mark.parametrize("method", ["guaranteed", "mean_shape"])
def test_the_planning_answers_do_what_they_say(run, method):
    planning = run(predicted(5000, method=method))["methods"][method]["planning"]
    greatest = run(predicted(planning["greatest_life"], method=method))
    assert greatest["plan"]["pass_probability"] == approx(0.85)
    plans = [f"plan: {plan}" for plan in planning["least_plans"]]
    least = run(predicted(5000, plans, method))
    assert min(column(least["plan"], "pass_probability")) >= 0.85 ** (1 / 3)
    assert planning["least_plans"][1]["allowed_failures"] > 0


def test_more_testing_brings_the_bound_exactly_to_the_target(run):
    runs = ["{time: 8000 h, failures: 1}", "{units: 2, time: 5000 h}"]

    def with_runs(first, second):
        parts = ((b, f"results: {{runs: [{r}]}}") for b, r in ((2, first), (1.5, second)))
        return run(system(3100, *parts))

    broken, other = with_runs(*runs)["more_testing"]
    assert broken["survivors_run_to"] is None
    extended = with_runs(
        f"{runs[0]}, {{time: {broken['new_unit_duration']} h}}",
        f"{{units: 2, time: {other['survivors_run_to']} h}}",
    )
    assert extended["outcome"]["demonstrated_life"] == approx(3100)
    assert (extended["more_testing"], extended["verdict"]) == ([], "demonstrated")


def test_results_for_only_some_components(run):
    assert run(with_fifth(""))["verdict"] == "in_progress"
    assert run(with_fifth(""))["bounds"] == []


def test_a_components_own_acceleration_replaces_the_studys(run):
    parts = (2, ""), (2, "acceleration: [{model: given, factor: 10}]"), (2, "acceleration: []")
    plan = run(system(5000, *parts, extra="acceleration: [{model: given, factor: 2}]"))["plan"]
    assert column(plan, "duration") == approx([8451, 1690.2, 16902], abs=0.5)


def test_an_imposed_duration_with_no_margin_is_flagged(run):
    # Alone, one unit of shape 2 needs 3380.4 h.
    result = run(system(1000, (2, "plan: {duration: 3381 h}"), (2, THREE_ONE)))
    assert codes(result) == ["stretched_by_imposed"]
