"""The `reportgen` command. Exit 0: done; 1: a check failed; 2: bad input or set-up."""

import json
import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

import click

from reportgen import api
from reportgen.cli.progress import spinner
from reportgen.cli.spec_files import check_outputs_differ, spec_files
from reportgen.errors import ReportgenError

DONE, CHECK_FAILED, BAD_INPUT = 0, 1, 2

_specs = click.argument("specs", nargs=-1, required=True, type=click.Path(path_type=Path))
_allow = click.option(
    "--allow",
    multiple=True,
    type=click.Path(path_type=Path),
    help="A folder, besides its own, whose files a spec may name.",
)
_strict = click.option(
    "--strict", is_flag=True, help="Exit 1 if a test fails, or passes at a higher risk than asked."
)


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="reliability-reportgen", prog_name="reportgen")
def main() -> None:
    """Design and judge reliability tests, and write the dossier, from a YAML spec."""
    for stream in (sys.stdout, sys.stderr):
        # A console in a legacy code page must not turn λ into a traceback.
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")


@main.command()
@_specs
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    default="out",
    show_default=True,
    help="The folder to write to.",
)
@click.option(
    "--type",
    "document_type",
    type=click.Choice(["plan", "tender", "report", "record"], case_sensitive=False),
    help="In place of the spec's document.type.",
)
@click.option(
    "--language",
    type=click.Choice(["en", "fr"], case_sensitive=False),
    help="In place of the spec's document.language.",
)
@click.option("--format", "formats", default="pdf", help="Any of pdf, html, docx, with commas.")
@click.option(
    "--templates", type=click.Path(path_type=Path), help="A folder of your own templates."
)
@click.option(
    "--internal", is_flag=True, help="Show what the spec withholds, in NAME-internal.pdf."
)
@_allow
@_strict
def build(
    specs: Sequence[Path],
    output: Path,
    document_type: str | None,
    language: str | None,
    formats: str,
    templates: Path | None,
    internal: bool,
    allow: Sequence[Path],
    strict: bool,
) -> None:
    """Write a dossier for each spec, or for each spec in a folder."""
    from reportgen.render import writing

    wanted = list(dict.fromkeys(name.strip().lower() for name in formats.split(",")))

    def check_request(paths: Sequence[Path]) -> None:
        for name in wanted:
            writing.check_format(name)
        check_outputs_differ(paths)

    def build_one(path: Path) -> int:
        spec, faults = api.load(path, allow=allow), []
        with spinner(path) as progress:
            kind = document_type or spec.document_type
            dossier = api.calculate(spec, kind, language, progress, templates, internal)
        for name in wanted:
            with spinner(path) as progress:
                progress(f"the {name} file")
                written, undrawn = writing.write(dossier, output, name)
            faults += undrawn
            click.echo(written)
        for view in dossier.views:
            faults += [f"{view.study.id}: {message}" for message in view.messages()]
        for fault in dict.fromkeys(faults):
            click.echo(f"{path}: warning: {fault}", err=True)
        return CHECK_FAILED if strict and dossier.fails_strictly else DONE

    _for_each(specs, build_one, before=check_request)


@main.command("templates")
@click.argument("folder", type=click.Path(path_type=Path))
def copy_templates(folder: Path) -> None:
    """Copy the templates and styles into a folder, to adapt for build --templates."""
    from reportgen.render.templating import copy_originals
    from reportgen.render.word import write_reference

    def copy() -> int:
        written = copy_originals(folder) + write_reference(folder)
        click.echo(f"{folder}: files written: {len(written)}. Keep only those that you change.")
        return DONE

    sys.exit(_reporting_errors(copy))


@main.command()
@click.argument("spec", type=click.Path(path_type=Path))
@click.option("--json", "as_json", is_flag=True, help="Print the results as JSON.")
@_allow
@_strict
def evaluate(spec: Path, as_json: bool, allow: Sequence[Path], strict: bool) -> None:
    """Calculate a spec's plans and verdicts, without writing a PDF."""

    def evaluate_one() -> int:
        loaded = api.load(spec, allow=allow)
        with spinner(spec) as progress:
            dossier = api.calculate(loaded, progress=progress)
        if as_json:
            click.echo(json.dumps(dossier.results(), indent=2, allow_nan=False))
        else:
            from reportgen.cli.terminal import print_html
            from reportgen.render.html import terminal_html

            print_html(terminal_html(dossier))
        return CHECK_FAILED if strict and dossier.fails_strictly else DONE

    sys.exit(_reporting_errors(evaluate_one))


@main.command()
@_specs
@_allow
def check(specs: Sequence[Path], allow: Sequence[Path]) -> None:
    """Validate specs, without calculating."""

    def check_one(path: Path) -> int:
        api.load(path, allow=allow)
        click.echo(f"{path}: valid")
        return DONE

    _for_each(specs, check_one)


def _for_each(
    given: Sequence[Path],
    run: Callable[[Path], int],
    before: Callable[[Sequence[Path]], None] | None = None,
) -> None:
    """One bad spec does not stop the others."""

    def run_all() -> int:
        paths = spec_files(given)
        if before:
            before(paths)
        return max(_reporting_errors(partial(run, path)) for path in paths)

    sys.exit(_reporting_errors(run_all))


def _reporting_errors(run: Callable[[], int]) -> int:
    try:
        return run()
    except ReportgenError as error:
        click.echo(str(error), err=True)
        return BAD_INPUT
