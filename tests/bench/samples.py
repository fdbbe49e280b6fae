"""Pass-or-fail trials and measured values on the simulated bench."""

from tests.bench.running import evaluated, way

LIMIT = "limit: {defective: 10 %}, confidence: 90 %"
PLANNED = f"{LIMIT}, plan: {{allowed_failures: 2}}"


def trials(random, margin, count):
    return random.random(count) < 0.1 / margin


def tally(failed):
    return f"results: {{tested: {len(failed)}, failures: {failed.sum()}}}"


def sample_size():
    return evaluated("attribute_test", PLANNED)["plan"]["units"]


@way("attribute_test", "plan; totals")
def _(random, margin):
    return f"{PLANNED}, {tally(trials(random, margin, sample_size()))}"


@way("attribute_test", "plan; trials added until it decides")
def _(random, margin):
    failed = trials(random, margin, 2 * sample_size())
    decided = (failed.cumsum() == 3) | ((~failed).cumsum() == sample_size() - 2)
    return f"{PLANNED}, {tally(failed[: decided.argmax() + 1])}"


@way("attribute_test", "plan; more trials than planned")
def _(random, margin):
    return f"{PLANNED}, {tally(trials(random, margin, sample_size() + 5))}"


@way("attribute_test", "no plan; totals")
def _(random, margin):
    return f"{LIMIT}, {tally(trials(random, margin, 65))}"


@way("proportion_estimate", "totals")
def _(random, margin):
    return f"requirement: {{at_most: 10 %, confidence: 90 %}}, {tally(trials(random, margin, 65))}"


def _mean(name, method, write):
    @way("mean_estimate", name)
    def _(random, margin):
        asked = f"method: {method}, requirement: {{at_most: 40 min, confidence: 90 %}}"
        return f"{asked}, results: {{unit: min, {write(random.normal(40 / margin, 2, 2))}}}"


def _listed(values):
    return f"values: [{', '.join(f'{value:.3f}' for value in values)}]"


_mean("Student’s t; two values", "student", _listed)
_mean("normal quantile; two values", "normal", _listed)
_mean(
    "normal quantile; a summary",
    "normal",
    lambda x: f"count: 2, mean: {x.mean():.4f}, standard_deviation: {x.std(ddof=1):.4f}",
)
