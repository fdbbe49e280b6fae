"""Tests run as an operator would run them. Nothing here shares a formula with the core."""

import numpy as np
import pytest


def run_table(accept, reject, rate, trials, seed):
    """Return, for each trial: whether it accepted, when it stopped, and its failures' times."""
    arrivals = np.random.default_rng(seed).exponential(1 / rate, (trials, len(accept))).cumsum(1)
    accepted, stopped = np.zeros(trials, bool), np.full(trials, np.nan)
    for failures, accept_time in enumerate(accept):
        running, next_failure = np.isnan(stopped), arrivals[:, failures]
        passes = running & (next_failure > accept_time)
        accepted[passes], stopped[passes] = True, accept_time
        last = failures + 1 == len(accept)
        fails = running & ~passes & (last or next_failure <= (reject[failures + 1] or 0))
        stopped[fails] = next_failure[fails]
    return accepted, stopped, arrivals


def near_mean(samples):
    """Within four standard errors of the samples' mean."""
    samples = np.asarray(samples, float)
    return pytest.approx(samples.mean(), abs=4 * samples.std() / len(samples) ** 0.5 + 1e-9)


def covers(hits, confidence):
    return np.mean(hits) >= confidence - 4 * (confidence * (1 - confidence) / len(hits)) ** 0.5
