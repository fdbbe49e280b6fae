"""From the paths on a command line to spec files."""

from collections.abc import Sequence
from pathlib import Path

from reportgen.errors import ReportgenError


def spec_files(paths: Sequence[Path]) -> list[Path]:
    """List the specs, each once. A folder stands for the YAML files directly in it."""
    files = [file for path in paths for file in (_in_folder(path) if path.is_dir() else [path])]
    return list({file.absolute(): file for file in files}.values())


def check_outputs_differ(files: Sequence[Path]) -> None:
    """Refuse two specs whose documents would have the same name."""
    first_with: dict[str, Path] = {}
    for file in files:
        # Windows and macOS take names that differ only in case for one file.
        first = first_with.setdefault(file.stem.casefold(), file)
        if first != file:
            raise ReportgenError(
                f"{file}: would write the same PDF as {first}; rename one, or build them apart"
            )


def _in_folder(folder: Path) -> list[Path]:
    found = sorted(
        file
        for file in folder.glob("*")
        if file.suffix.lower() in (".yaml", ".yml") and not file.name.startswith(".")
    )
    if not found:
        raise ReportgenError(f"{folder}: this folder has no .yaml file; name a spec")
    return found
