"""A longer run of the simulated bench, for the validation page. Exits 1 if a risk is exceeded."""

import csv
import sys

from reportgen.corrections import undoing
from tests.bench import RULES_OF_READING, WAYS
from tests.bench.running import demonstrated, most_allowed
from tests.support import ROOT

PRODUCTS = 2000

rows = []
for way in WAYS:
    passed = demonstrated(way, PRODUCTS)
    with undoing(RULES_OF_READING):
        uncorrected = demonstrated(way, PRODUCTS)
    rows.append([way.kind, way.name, PRODUCTS, most_allowed(PRODUCTS), passed, uncorrected])
    print(f"{passed / PRODUCTS:6.1%} {uncorrected / PRODUCTS:6.1%}  {way}", flush=True)
with (ROOT / "validation" / "bench.csv").open("w", encoding="utf-8", newline="") as file:
    heads = ["kind", "way", "products", "most_allowed", "demonstrated", "uncorrected"]
    csv.writer(file, lineterminator="\n").writerows([heads, *rows])
sys.exit(any(passed > most for *_, most, passed, _ in rows))
