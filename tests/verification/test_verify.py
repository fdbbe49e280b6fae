import hashlib
import json
from pathlib import Path

import pikepdf
import pypdf
import pytest
from pikepdf import Dictionary, Name

import reportgen
from reportgen.record.manifest import FORMAT
from tests.forgery import attachment, attachments, cover_up, edited, replace, reseal
from tests.support import spec_text

STORED = Path(__file__).parent / "records"


def test_a_pdf_carries_its_inputs_results_and_manifest(built):
    # Read with another library than the one that wrote it.
    files = {name: data[0] for name, data in pypdf.PdfReader(built / "lot.pdf").attachments.items()}
    assert files["lot.yaml"] == (built / "lot.yaml").read_bytes()
    assert files["runs.csv"] == (built / "data/runs.csv").read_bytes()
    assert json.loads(files["results.json"]) == reportgen.evaluate(built / "lot.yaml")
    manifest = json.loads(files.pop("manifest.json"))
    listed = {file["attachment"]: file["sha256"] for file in manifest["files"]}
    assert listed == {name: hashlib.sha256(data).hexdigest() for name, data in files.items()}
    assert (manifest["format"], manifest["date"]) == (1, "2026-03-02")
    assert {"reportgen", "Python", "scipy", "weasyprint", "Pango"} <= manifest["software"].keys()


def test_an_untouched_record_verifies_and_claims_no_author(command, record):
    result = command("verify", record)
    assert result.exit_code == 0
    for phrase in ("1e-6", "print exactly these pages", "consistency, not authorship"):
        assert phrase in result.stdout
    # 2 × 12 000 / 7.779, from a printed table of chi-square.
    assert "s0: demonstrated" in result.stdout
    assert "3 085 h" in result.stdout


def test_saving_it_again_with_other_software_changes_nothing(command, record, tmp_path):
    pypdf.PdfWriter(clone_from=record).write(tmp_path / "pypdf.pdf")
    with pikepdf.open(record) as pdf:
        pdf.save(tmp_path / "qpdf.pdf", compress_streams=False, linearize=True)
    assert command("verify", "pypdf.pdf", "qpdf.pdf").exit_code == 0


def edit_a_figure(pdf):
    figure = next(item for item in pdf.objects if getattr(item, "Subtype", None) == Name.Form)
    figure.write(figure.read_bytes() + b" 0 0 9 9 re f")


def swap_glyphs(pdf):
    font = next(iter(pdf.pages[0].Resources.Font.values()))
    font.DescendantFonts[0].CIDToGIDMap = pdf.make_stream(b"\0\5" * 99)


def annotate(pdf):
    note = Dictionary(Subtype=Name.FreeText, Rect=[0, 0, 99, 99], Contents="Passed")
    pdf.pages[0].Annots = [pdf.make_indirect(note)]


def stamp_with_no_signature(pdf):
    widget = Dictionary(Subtype=Name.Widget, FT=Name.Sig, V=Dictionary(), Rect=[0, 0, 99, 99])
    pdf.pages[0].Annots = [pdf.make_indirect(widget)]


ALTERATIONS = {
    "'lot.yaml' has been edited": lambda pdf: replace(pdf, "lot.yaml", b"3000 h", b"3001 h"),
    "'data/runs.csv' has been edited": lambda pdf: replace(pdf, "runs.csv", b"A,", b"Z,"),
    "'results.json' has been edited": lambda pdf: replace(pdf, "results.json", b"{", b"{ "),
    "manifest.json has been edited": lambda pdf: replace(pdf, "manifest.json", b"03-02", b"03-01"),
    "edited, and cannot be read": lambda pdf: replace(pdf, "manifest.json", b"{", b""),
    "manifest.json has been removed": lambda pdf: pdf.attachments.pop("manifest.json"),
    "'data/runs.csv' has been removed": lambda pdf: pdf.attachments.pop("runs.csv"),
    "'results.json' has been removed": lambda pdf: pdf.attachments.pop("results.json"),
    "'extra.txt' has been added": lambda pdf: pdf.attachments.update({"extra.txt": b"x"}),
    "page 2 has been edited": cover_up,
    "page 3 of": lambda pdf: pdf.pages.remove(p=3),
    "page 2 has been added": lambda pdf: pdf.pages.insert(1, pdf.pages[3]),
    "has been moved": lambda pdf: pdf.pages.reverse(),
    "page 1 has been edited": annotate,
    "page 4 has been edited": lambda pdf: pdf.pages[3].obj.update({"/CropBox": [0, 0, 99, 99]}),
    "has been edited.": edit_a_figure,
    "Pages: page 1 has": swap_glyphs,
    "(/OpenAction)": lambda pdf: pdf.Root.update({"/OpenAction": Dictionary(S=Name.Named)}),
    "FAILED      Signature": stamp_with_no_signature,
}


