"""Time the calculations that have a stated limit. Run by `make bench`; exits 1 on a miss."""

import sys
import tempfile
import time
from pathlib import Path

import reportgen

REPEATS = 3


def optimal(ratio: float) -> str:
    return (
        f"kind: failure_rate_test, acceptable: 1e-4 /h, limit: {ratio}e-4 /h, "
        "producer_risk: 10 %, consumer_risk: 10 %, plan: {type: optimal}"
    )


def series(size: int) -> str:
    components = ", ".join(
        f"{{name: Part {n}, shape: {1.2 + n % 19 / 10:.1f}, predicted_life: {400 + n}e3 h, "
        f"plan: {{units: {3 + n % 5}, allowed_failures: {n % 3}}}}}"
        for n in range(size)
    )
    return (
        "kind: series_system, target: {life: 5000 h, reliability: 90 %}, confidence: 70 %, "
        f"producer_risk: 30 %, components: [{components}]"
    )


CASES = {
    "Optimal plan, 6 failures": (optimal(3), 1),
    "Optimal plan, 20 failures": (optimal(1.8), 1),
    "Optimal plan, 100 failures": (optimal(1.294), 10),
    "Series system, 200 components": (series(200), 2),
}


def seconds(path: Path) -> float:
    start = time.perf_counter()
    reportgen.evaluate(path)
    return time.perf_counter() - start


def main() -> int:
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "spec.yaml")
        for name, (study, limit) in CASES.items():
            path.write_text(f"format: 1\ndocument: {{title: T}}\nstudies: [{{id: s, {study}}}]\n")
            # The best run leaves out the imports, which the first one pays for.
            best = min(seconds(path) for _ in range(REPEATS))
            print(f"{name:32} {best:6.2f} s (limit {limit} s)")
            missed |= best > limit
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
