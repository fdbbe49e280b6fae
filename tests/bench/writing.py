"""How laboratories write down what became of units with known lives."""

import datetime

import numpy as np


def run(time, units=1, failures=0, more=""):
    return f"{{units: {units}, time: {time:.10g} h, failures: {failures}, {more}}}"


def results(*runs):
    return f"results: {{runs: [{', '.join(runs)}]}}"


def sound(lives, end, more=""):
    left = int((lives > end).sum())
    return [run(end, left, more=more)] if left else []


def ages(lives, end, more=""):
    return [run(life, 1, 1, more) for life in lives[lives <= end]] + sound(lives, end, more)


def one_count(lives, end):
    return [run(end, len(lives), int((lives <= end).sum()))]


def logged_at_end(lives, end, more=""):
    """Each failure has a run of its own, with the time at which it was found."""
    return [run(end, 1, 1, more)] * int((lives <= end).sum()) + sound(lives, end, more)


def readouts(lives, *times):
    found = np.histogram(lives, [0, *times])[0].tolist()
    steps = zip([0, *times], times, found, strict=False)
    failed = [run(to, n, n, f"last_good: {since} h") for since, to, n in steps if n]
    return failed + sound(lives, times[-1])


def status_table(lives, end):
    rows = [f"{min(life, end):.6f},{'failed' if life <= end else 'suspended'}" for life in lives]
    return "\n".join(["hours,status", *rows])


def event_log(failures_by_unit, end, repaired):
    """To the second. A repaired unit starts again at once."""
    rows = []
    for unit, failures in enumerate(failures_by_unit):
        events = [(0, "start")]
        for time in failures:
            events += [(time, "failure"), (time, "start")] if repaired else [(time, "failure")]
        events += [(end, "stop")] if events[-1][1] == "start" else []
        rows += [(time, unit, event) for time, event in events]
    start, hours = datetime.datetime(2026, 1, 1), datetime.timedelta(hours=1)
    lines = (
        f"{start + float(time) * hours:%Y-%m-%d %H:%M:%S},U{unit},{event}"
        for time, unit, event in sorted(rows, key=lambda row: row[0])
    )
    return "\n".join(["date,unit,event", *lines])
