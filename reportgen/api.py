"""The three public functions. Each stage is imported when needed, to keep `check` quick."""

import os
import warnings
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from reportgen.render.dossier import Dossier
    from reportgen.spec.root import Spec

PathName = str | os.PathLike[str]


def load(path: PathName, *, allow: Iterable[PathName] | PathName = ()) -> "Spec":
    """Read and validate a spec file. Raise `SpecError` with every problem found.

    The spec may name files under its own folder, and under those in `allow`.
    """
    from reportgen.spec import loading

    folders = [allow] if isinstance(allow, str | os.PathLike) else allow
    return loading.load(Path(path), [Path(folder) for folder in folders])


def evaluate(spec: "Spec | PathName") -> dict[str, Any]:
    """Design and judge every study. Return what `reportgen evaluate --json` prints."""
    return calculate(_loaded(spec)).results()


def build(
    spec: "Spec | PathName",
    output_dir: PathName = "out",
    *,
    type: str | None = None,
    language: str | None = None,
    format: str = "pdf",
    templates: PathName | None = None,
    internal: bool = False,
) -> Path:
    """Write `output_dir/<spec stem>.<format>` and return its path.

    A fault of the rendering, such as a missing glyph, is issued as a `UserWarning`.
    """
    from reportgen.render import writing

    writing.check_format(format)
    loaded, folder = _loaded(spec), Path(templates) if templates else None
    dossier = calculate(loaded, type or loaded.document_type, language, None, folder, internal)
    path, faults = writing.write(dossier, Path(output_dir), format)
    for fault in faults:
        warnings.warn(f"{path}: {fault}", stacklevel=2)
    return path


def calculate(
    spec: "Spec",
    document_type: str | None = None,
    language: str | None = None,
    progress: Callable[[str], None] | None = None,
    templates: Path | None = None,
    internal: bool = False,
) -> "Dossier":
    """Not public: the step that the functions above and the commands share."""
    from reportgen.render.dossier import Dossier

    return Dossier.of(spec, document_type, language, progress, templates, internal)


def _loaded(spec: "Spec | PathName") -> "Spec":
    return load(spec) if isinstance(spec, str | os.PathLike) else spec
