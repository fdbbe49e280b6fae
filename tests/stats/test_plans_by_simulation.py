import math

import numpy as np
import pytest

from reportgen.stats.bench import chance_of_deciding
from reportgen.stats.binomial_plans import BinomialPlan, least_plan_holding
from reportgen.stats.boundary_table import BoundaryTable
from reportgen.stats.fixed_plans import FixedPlan, RiskPoints, least_failures_holding
from reportgen.stats.optimal_plan import optimal_table
from reportgen.stats.wald import WaldLines
from tests.simulation import near_mean, run_table

LOT = RiskPoints(2e-4, 0.1, 6e-4, 0.1)
TABLES = {
    "wald": lambda: WaldLines.through(LOT).table(),
    "truncated": lambda: WaldLines.through(RiskPoints(2e-4, 0.05, 6e-4, 0.2)).table(17250),
    "typed": lambda: BoundaryTable((6000, 9000, 12000, 12000), (0, 0, 1000, 4000)),
    "optimal": lambda: optimal_table(LOT, 6, 16740),
}


@pytest.mark.parametrize("rate", [2e-4, 6e-4, 20e-4])
def test_fixed_plans_on_a_simulated_bench_of_repaired_units(rate):
    """Rouzet's 25 units, each failing and restarting on its own clock."""
    lives = np.random.default_rng(1).exponential(1 / rate, (20_000, 25, 6))
    sixth_failure = 25 * np.sort(lives.cumsum(axis=2).reshape(20_000, -1))[:, 5]
    stops = {
        "curtailed": np.minimum(sixth_failure, 15500),
        "failure_terminated": sixth_failure,
        "time_terminated": [15500],
    }
    for name, stopped in stops.items():
        performance = FixedPlan(name, 15500, 6).performance(np.array([rate]))
        assert performance.accept[0] == pytest.approx(np.mean(sixth_failure > 15500), abs=0.008)
        assert performance.expected_time[0] == near_mean(stopped)


@pytest.mark.parametrize("name", TABLES)
@pytest.mark.parametrize("rate", [2e-4, 3.6e-4, 6e-4])
def test_sequential_plans(name, rate):
    table = TABLES[name]()
    accepted, stopped, _ = run_table(table.accept, table.reject, rate, 20_000, seed=2)
    performance, times = table.performance(np.array([rate])), table.decision_times(rate)
    assert performance.accept[0] == near_mean(accepted)
    assert performance.accept[0] + performance.reject[0] == pytest.approx(1, abs=1e-12)
    assert performance.expected_time[0] == near_mean(stopped)
    assert times.chance_of_reaching_end == near_mean(stopped == table.longest_time)
    for share, time in ((0.5, times.median), (0.9, times.percentile_90)):
        assert np.mean(stopped < time * 0.999999) - 0.015 < share < np.mean(stopped <= time) + 0.015


@pytest.mark.parametrize("failures", [1, 6, 5000])
def test_the_recursion_gives_a_curtailed_plans_closed_forms(failures):
    plan = FixedPlan("curtailed", 1000.0, failures)
    table = BoundaryTable((1000.0,) * failures, (0.0,) * failures)
    rates = failures / 1000 * np.array([0.3, 0.98, 1, 1.03, 3])
    exact, closed = table.performance(rates), plan.performance(rates)
    assert exact.accept == pytest.approx(closed.accept, abs=1e-10)
    assert exact.expected_time == pytest.approx(closed.expected_time, rel=1e-9)
    assert vars(table.decision_times(rates[2])) == pytest.approx(
        vars(plan.decision_times(rates[2]))
    )


def test_the_recursion_stays_accurate_over_thousands_of_boundaries():
    # Each failure is given a reject time so early that it is never met.
    failures = 3000
    table = BoundaryTable(
        (1000.0,) * failures, tuple(0.1 * max(k - 200, 0) for k in range(failures))
    )
    rates = np.array([2.95, 3.05])
    closed = FixedPlan("curtailed", 1000.0, failures).performance(rates)
    assert table.performance(rates).accept == pytest.approx(closed.accept, abs=1e-8)