@pytest.mark.filterwarnings("ignore:This document has 1 form widget")
@pytest.mark.parametrize("named", ALTERATIONS)
def test_an_alteration_fails_and_is_named(command, record, named):
    with edited(record) as pdf:
        ALTERATIONS[named](pdf)
    result = command("verify", record)
    assert (result.exit_code, named in result.stdout, "FAILED" in result.stderr) == (1, True, True)


def test_only_the_page_that_was_edited_is_named(command, record):
    with edited(record) as pdf:
        cover_up(pdf)
    assert command("verify", record).stdout.count("FAILED") == 1


@pytest.mark.parametrize(
    ("file", "old", "new", "named"),
    [
        ("lot.yaml", b"3000 h", b"4000 h", "s0.verdict does not follow: the record has 'demons"),
        ("results.json", b'"mtbf": 12000.0', b'"mtbf": 12000.1', "s0.mtbf does not follow"),
        ("results.json", b'"verdict": "demonstrated",', b"", "s0.verdict does not follow"),
        ("results.json", b'"mtbf": 12000.0', b'"mtbf": NaN', "s0.mtbf does not follow"),
        ("runs.csv", b"6000,1", b"6000,2", "s0.verdict does not follow"),
        ("lot.yaml", b"data/runs.csv", b"/etc/hostname", "not among those stored"),
    ],
)
def test_a_result_must_follow_even_if_the_manifest_agrees(command, record, file, old, new, named):
    with edited(record) as pdf:
        replace(pdf, file, old, new)
        reseal(pdf)
    result = command("verify", record)
    assert (result.exit_code, named in result.stdout) == (1, True)
    assert "ok          Attachments" in result.stdout


@pytest.mark.parametrize(
    ("stored", "printed"),
    [
        # One failure gives 2r + 2 and 2r degrees of freedom.
        (None, "the record has none, the inputs give lower 4 and upper 2."),
        ({"lower": 6, "upper": 2}, "lower does not follow: the record has 6, the inputs give 4."),
        ([{"a": 1}], "the record has 1 entry, the inputs give lower 4"),
        (True, "the record has true, the inputs"),
        (
            {"lower": 4, "upper": 2, "a\nb": {"c": [1, 2]}},
            "a b does not follow: the record has c 2 en",
        ),
    ],
)
def test_values_that_differ_are_printed_plainly(command, record, stored, printed):
    with edited(record) as pdf:
        results = json.loads(text := attachment(pdf, "results.json"))
        results["studies"][0]["degrees_of_freedom"] = stored
        replace(pdf, "results.json", text, json.dumps(results).encode())
        reseal(pdf)
    result = command("verify", record)
    assert (result.exit_code, printed in result.stdout, "{" in result.output) == (1, True, False)


def test_a_difference_within_the_tolerance_passes(command, record):
    with edited(record) as pdf:
        replace(pdf, "results.json", b'"mtbf": 12000.0', b'"mtbf": 12000.001')
        reseal(pdf)
    assert command("verify", record).exit_code == 0


def test_pages_must_say_what_the_inputs_print_even_if_the_manifest_agrees(command, record):
    with edited(record) as pdf:
        replace(pdf, "lot.yaml", b"title: T", b"title: U")
        reseal(pdf)
    result = command("verify", record)
    assert (result.exit_code, "page 1 does not say what the inputs" in result.stdout) == (1, True)


