"""A folder of templates from release 0.1.0 works or gets a message, whatever has changed since."""

import zipfile
from pathlib import Path

import pytest

import reportgen
from reportgen.render.text.user_templates import UserTemplates, copy_originals
from tests.forgery import attachments
from tests.support import LOT, ROOT, spec_text

# What `reportgen templates` wrote in 0.1.0. Never make this file again.
with zipfile.ZipFile(Path(__file__).with_name("templates-0.1.0.zip")) as archive:
    OLD = {name: archive.read(name) for name in archive.namelist()}
TODAY = {name: path.read_bytes() for name in OLD if (path := ROOT / "templates" / name).exists()}
# The longest of the originals that have changed since.
REVISED = max((name for name in TODAY if TODAY[name] != OLD[name]), key=lambda n: len(OLD[n]))
SMALL = "kind: proportion_estimate, results: {tested: 9, failures: 1}"
EDIT = b"{# Ours. #}\n"


@pytest.fixture
def folder(tmp_path):
    def with_files(files):
        for name, content in files.items():
            (tmp_path / "mine" / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / "mine" / name).write_bytes(content)
        return tmp_path / "mine"

    return with_files


@pytest.fixture
def build(command, write, undrawn):
    path = write(spec_text(LOT, SMALL, document="title: T, date: 2026-03-02"))
    return lambda *options: command("build", path, "--format", "html", *options)


@pytest.mark.parametrize(("mark", "end"), [(b"", b"\n"), (b"\xef\xbb\xbf", b"\r\n")])
def test_an_unchanged_old_copy_gives_todays_document_and_one_warning(build, folder, mark, end):
    build("-o", "plain")
    mine = folder({name: mark + text.replace(b"\n", end) for name, text in OLD.items()})
    result = build("--templates", mine)
    assert (result.exit_code, result.stderr.count("warning: templates:")) == (0, 1)
    assert "today's originals were used in their place" in result.stderr
    assert Path("out/spec.html").read_bytes() == Path("plain/spec.html").read_bytes()


def test_the_one_changed_file_is_used_and_is_all_that_the_pdf_carries(folder, write, tmp_path):
    mine = folder(OLD | {"parts/cover.html": b"<h1>Our cover</h1>"})
    with pytest.warns(UserWarning, match="templates: ") as caught:
        pdf = reportgen.build(write(spec_text(SMALL)), tmp_path, templates=mine)
    assert sum("unchanged copies" in str(warning.message) for warning in caught) == 1
    assert set(attachments(pdf)) == {"spec.yaml", "cover.html", "results.json", "manifest.json"}


def test_a_copy_of_todays_originals_gives_no_warning(build, folder, tmp_path):
    copy_originals(tmp_path / "mine")
    result = build("--templates", folder({REVISED: TODAY[REVISED] + EDIT}))
    assert (result.exit_code, "templates:" in result.stderr) == (0, False)


@pytest.mark.parametrize(
    ("beside", "content", "is_named"),
    [
        ({}, OLD[REVISED] + EDIT, True),
        (OLD, OLD[REVISED] + EDIT, True),
        (OLD, b"<p>All our own</p>", True),
        ({}, b"<p>All our own</p>", False),
        (OLD, TODAY[REVISED] + EDIT, False),
    ],
    ids=["alone", "among copies", "rewritten among copies", "rewritten alone", "made again"],
)
def test_a_changed_file_is_named_if_its_original_has_changed(folder, beside, content, is_named):
    warnings = UserTemplates(folder(beside | {REVISED: content})).warnings()
    assert any(f"{REVISED} for reportgen 0.1.0" in text for text in warnings) == is_named


def test_a_fault_is_located_and_the_outdated_files_are_named(build, folder):
    mine = folder({REVISED: OLD[REVISED] + EDIT, "document.html": b"<p>\n{{ gone }}"})
    result = build("--templates", mine)
    assert (result.exit_code, f"{REVISED} for reportgen 0.1.0" in result.stderr) == (2, True)
    (mine / REVISED).unlink()
    message = build("--templates", mine).stderr
    assert "document.html:2:1: the template fails" in message
    assert "written for an earlier release" in message


def test_a_fault_in_a_file_of_macros_is_given_its_own_line(build, folder):
    mine = folder({"common/layout.html": b"\n\n{% set ours = gone(1) %}"})
    assert "layout.html:3:1: the template fails" in build("--templates", mine).stderr


def test_a_fault_in_the_words_of_a_departure_is_located(command, folder, write):
    assert command("build", write(spec_text(LOT), "plan.yaml")).exit_code == 0
    spec = write(spec_text(LOT, document="title: T, approved_plan: out/plan.pdf"))
    result = command("build", spec, "--templates", folder({"common/changes.html": b"\n{% if %}"}))
    assert (result.exit_code, "changes.html:2:1: the template fails" in result.stderr) == (2, True)


def test_files_that_nothing_loads_are_named(build, folder):
    cover = b'{% include "named.html" %}{% include "by_" ~ language ~ ".html" %}'
    others = "named.html", "by_en.html", "cover.html", "parts/print.css", "notes.txt", ".a/b.html"
    result = build("--templates", folder({"parts/cover.html": cover} | dict.fromkeys(others, b"x")))
    assert result.exit_code == 0
    assert "nothing loads cover.html, parts/print.css in" in result.stderr


def test_a_copy_that_is_edited_between_two_builds_is_then_used(build, folder):
    build("--templates", folder(OLD))
    build("--templates", folder({"parts/cover.html": b"<h1>Our cover</h1>"}))
    assert "Our cover" in Path("out/spec.html").read_text("utf-8")