def test_walds_approximations_with_unequal_risks_and_on_the_slope():
    lines = WaldLines.through(RiskPoints(1.0, 0.05, 2.0, 0.2))
    rates = np.array([1.0, 2.0, *(lines.slope * np.array([0.9999, 1, 1.0001])), 1e-9, 1e9])
    rough = lines.approximate_performance(rates)
    assert rough.accept[[0, 1, 5, 6]] == pytest.approx([0.95, 0.2, 1, 0])
    assert rough.accept[3] == pytest.approx(rough.accept[[2, 4]].mean(), rel=1e-6)
    assert rough.expected_time[3] == pytest.approx(rough.expected_time[[2, 4]].mean(), rel=1e-6)


def test_no_optimal_plan_breaks_a_risk_or_its_duration_or_loses_to_the_curtailed_plan():
    random = np.random.default_rng(5)
    for _ in range(30):
        ratio = math.exp(random.uniform(math.log(1.5), math.log(10)))
        points = RiskPoints(
            1e-3, random.uniform(0.01, 0.3), 1e-3 * ratio, random.uniform(0.01, 0.3)
        )
        failures = least_failures_holding(points, 1000)
        duration = points.duration_range(failures)[0]
        horizon, rates = duration * random.choice([1, 1.15, 2]), np.array([1e-3, points.limit])
        table = optimal_table(points, failures, horizon)
        optimal = table.performance(rates)
        curtailed = FixedPlan("curtailed", duration, failures).performance(rates)
        assert optimal.reject[0] <= points.producer_risk * (1 + 1e-9)
        assert optimal.accept[1] <= points.consumer_risk * (1 + 1e-9)
        assert table.longest_time <= horizon
        assert optimal.expected_time.sum() <= curtailed.expected_time.sum() * (1 + 1e-9)


@pytest.mark.parametrize(
    ("units", "window", "duration", "reject_at", "rate"),
    [
        (25, 672, 15500, 6, 2e-4),
        (25, 672, 15500, 6, 6e-4),
        (8, 10, 45, 8, 0.1),
        (900, 1, 700, 400, 0.52),
    ],
)
def test_the_chance_that_withdrawn_units_decide_in_time(units, window, duration, reject_at, rate):
    lives = np.random.default_rng(6).exponential(1 / rate, (6000, units))
    decided = ((lives <= window).sum(1) >= reject_at) | (
        np.minimum(lives, window).sum(1) >= duration
    )
    assert chance_of_deciding(units, window, duration, reject_at, rate) == near_mean(decided)


@pytest.mark.parametrize("fraction", [0.005, 0.04, 0.9])
def test_expected_units_of_a_curtailed_sample(fraction):
    failed = np.random.default_rng(7).random((20_000, 150)) < fraction
    stops = (failed.cumsum(1) == 3) | ((~failed).cumsum(1) == 148)
    assert BinomialPlan(150, 2).expected_units(fraction) == near_mean(stops.argmax(1) + 1)


def test_two_point_samples_are_the_least_that_a_full_search_finds():
    def least_by_search(points):
        good, bad = np.ones(1), np.ones(1)
        for units in range(1, 10_000):
            good = np.convolve(good, [1 - points.acceptable, points.acceptable])
            bad = np.convolve(bad, [1 - points.limit, points.limit])
            holds = (good.cumsum() >= 1 - points.producer_risk) & (
                bad.cumsum() <= points.consumer_risk
            )
            if holds.any():
                return BinomialPlan(units, int(holds.argmax()))
        return None

    random = np.random.default_rng(8)
    for _ in range(150):
        limit = random.uniform(0.03, 0.97)
        alpha, beta = random.uniform(0.01, 0.3, 2)
        points = RiskPoints(limit * random.uniform(0.1, 0.6 + 0.35 * limit), alpha, limit, beta)
        assert least_plan_holding(points, 100_000) == least_by_search(points)
