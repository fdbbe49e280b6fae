"""Draw products, write their results down as a laboratory would, and read the verdicts."""

import functools
import tempfile
import zlib
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.stats import binom

import reportgen
from reportgen.kinds import kind_of
from reportgen.spec.source import InputError
from tests.support import spec_text

# Every study of the bench asks for this consumer's risk.
RISK = 0.1


@dataclass(frozen=True)
class Way:
    """One way to run a test and to write its results down.

    `write(random, margin)` tests a product that is `margin` times better than the limit. It returns
    the study's keys, or those and the text of the file that they call DATA.
    """

    kind: str
    name: str
    write: Callable
    # The share of the usual number of products, for a way that is slow to evaluate.
    effort: float

    def __str__(self):
        return f"{self.kind}: {self.name}"


WAYS = []


def way(kind, name, effort=1.0):
    def register(write):
        WAYS.append(Way(kind, name, write, effort))
        return write

    return register


@functools.cache
def evaluated(kind, keys):
    """For a laboratory that reads the plan, or asks what remains to be done."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "spec.yaml")
        path.write_text(spec_text(f"kind: {kind}, {keys}"), encoding="utf-8")
        return reportgen.evaluate(path)["studies"][0]


def demonstrated(way, products, margin=1.0):
    """How many of so many products are called demonstrated."""
    random = np.random.default_rng(zlib.crc32(str(way).encode()))
    written = Counter(way.write(random, margin) for _ in range(products))
    with tempfile.TemporaryDirectory() as folder:
        reports = list(written)
        verdicts = [
            verdict
            for first in range(0, len(reports), 50)
            for verdict in _verdicts(way.kind, reports[first : first + 50], Path(folder))
        ]
    pairs = zip(written.values(), verdicts, strict=True)
    return sum(count for count, verdict in pairs if verdict == "demonstrated")


def most_allowed(products):
    """A bench whose true risk is the one asked goes over this count once in a thousand seeds."""
    return int(binom.ppf(0.999, products, RISK))


def _verdicts(kind, reports, folder):
    studies = []
    for number, report in enumerate(reports):
        keys, data = (report, None) if isinstance(report, str) else report
        if data:
            (folder / f"{number}.csv").write_text(data, encoding="utf-8")
        studies.append(f"kind: {kind}, {keys.replace('DATA', f'{number}.csv')}")
    (folder / "spec.yaml").write_text(spec_text(*studies), encoding="utf-8")
    for study in reportgen.load(folder / "spec.yaml").studies:
        try:
            yield kind_of(study).calculations().evaluate(study).verdict
        except InputError:
            yield "refused"
