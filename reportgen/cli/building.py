"""The `build` and `templates` commands."""

import contextlib
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from reportgen.cli.common import (
    BAD_INPUT,
    CHECK_FAILED,
    DONE,
    PATH,
    allow_option,
    examples,
    exits,
    force_option,
    specs_argument,
    strict_option,
    tell,
)
from reportgen.cli.spec_files import check_outputs_differ, spec_files

if TYPE_CHECKING:
    from reportgen.cli.batch import Outcome


@click.command(
    epilog=examples(
        "build lot.yaml",
        "build lot.yaml --type tender --language fr --format pdf,docx",
        "build specs -o dossiers",
        "build lot.yaml --watch",
    )
)
@specs_argument
@click.option(
    "-o", "--output", type=PATH, metavar="DIR", default="out", help="Where to write. Default: out."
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
@click.option("--templates", type=PATH, metavar="DIR", help="A folder of your own templates.")
@click.option(
    "--internal", is_flag=True, help="Show what the spec withholds, in NAME-internal.pdf."
)
@click.option("--watch", is_flag=True, help="Build again on each change, until Ctrl-C.")
@allow_option
@force_option
@strict_option
@exits
def build(
    specs: Sequence[Path],
    output: Path,
    document_type: str | None,
    language: str | None,
    formats: str,
    templates: Path | None,
    internal: bool,
    watch: bool,
    allow: Sequence[Path],
    force: bool,
    strict: bool,
) -> int:
    """Write a dossier for each spec, or for each spec in a folder."""
    from reportgen.cli import batch, watching
    from reportgen.render.edition import Edition, Order

    wanted = list(dict.fromkeys(name.strip().lower() for name in formats.split(",")))
    order = Order(Edition(document_type, language, templates, internal), output, wanted, force)
    paths = spec_files(specs)
    check_outputs_differ(paths)

    def build_and_report(some: Sequence[Path]) -> list["Outcome"]:
        outcomes = [_reported(outcome) for outcome in batch.build_all(some, order, allow)]
        failed = [str(outcome.spec) for outcome in outcomes if isinstance(outcome.result, str)]
        if failed and len(some) > 1:
            tell("\n  ".join([f"{len(failed)} of {len(some)} specs failed:", *failed]), "red")
        return outcomes

    if watch:
        with contextlib.suppress(KeyboardInterrupt):
            watching.watch(specs, templates, build_and_report)
        return DONE
    results = [outcome.result for outcome in build_and_report(paths)]
    built = [result for result in results if not isinstance(result, str)]
    if len(built) < len(results):
        return BAD_INPUT
    return CHECK_FAILED if strict and any(each.fails_strictly for each in built) else DONE


def _reported(outcome: "Outcome") -> "Outcome":
    if isinstance(result := outcome.result, str):
        tell(result, "red")
        return outcome
    for path in result.paths:
        click.echo(path)
    for warning in (*result.faults, *result.warnings):
        tell(f"{outcome.spec}: warning: {warning}", "yellow")
    return outcome


@click.command("templates", epilog=examples("templates mine", "build lot.yaml --templates mine"))
@click.argument("folder", type=PATH)
@exits
def copy_templates(folder: Path) -> int:
    """Copy the templates and styles out, for build --templates."""
    from reportgen.render.text.user_templates import copy_originals
    from reportgen.render.word import write_reference

    written = copy_originals(folder) + write_reference(folder)
    click.echo(f"{folder}: files written: {len(written)}. Keep only those that you change.")
    return DONE
