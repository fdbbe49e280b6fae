import re

import pytest

from tests.support import system

RUNS = "unit,time (h),failures\nA,2400.5,1\nB,5200,0\nC,5200,0\n"


@pytest.mark.parametrize(
    "content",
    [
        RUNS,
        "Unité;Durée en heures;Défaillances\nA;2 400,5;1\nB;5\u00a0200;\nC;5.200;\n",
        'Serial,Hours,Status\nA,"2,400.50",Failed\nB,"5,200",suspended\nC,5200,OK\n',
        "time,failures,units\n2400.5 h,1,1\n312000 min,0,2\n",
        "units\ttime_h\tfailure(s)\nA\t2400:30\t1\nB\t5200:00\t0\nC\t5.2e3\t0\n",
        "unit time (h) failures\nA 2400.5 1\nB 5200 0\nC 5200 0\n",
        RUNS.replace("failures", "failures,counted").replace("B,5200,0", "B,5200,1,no"),
    ],
    ids=range(7),
)
def test_runs_as_people_save_them(read, content):
    result = read("rate", content)
    assert (result["time"], result["failures"]) == (pytest.approx(12800.5), 1)


def test_runs_from_a_file_are_runs_from_the_spec(read, run):
    typed = "results: {runs: [{time: 2400.5 h, failures: 1}, {units: 2, time: 5200 h}]}"
    life = run("kind: life_test, target: {scale: 50 h}, shape: 2, confidence: 90 %", typed)
    assert read("life", RUNS)["bounds"][0]["one_sided"] == pytest.approx(
        life["bounds"][0]["one_sided"]
    )
    from_file = run(system(500, (2, "results: {file: data}")))
    assert from_file["outcome"]["demonstrated_life"] == pytest.approx(
        run(system(500, (2, typed)))["outcome"]["demonstrated_life"]
    )


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (RUNS.replace("2400.5", "-24"), "data:2:2: time .h.: '-24' is negative"),
        (RUNS.replace("2400.5", "2400,5"), "data:2:4: this row has more cells"),
        (RUNS.replace("2400.5", '"2,400"'), "data:2:2: .*ambiguous.*decimal: comma"),
        (RUNS.replace("2400.5", "n/a"), "data:2:2: .*not start with a number"),
        (RUNS.replace(" (h)", ""), "data:2:2: time: this time has no unit"),
        (RUNS.replace("5200,0\nC", "5200,\nC"), "data:3:3: failures: this cell is empty"),
        (
            RUNS + "TOTAL,12800.5,2\n",
            "data:5:3: .*this total is 2, but the rows of data add up to 1",
        ),
        (RUNS.replace("A,2400.5,1", "A,,1"), "data:2:2: .*this cell is empty"),
        (RUNS.replace(",failures", ",colour"), "no column says which units failed.*'colour'"),
        ("units,hours,failures\n1,5,0\n2,5,0\n3,5,0\n", "names, or how many"),
        ("unit,hours,failures\nA,5,\nB,5,\n", "even if it is 0"),
        ("hours,event\n0,A,start\n", "more cells"),
        ("unit,time (h),failures\n", "no row under the header"),
        (b"PK\x03\x04 not a workbook", "damaged"),
    ],
    ids=range(14),
)
def test_bad_runs_are_located(fault, content, said):
    assert re.search(said, fault("rate", content))


def test_the_spec_settles_what_the_file_leaves_open(read):
    content = 'time,failures\n"2,400",0\n'
    assert read("rate", content, "unit: h, decimal: point")["time"] == 2400
    assert read("rate", content, "unit: d, decimal: comma")["time"] == pytest.approx(57.6)


def test_faults_come_together_up_to_a_limit(fault):
    lines = fault("rate", "time (h),failures\n" + "x,0\n" * 500).splitlines()
    assert (len(lines), "more faults" in lines[-1]) == (21, True)


@pytest.mark.parametrize(
    "content",
    [
        "58\n60.5\n61.5\n",
        "value\n58\n60.5\n61.5\n",
        "Temps de réparation (h)\n58\n60,5\n61,5\n",
        "Repairs, lot 4\n\nno;date;repair time (min)\n"
        "1;05/01/2026;3480\n2;06/01/2026;3630\n3;;3690\n",
        "unit,cost,duration (h)\nA,7,58\nB,9,60.5\nC,8,61.5\n",
        "unit,time (h),failures\nA,58,0\nB,60.5,1\nC,61.5,0\n",
        "58 h\n3630 min\n61.5 h\n",
    ],
    ids=range(7),
)
def test_values_as_people_save_them(read, content):
    result = read("mean", content, "unit: h")
    assert (result["count"], result["mean"]) == (3, 60)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("a,b\n1,2\n3,5\n", "several columns hold numbers"),
        ("1,58\n2,60\n", "row numbers"),
        ("value\n58\nn/a\n61\n", "data:3:1"),
        ("time (h)\nn/a\n58\n61\n", "data:2:1"),
        ("value\n58\n61\nMean,59.5\n", "data:4:1"),
        ("value (mm)\n58\n61\n", "this is in 'mm'"),
        ("value\n58\n", "at least 2"),
        ("no;value\n1;9;4\n", "more cells"),
        ("lot;mass\nA;\nB;5\nC;6\n", "data:2:2"),
        ("mass\nn/a\n5\n6\n", "data:2:1"),
    ],
    ids=range(10),
)
def test_bad_values_are_located(fault, content, said):
    assert said in fault("mean", content, "unit: h")


def test_a_file_outside_the_specs_folder_is_refused(refusal):
    assert "outside the spec's folder" in refusal("kind: rate_estimate, results: {file: ../a.csv}")
