"""Random data in random layouts give their true totals, or a message. They are never misread."""

import datetime
import random
from collections import Counter

import reportgen
from tests.spec.data.files import totals, warnings, workbook

TIMES = ["Hours", "Time (h)", "running_time_h", "Durée (h)", "Test duration [h]", "Heures"]
COUNTS = ["Qty", "Frequency", "Count", "Number of units", "Effectif", "Sample size", "Wheels"]
NAMES = ["Unit", "Serial", "DUT", "S/N", "N° de série", "Gizmo"]
# A header, then its words for a failure and for a survivor.
STATUSES = [
    *(("Status", "Failed", "Suspended"), ("State", "F", "S"), ("Event", 1, 0)),
    *(("Censored", 0, 1), ("censored", "no", "yes"), ("Pass/Fail", "Fail", "Pass")),
    *(("État", "Défaillant", "Censuré"), ("Failure mode", "Seal", "Censored")),
    *(("Result", "NOK", "OK"), ("cens", 1, 0), ("Verdict", "scrap", "fine")),
]
STRAY_COLUMNS = {
    "Operator": lambda chooser, row: chooser.choice(["day shift", "night shift"]),
    "Remarks": lambda chooser, row: chooser.choice(["", "", "see photo 3"]),
    "Mass (g)": lambda chooser, row: chooser.randint(90, 110),
    "Row": lambda chooser, row: row + 1,
    "Cost": lambda chooser, row: chooser.randint(100, 2000),
    "Chamber": lambda chooser, row: chooser.choice([1, 2]),
}
START = datetime.datetime(2026, 1, 5, 8)


def units_table(chooser):
    """Each layout returns its columns, the true totals, and which columns a total sums."""
    rows = [
        (chooser.randint(11, 9000), chooser.random() < 0.4) for _ in range(chooser.randint(3, 25))
    ]
    header, failed, survived = chooser.choice([*STATUSES, ("Failures", 1, 0), ("Pannes", 1, "-")])
    time = chooser.choice(TIMES)
    columns = {
        chooser.choice(NAMES): [f"SN-{100 + 3 * n}" for n in range(len(rows))],
        time: [own for own, _ in rows],
        header: [failed if has_failed else survived for _, has_failed in rows],
    }
    summed = [time, *([header] if header in ("Failures", "Pannes") else [])]
    return columns, (len(rows), sum(f for _, f in rows), sum(t for t, _ in rows)), summed


def grouped_table(chooser):
    rows = [
        (chooser.randint(11, 9000), chooser.random() < 0.5, chooser.choice([1, 1, 2, 7, 30]))
        for _ in range(chooser.randint(3, 12))
    ]
    header, failed, survived = chooser.choice(STATUSES)
    count = chooser.choice(COUNTS)
    columns = {
        chooser.choice(TIMES): [time for time, _, _ in rows],
        header: [failed if has_failed else survived for _, has_failed, _ in rows],
        count: [size for _, _, size in rows],
    }
    true = (
        sum(n for *_, n in rows),
        sum(n * f for _, f, n in rows),
        sum(n * t for t, _, n in rows),
    )
    return columns, true, [count]


def lots_table(chooser):
    rows = [
        (
            chooser.choice([45, 77, 80, 231]),
            chooser.choice([168, 500, 1000]),
            chooser.choice([0, 0, 1, 2]),
        )
        for _ in range(chooser.randint(2, 9))
    ]
    size, rejects = (
        chooser.choice(["Sample size", "SS", "Qty tested"]),
        chooser.choice(["Rejects", "Fails"]),
    )
    columns = {
        "Lot": [f"L{2500 + 7 * n}" for n in range(len(rows))],
        size: [n for n, _, _ in rows],
        chooser.choice(TIMES): [time for _, time, _ in rows],
        rejects: [r for *_, r in rows],
    }
    true = (sum(n for n, *_ in rows), sum(r for *_, r in rows), sum(n * t for n, t, _ in rows))
    return columns, true, [size, rejects]


