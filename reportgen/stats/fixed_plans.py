"""Curtailed, time-terminated and failure-terminated plans (Rouzet 1972, annexes I to III).

A plan accepts if failure number R has not come by the cumulative time L. The three types differ
only in when they stop, so they share one operating characteristic.
"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.special import gammainc, gammaincc, gammainccinv, gammaincinv

from reportgen.stats.numeric import Floats, at_most, least_integer

FixedType = Literal["curtailed", "time_terminated", "failure_terminated"]
FIXED_TYPES: tuple[FixedType, ...] = ("curtailed", "time_terminated", "failure_terminated")


@dataclass(frozen=True)
class RiskPoints:
    """The rate that should pass and the rate that must not, each with its risk."""

    acceptable: float
    producer_risk: float
    limit: float
    consumer_risk: float

    def duration_range(self, reject_at: int) -> tuple[float, float]:
        """The durations that hold both risks; none if the first end is the greater."""
        longest = float(gammaincinv(reject_at, self.producer_risk)) / self.acceptable
        return least_duration(self.limit, self.consumer_risk, reject_at), longest


@dataclass(frozen=True)
class Performance:
    """What a plan does at each of several true rates."""

    accept: Floats
    reject: Floats
    expected_time: Floats


@dataclass(frozen=True)
class DecisionTimes:
    """How the time to a decision is spread, at one true rate."""

    median: float
    percentile_90: float
    chance_of_reaching_end: float


@dataclass(frozen=True)
class FixedPlan:
    """A plan with one duration L and one rejecting number of failures R."""

    type: FixedType
    duration: float
    reject_at: int

    @property
    def longest_time(self) -> float:
        """The cumulative time by which the test is sure to have stopped."""
        return math.inf if self.type == "failure_terminated" else self.duration

    def performance(self, rates: Floats) -> Performance:
        """The chance of each decision, and the mean time to it, at each rate."""
        failures = rates * self.duration
        accept = gammaincc(self.reject_at, failures)
        to_last_failure = self.reject_at / rates
        if self.type == "curtailed":
            time = to_last_failure * gammainc(self.reject_at + 1, failures) + self.duration * accept
        elif self.type == "time_terminated":
            time = np.full_like(rates, self.duration)
        else:
            time = to_last_failure
        return Performance(accept, gammainc(self.reject_at, failures), time)

    def decision_times(self, rate: float) -> DecisionTimes:
        """How long the test lasts at one true rate."""
        if self.type == "time_terminated":
            return DecisionTimes(self.duration, self.duration, 1.0)
        median, late = np.minimum(gammaincinv(self.reject_at, [0.5, 0.9]) / rate, self.longest_time)
        reaches_end = gammaincc(self.reject_at, rate * self.longest_time)
        return DecisionTimes(float(median), float(late), float(reaches_end))

    def rate_accepted_with(self, probability: float) -> float:
        """The true rate at which the plan accepts with this probability."""
        return float(gammainccinv(self.reject_at, probability)) / self.duration


def least_duration(limit: float, consumer_risk: float, reject_at: int) -> float:
    """The shortest cumulative time that holds the consumer's risk for a given R."""
    return float(gammainccinv(reject_at, consumer_risk)) / limit


def least_failures_holding(points: RiskPoints, most: int) -> int | None:
    """The least R for which some duration holds both risks."""
    return least_integer(lambda count: at_most(*points.duration_range(count)), 1, most)


def nearest_failures(points: RiskPoints, holding: int) -> int:
    """Rouzet's rule: the R whose ratio of quantiles is nearest the ratio of the two rates."""

    def distance(count: int) -> float:
        shortest, longest = points.duration_range(count)
        return abs(shortest / longest - 1)

    # The ratio falls as R grows, and passes the target between these two.
    return min({max(holding - 1, 1), holding}, key=lambda count: (distance(count), -count))


def most_failures_within(
    duration: float, limit: float, consumer_risk: float, most: int
) -> int | None:
    """The greatest R that holds the consumer's risk in a given duration: 0 for none."""

    def too_many(count: int) -> bool:
        return not at_most(least_duration(limit, consumer_risk, count), duration)

    first_too_many = least_integer(too_many, 1, most + 1)
    return None if first_too_many is None else first_too_many - 1
