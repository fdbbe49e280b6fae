"""Build again whenever a spec, a file that it names, or a template changes.

It polls. The files are few and known, and unlike the system's notifications this also works on a
network drive, and for a file that does not exist yet.
"""

import gc
import time
from collections.abc import Sequence
from pathlib import Path

from reportgen.cli.batch import Stamp, build_and_report, stamp
from reportgen.cli.common import tell
from reportgen.cli.spec_files import check_outputs_differ, spec_files
from reportgen.errors import ReportgenError
from reportgen.render.edition import Order
from reportgen.render.text.user_templates import WORD_STYLES, UserTemplates, original_names

_SECONDS = 0.25

Stamps = dict[Path, Stamp]


def watch(given: Sequence[Path], order: Order, allowed: Sequence[Path]) -> None:
    """Build each spec, and again whenever its inputs change, until interrupted."""
    built_from: dict[Path, Stamps] = {}
    last_seen: dict[Path, Stamps] = {}
    complaint = None
    while True:
        try:
            check_outputs_differ(specs := spec_files(given))
            of_templates, complaint = _template_stamps(order.edition.templates), None
        except ReportgenError as error:
            if complaint != str(error):
                tell(complaint := str(error), "red")
            specs, of_templates = [], {}
        seen = {
            spec: {path: stamp(path) for path in built_from.get(spec, [spec])} | of_templates
            for spec in specs
        }
        # A save may take a moment, so a change counts once two looks in a row agree.
        settled = [spec for spec in specs if seen[spec] == last_seen.get(spec)]
        last_seen = seen
        if stale := [spec for spec in settled if seen[spec] != built_from.get(spec)]:
            for outcome in build_and_report(stale, order, allowed):
                built_from[outcome.spec] = outcome.inputs | of_templates
            gc.collect()
            tell(f"{time.strftime('%H:%M:%S')} Watching for changes. Ctrl-C stops.")
        time.sleep(_SECONDS)


def _template_stamps(folder: Path | None) -> Stamps:
    """Of each file in the folder that a build may read, whether or not it exists yet."""
    if not folder:
        return {}
    names = *original_names(), *UserTemplates(folder).files_in_use(), WORD_STYLES
    return {folder / name: stamp(folder / name) for name in names}
