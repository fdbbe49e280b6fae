"""Spec files as people save them, and as YAML misreads them."""

import pytest

import reportgen
from tests.support import LOT, spec_text

CLEAN = """\
format: 1
document:
  title: Réception du lot
  revision: 1.10
  number: 007
studies:
  - id: lot
    kind: failure_rate_test
    limit: 6e-4 /h
    confidence: 90 %
    plan:
      type: time_terminated
      allowed_failures: 2
"""


def message(path):
    with pytest.raises(reportgen.SpecError) as raised:
        reportgen.load(path)
    return str(raised.value)


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.encode("utf-16-le"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("  ", "\u00a0\u00a0"),
        CLEAN.replace(": ", ":\t"),
        "format: 1\ndocument:\n\ttitle: Réception du lot\n\trevision: 1.10\n\tnumber: 007\n"
        "studies:\n\t- {id: lot, kind: failure_rate_test, limit: 6e-4 /h, confidence: 90 %,\n"
        "\t\tplan: {type: time_terminated, allowed_failures: 2}}\n",
        CLEAN.replace(": ", "\u00a0: "),
        CLEAN.replace("\n", "\t\n"),
        CLEAN.replace("time_terminated", "Time-Terminated").replace("failure_rate", "FAILURE_RATE"),
        CLEAN.replace("é", "e\u0301"),
        f"---\n{CLEAN}...\n",
        CLEAN + "    results:\n",
    ],
    ids=range(16),
)
def test_a_saved_variant_is_the_clean_spec(write, saved):
    clean, variant = reportgen.load(write(CLEAN)), reportgen.load(write(saved))
    assert (variant.document, variant.studies) == (clean.document, clean.studies)


def test_text_that_looks_like_a_number_stays_as_written(write):
    document = reportgen.load(write(CLEAN)).document
    assert (document.revision, document.number) == ("1.10", "007")


def test_anchors_and_merges(write):
    text = CLEAN.replace("- id", "- &first\n    id") + "  - {<<: *first, id: b, limit: 1000 h}\n"
    first, second = reportgen.load(write(text)).studies
    assert (second.id, second.limit.value, second.plan) == ("b", 1e-3, first.plan)


def test_a_decimal_comma_inside_braces(write):
    spec = reportgen.load(write(spec_text(f"{LOT}, results: {{time: 2,5 h, failures: 1}}")))
    assert spec.studies[0].results.time.value == 2.5


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("Réception du lot", "Lot #4", ":3:3: document.title: YAML takes '#' .* \"Lot #4\""),
        ("007", "#42", ':5:3: document.number: .*"#42"'),
        ("Réception du lot", "Lot: 4", ":3:13: .*put quotes"),
        ("Réception du lot", '"a\\0b"', "control character"),
        ("Réception du lot", "!urgent lot", "tag"),
        ("  number: 007", "  title: Other", ":5:3: document.title: .*repeated from line 3"),
        ("  number: 007", "\tnumber: 007", ":5:1: .*tab"),
        ("  number: 007", "  date: 02/03/2026", "write 2026-02-03 or 2026-03-02"),
        ("  number: 007", "  logo: ../secret.png", "outside the spec's folder"),
        ("  number: 007", "  logo: spec.yaml", "not a whole PNG, JPEG or SVG"),
        ("format: 1", "format: 2", "upgrade"),
        ("    plan:", "    evaluate_at: [1,000 h, 2,500 h]\n    plan:", "one number or two"),
        ("format: 1", "a: &a [*a]", "alias"),
        ("studies:", "---\nstudies:", "second YAML document"),
    ],
)
def test_traps_of_yaml_are_named(write, old, new, said):
    with pytest.raises(reportgen.SpecError, match=said):
        reportgen.load(write(CLEAN.replace(old, new)))


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"", "empty"),
        (b"just words", "keys are expected"),
        (b"PK\x03\x04\0\0\x81", "not a text file"),
        ("title: é ".encode() + b"\xe9", "one known encoding"),
        (b"[" * 5000, "too deeply"),
        (b"#" * 5_000_001, "larger than 5 MB"),
        (b"studies: [" + b"{}, " * 1001 + b"]", "at most 1000 studies"),
    ],
    ids=range(7),
)
def test_files_that_are_no_spec(write, content, said):
    assert said in message(write(content))


def test_a_missing_file(tmp_path):
    assert "no such file" in message(tmp_path / "absent.yaml")
