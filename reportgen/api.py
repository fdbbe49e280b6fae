"""The three public functions. Each stage is imported when needed, to keep `check` quick."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from reportgen.render.dossier import Dossier
    from reportgen.spec.root import Spec

PathName = str | os.PathLike[str]


def load(path: PathName) -> "Spec":
    """Read and validate a spec file. Raise `SpecError` with every problem found."""
    from reportgen.spec import root

    return root.load(Path(path))


def evaluate(spec: "Spec | PathName") -> dict[str, Any]:
    """Design and judge every study. Return what `reportgen evaluate --json` prints."""
    return calculate(_loaded(spec)).results()


def build(
    spec: "Spec | PathName",
    output_dir: PathName = "out",
    *,
    type: str | None = None,
    language: str | None = None,
) -> Path:
    """Write `output_dir/<spec stem>.pdf` and return its path.

    A fault of the rendering, such as a missing glyph, is issued as a `UserWarning`.
    """
    import warnings

    from reportgen.render.pdf import write_pdf

    loaded = _loaded(spec)
    dossier = calculate(loaded, type or loaded.document_type, language)
    path, faults = write_pdf(dossier, Path(output_dir))
    for fault in faults:
        warnings.warn(f"{path}: {fault}", stacklevel=2)
    return path


def calculate(
    spec: "Spec",
    document_type: str | None = None,
    language: str | None = None,
    progress: Callable[[str], None] | None = None,
) -> "Dossier":
    """Not public: the step that the functions above and the commands share."""
    from reportgen.render.dossier import Dossier

    return Dossier.of(spec, document_type, language, progress)


def _loaded(spec: "Spec | PathName") -> "Spec":
    return load(spec) if isinstance(spec, str | os.PathLike) else spec
