"""A sign of life on a terminal while a long calculation runs."""

import contextlib
import sys
from collections.abc import Callable, Iterator
from pathlib import Path


@contextlib.contextmanager
def spinner(spec: Path) -> Iterator[Callable[[str], None]]:
    """Yield a function that names the step under way."""
    if not sys.stderr.isatty():
        yield lambda step: None
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    columns = SpinnerColumn(), TextColumn("{task.description}", markup=False), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True) as progress:
        task = progress.add_task(spec.name)
        yield lambda step: progress.update(task, description=f"{spec.name}: working on {step}")
