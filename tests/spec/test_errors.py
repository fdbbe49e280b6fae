import random
import re

import pydantic
import pytest

import reportgen
from tests.support import EXAMPLES, KIND_NAMES, LOT, system

LIFE = "kind: life_test, target: {scale: 1000 h}, confidence: 90 %, shape: 2"
OVEN = "kind: rate_estimate, results: {runs: [{time: 1 h}]}, acceleration: "
TABLE = f"{LOT}, plan: {{type: table, "


def test_all_errors_come_in_one_pass_each_with_place_cause_and_remedy(write):
    path = write(
        """\
format: 1
document: {}
studies:
  - id: lot
    kind: failure_rate_test
    acceptable: 1000 h
    limit: 3000 h
    producer_risk: 10
    consumer_risc: 10 %
  - id: lot
    kind: life_tset
"""
    )
    with pytest.raises(reportgen.SpecError) as raised:
        reportgen.load(path)
    assert str(raised.value).replace(f"{path}:", "").splitlines() == [
        "2:1: document.title: this key is missing; add it (the document's title), as in "
        "'title: Acceptance test of lot 14'",
        "6:5: studies[0].acceptable: acceptable must be more reliable than limit: "
        "a lower rate, or a longer MTBF; swap the two, or set them apart",
        "8:5: studies[0].producer_risk: a bare '10' could be a percentage or a fraction; "
        "write 10 % or 0.1",
        "9:5: studies[0].consumer_risc: this key is not known; did you mean 'consumer_risk'?",
        "10:5: studies[1].id: an earlier study is called 'lot' too; give each study its own id",
        "11:5: studies[1].kind: 'life_tset' is not known here; did you mean 'life_test'? "
        f"Otherwise write one of {', '.join(KIND_NAMES)}",
    ]


@pytest.mark.parametrize(
    ("study", "key", "said"),
    [
        (f"{LOT}, confidence: 90 %", "confidence", "keep only one"),
        (LOT.replace("10 %", "60 %"), "producer_risk", "add up to 100 %"),
        (f"{LOT}, predicted: 1e6 cycles", "predicted", "one measure"),
        ("kind: failure_rate_test, limit: 1 h, confidence: 90 %", "", "does not size"),
        (f"{LOT}, plan: {{prefer: full_duration_if_accepted}}", "plan.prefer", "type to auto"),
        (f"{LOT}, plan: {{reject_at: 3, allowed_failures: 3}}", "plan.reject_at", "only one"),
        (f"{LOT}, results: {{time: 9 h}}", "results", "failures or failure_times"),
        (f"{LOT}, results: {{time: 9 h, failure_times: [5 h, 2 h]}}", "times[1]", "in order"),
        (f"{LOT}, results: {{time: 9 h, failure_times: [10 h]}}", "times[0]", "after the end"),
        (f"{LOT}, results: {{time: 9 h, failures: 2, failure_times: [1 h]}}", "failures", "lists"),
        (f"{LOT}, results: {{time: 9 h, failures: 1.5}}", "failures", "whole number"),
        (TABLE + "accept: [5 h, 9 h, 8 h]}", "accept[2]", "row 2 runs backwards"),
        (TABLE + "accept: [5 h, 6 h, 7 h], reject: [~, 1 h, ~]}", "reject[2]", "row 2 runs back"),
        (TABLE + "accept: [5 h, 9 h], reject: [null, 10 h]}", "reject[1]", "cross in row 1"),
        (TABLE + "accept: [5 h, 9 h], reject: [null]}", "reject", "one entry in each"),
        ("kind: proportion_estimate, results: {tested: 2, failures: 3}", "failures", "more fail"),
        ("kind: mean_estimate, results: {unit: h, values: [5]}", "values", "at least 2"),
        ("kind: mean_estimate, results: {count: 4, mean: 2}", "results", "standard_deviation"),
        (
            "kind: mean_estimate, results: {unit: mm, values: [1, 2]}, "
            "requirement: {at_most: 3 h, confidence: 90 %}",
            "at_most",
            "results are in 'mm'",
        ),
        (OVEN + "[], termination: failure", "termination", "at least one failure"),
        (OVEN + "[], requirement: {at_most: 9 h, confidence: 0.9}", "at_most", "at_least"),
        (OVEN + "[{model: arrhenius, use: 1 C, test: 9 C}]", "activation_energy", "missing"),
        (
            OVEN + "[{model: arrhenius, activation_energy: 1 eV, use: -300 C, test: 9 C}]",
            "use",
            "absolute zero",
        ),
        (
            OVEN + "[{model: arrhenius, activation_energy: 70 eV, use: 1 C, test: 99 C}]",
            "studies[0].acceleration",
            "beyond 1e12",
        ),
        (OVEN + "[{model: inverse_power, exponent: 2, use: 1 V, test: 2 kV}]", "test", "same unit"),
        (f"{LIFE}, results: {{runs: [{{time: 9 h, failures: 2}}]}}", "failures", "more failures"),
        (f"{LIFE}, results: {{runs: [{{time: 9 h, failures: }}]}}", "failures", "no value"),
        (f"{LIFE}, plan: {{units: 2, allowed_failures: 2}}", "allowed_failures", "never reject"),
        (LIFE.replace("scale", "life"), "reliability", "life needs"),
        (LIFE.replace("shape", "beta"), "beta", "did you mean 'shape'"),
        (LOT.replace("consumer_risk", "beta"), "beta", "did you mean 'consumer_risk'"),
        (LOT.replace("limit", "MTBF"), "MTBF", "did you mean 'limit'"),
        (LIFE.replace("1000 h", "2m cycles"), "scale", "million cycles"),
        (system(5, (2, "plan: {allowed_failures: 1}")), "plan.units", "more units"),
        (system(5, (2, ""), (3, "")).replace("Part 2", "Part 1"), "name", "its own name"),
    ],
)
def test_impossible_input_is_refused_at_its_key(refusal, study, key, said):
    assert re.fullmatch(rf".*spec.yaml:4:\d+: \S*{re.escape(key)}: .*{said}.*", refusal(study))


def test_models_are_frozen():
    with pytest.raises(pydantic.ValidationError, match="frozen"):
        reportgen.load(EXAMPLES[0]).document.title = "Other"


def test_a_damaged_spec_loads_or_gets_located_errors(write):
    chooser, problems = random.Random(2), []
    junk = ["", "[]", "{}", "null", "-1", "0", "x", "[1, 2]", "{a: b}", "1e99 h", "0 h", "*a", "? "]
    for _ in range(300):
        text = chooser.choice(EXAMPLES).read_text(encoding="utf-8")
        value = chooser.choice(list(re.finditer(r"(?<=: )[^,}\n]+|\w+(?=:)", text)))
        try:
            reportgen.load(
                write(text[: value.start()] + chooser.choice(junk) + text[value.end() :])
            )
        except reportgen.SpecError as error:
            problems += error.problems
    assert len(problems) > 200
    assert all(p.line > 0 and p.remedy and "wrong form" not in p.cause for p in problems)