def spans(chooser):
    for number in range(chooser.randint(2, 8)):
        start, hours = (
            START + datetime.timedelta(hours=chooser.randint(0, 99)),
            chooser.randint(5, 900),
        )
        yield (
            f"U{number + 1}",
            start,
            start + datetime.timedelta(hours=hours),
            chooser.random() < 0.4,
        )


def span_totals(rows):
    hours = sum((stop - start).total_seconds() / 3600 for _, start, stop, _ in rows)
    return len(rows), sum(failed for *_, failed in rows), hours


def periods_table(chooser):
    rows = list(spans(chooser))
    start, stop = chooser.choice([("Start", "End"), ("Début", "Fin"), ("Date in", "Date out")])
    header, failed, survived = chooser.choice(STATUSES)
    columns = {
        chooser.choice(NAMES): [name for name, *_ in rows],
        start: [f"{own:%Y-%m-%d %H:%M}" for _, own, _, _ in rows],
        stop: [f"{own:%Y-%m-%d %H:%M}" for _, _, own, _ in rows],
        header: [failed if has_failed else survived for *_, has_failed in rows],
    }
    return columns, span_totals(rows), []


def log_table(chooser):
    rows = list(spans(chooser))
    entries = [(start, name, "start") for name, start, _, _ in rows]
    entries += [(stop, name, "failure" if failed else "stop") for name, _, stop, failed in rows]
    entries.sort()
    clock = chooser.choice(["%H:%M", "%H%M", "%Hh%M"])
    columns = {
        "Date": [f"{at:%Y-%m-%d}" for at, _, _ in entries],
        chooser.choice(["Time", "Hour", "Heure"]): [at.strftime(clock) for at, _, _ in entries],
        chooser.choice(NAMES): [name for _, name, _ in entries],
        chooser.choice(["Event", "Status", "Action"]): [event for *_, event in entries],
    }
    return columns, span_totals(rows), []


def random_file(chooser):
    layout = chooser.choice([units_table, grouped_table, lots_table, periods_table, log_table])
    columns, true, summed = layout(chooser)
    size = len(next(iter(columns.values())))
    for header in chooser.sample(sorted(STRAY_COLUMNS), chooser.randint(0, 3)):
        columns[header] = [STRAY_COLUMNS[header](chooser, row) for row in range(size)]
    headers = chooser.sample(list(columns), len(columns))
    rows = [headers, *([columns[header][row] for header in headers] for row in range(size))]
    if summed and chooser.random() < 0.4:
        total = [sum(v for v in columns[h] if v != "-") if h in summed else "" for h in headers]
        labels = [h for h in headers if h in (*NAMES, "Lot")] or [
            h for h in headers if h not in summed
        ]
        total[headers.index(labels[0])] = chooser.choice(["Total", "Overall", "Insgesamt", ""])
        rows.append(total)
    rows += chooser.choice(
        [[], [[], ["Checked by the quality manager on 4 May."]], [["Note: bench 2"]]]
    )
    rows = chooser.choice([[], [["Endurance test 14"], []], [["Operator:", "day shift"]]]) + rows
    if chooser.random() < 0.15:
        return workbook([[cell if cell != "" else None for cell in row] for row in rows]), true
    separator = chooser.choice(",;\t")
    return "".join(separator.join(map(str, row)) + "\n" for row in rows), true


def test_the_true_totals_or_a_message(read):
    chooser, outcomes = random.Random(13), Counter()
    for _ in range(500):
        content, true = random_file(chooser)
        try:
            result = read("rate", content)
        except reportgen.SpecError as error:
            outcomes["refused"] += all(problem.remedy for problem in error.problems)
            continue
        if "Wheels" in warnings(result).get("column_unused", "") or (
            "row_equals_sum" in warnings(result)
        ):
            outcomes["warned"] += 1
            continue
        assert totals(result) == true, content
        outcomes["read"] += 1
    assert outcomes.total() == 500
    assert outcomes["read"] > 350
