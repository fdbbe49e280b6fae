"""Build again whenever a spec, a file that it names, or a template changes.

It polls. The files are few and known, and unlike the system's notifications this also works on a
network drive, and for a file that does not exist yet.
"""

import gc
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from reportgen.cli.batch import Outcome
from reportgen.cli.common import tell
from reportgen.cli.file_stamps import Stamp, stamp
from reportgen.cli.spec_files import check_outputs_differ, spec_files
from reportgen.errors import ReportgenError
from reportgen.render.text.user_templates import WORD_STYLES, UserTemplates, original_names

_SECONDS = 0.25

Stamps = dict[Path, Stamp]


def watch(
    given: Sequence[Path],
    templates: Path | None,
    build: Callable[[Sequence[Path]], Iterable[Outcome]],
) -> None:
    """Until it is interrupted."""
    watcher, complaint = _Watcher(given, templates), None
    while True:
        try:
            stale = watcher.stale()
            complaint = None
        except ReportgenError as error:
            if complaint != str(error):
                tell(complaint := str(error), "red")
            stale = []
        if stale:
            for outcome in build(stale):
                watcher.remember(outcome)
            gc.collect()
            tell(f"{time.strftime('%H:%M:%S')} Watching for changes. Ctrl-C stops.")
        time.sleep(_SECONDS)


class _Watcher:
    def __init__(self, given: Sequence[Path], templates: Path | None) -> None:
        self._given, self._templates = given, templates
        self._built_from: dict[Path, Stamps] = {}
        self._template_stamps: Stamps = {}
        self._last_seen: dict[Path, Stamps] = {}

    def remember(self, outcome: Outcome) -> None:
        self._built_from[outcome.spec] = outcome.inputs | self._template_stamps

    def stale(self) -> list[Path]:
        """The specs whose inputs have changed, and then stayed still: a save may take a moment."""
        specs = spec_files(self._given)
        check_outputs_differ(specs)
        if folder := self._templates:
            names = *original_names(), *UserTemplates(folder).files_in_use(), WORD_STYLES
            self._template_stamps = {folder / name: stamp(folder / name) for name in names}
        seen = {
            spec: {path: stamp(path) for path in self._built_from.get(spec, [spec])}
            | self._template_stamps
            for spec in specs
        }
        settled = [spec for spec in specs if seen[spec] == self._last_seen.get(spec)]
        self._last_seen = seen
        return [spec for spec in settled if seen[spec] != self._built_from.get(spec)]
