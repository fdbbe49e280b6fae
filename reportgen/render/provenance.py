"""What a document says of how it was made: its inputs' fingerprints, and the software."""

import hashlib
import platform
from functools import cache
from importlib.metadata import version

from reportgen.render.locations import PACKAGE, TEMPLATES
from reportgen.spec.files.text_file import decode
from reportgen.spec.root import Spec

MOST_LISTED_LINES = 400

_DISTRIBUTION = "reliability-reportgen"
_LIBRARIES = ("numpy", "scipy", "pydantic", "matplotlib", "weasyprint")


def provenance(spec: Spec, with_listing: bool) -> dict[str, object]:
    """What a record prints of its input files and of the software."""
    lines = decode(spec.files[0].content).splitlines() if with_listing else []
    return {
        "files": [
            {"name": file.name, "size": len(file.content), "sha256": file.sha256}
            for file in spec.files
        ],
        "software": software(),
        "listing": [line.expandtabs(2)[:1000] for line in lines[:MOST_LISTED_LINES]],
        "lines": len(lines),
    }


@cache
def own_version() -> str:
    """The number of the installed release of reportgen."""
    return version(_DISTRIBUTION)


@cache
def software() -> dict[str, str]:
    """The versions of reportgen, Python and the libraries that can change a document."""
    libraries = {name: version(name) for name in _LIBRARIES}
    return {"reportgen": own_version(), "Python": platform.python_version(), **libraries}


@cache
def source_digest() -> str:
    """A fingerprint of our code and templates, which may differ under one version number."""
    code = sorted(PACKAGE.rglob("*.py"))
    wording = sorted(
        path for path in TEMPLATES.rglob("*") if path.suffix in (".html", ".css", ".po")
    )
    return hashlib.sha256(b"\0".join(path.read_bytes() for path in code + wording)).hexdigest()