def test_pages_from_other_software_are_not_vouched_for(command, record):
    with edited(record) as pdf:
        reseal(pdf, lambda manifest: manifest["software"].update(weasyprint="1"))
    result = command("verify", record)
    assert (result.exit_code, "not checked Wording" in result.stdout) == (0, True)


def test_no_template_from_the_file_is_run(command, write, tmp_path):
    (tmp_path / "mine/parts").mkdir(parents=True)
    write('<p>Own cover</p>{% include "extra.html" %}', "mine/parts/cover.html")
    write("<h1>More</h1>", "mine/extra.html")
    write("Not a template", "mine/private.html")
    spec = write(spec_text("kind: proportion_estimate, results: {tested: 9, failures: 1}"))
    with pytest.warns(UserWarning, match="nothing loads private.html"):
        pdf_path = reportgen.build(spec, tmp_path, templates=tmp_path / "mine")
    assert {"cover.html", "extra.html", "private.html"} - set(attachments(pdf_path)) == {
        "private.html"
    }
    with edited(pdf_path) as pdf:
        replace(pdf, "cover.html", b"Own", b"{{ 1 / 0 }}")
        reseal(pdf)
    result = command("verify", pdf_path)
    assert (result.exit_code, "verify never runs" in result.stdout) == (0, True)


@pytest.mark.parametrize("words", [["verify"], ["extract"], ["diff", "record.pdf"]])
def test_a_file_that_is_no_record_gets_a_clear_message(command, record, write, words):
    stranger = pikepdf.new()
    stranger.add_blank_page()
    stranger.save("stranger.pdf")
    stranger.save("locked.pdf", encryption=pikepdf.Encryption(user="u", owner="o"))
    write(record.read_bytes()[:3000], "cut.pdf")
    write("", "empty.pdf")
    causes = {
        "stranger.pdf": "not a reportgen record",
        "locked.pdf": "password",
        "cut.pdf": "damaged",
        "empty.pdf": "not a PDF",
        "absent.pdf": "no such file",
    }
    for name, cause in causes.items():
        result = command(*words, name)
        assert (result.exit_code, name in result.stderr, cause in result.stderr) == (2, True, True)


def test_damage_anywhere_never_passes_for_other_content_or_crashes(command, record, monkeypatch):
    monkeypatch.setattr("reportgen.verification.checks._redrawn", lambda *_: [])
    whole, intact, codes = record.read_bytes(), attachments(record), set()
    for start in range(0, len(whole), len(whole) // 40):
        record.write_bytes(whole[:start] + bytes(40) + whole[start + 40 :])
        codes.add(code := command("verify", record).exit_code)
        assert code or attachments(record) == intact
    assert 1 in codes


def test_a_later_format_asks_for_an_upgrade(command, record):
    with edited(record) as pdf:
        reseal(pdf, lambda manifest: manifest.update(format=FORMAT + 1))
    result = command("verify", record)
    assert (result.exit_code, "upgrade reportgen" in result.stderr) == (2, True)


def test_the_last_line_says_when_the_wording_was_not_checked(command, record):
    line = "{}: consistent; not checked: {}authorship (no signature)"
    for path, wording in ((record, ""), (STORED / "format-1.pdf", "the wording, ")):
        assert command("verify", path).stdout.splitlines()[-1] == line.format(path, wording)


def test_one_bad_file_does_not_stop_the_others(command, record):
    result = command("verify", "absent.pdf", STORED / "format-1.pdf")
    assert (result.exit_code, "consistent" in result.stdout) == (2, True)


@pytest.mark.parametrize("number", range(1, FORMAT + 1))
def test_a_stored_record_of_each_format_still_opens_whole(command, number, tmp_path):
    """Never build these files again: they stand for those in users' archives."""
    path = STORED / f"format-{number}.pdf"
    result = command("verify", path)
    assert (result.exit_code, "this version would also say" in result.stdout) == (0, False)
    assert command("extract", path, "-o", "inputs").exit_code == 0
    assert "No difference" in command("diff", path, "inputs/record.yaml").stdout
    with pikepdf.open(path) as pdf:
        assert (tmp_path / "inputs/record.yaml").read_bytes() == attachment(pdf, "record.yaml")
