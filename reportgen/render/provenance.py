"""What a record says of how it was made: its inputs' fingerprints, and the software."""

import hashlib
import platform
from importlib.metadata import version

from reportgen.spec.root import Spec
from reportgen.spec.text_file import decode

DISTRIBUTION = "reliability-reportgen"
MOST_LISTED_LINES = 400

_LIBRARIES = ("numpy", "scipy", "pydantic", "matplotlib", "weasyprint")


def provenance(spec: Spec, with_listing: bool) -> dict[str, object]:
    lines = decode(spec.files[0].content).splitlines() if with_listing else []
    return {
        "files": [
            {
                "name": file.name,
                "size": len(file.content),
                "sha256": hashlib.sha256(file.content).hexdigest(),
            }
            for file in spec.files
        ],
        "software": {
            "reportgen": version(DISTRIBUTION),
            "Python": platform.python_version(),
            **{name: version(name) for name in _LIBRARIES},
        },
        "listing": [line.expandtabs(2)[:1000] for line in lines[:MOST_LISTED_LINES]],
        "lines": len(lines),
    }
