import pytest

import reportgen

STUDIES = {
    "test": "kind: failure_rate_test, limit: 40 h, confidence: 90 %, plan: {allowed_failures: 2}",
    "rate": "kind: rate_estimate",
    "life": "kind: life_test, target: {scale: 50 h}, shape: 2, confidence: 90 %",
    "mean": "kind: mean_estimate",
}


@pytest.fixture
def read(write, run):
    """Evaluate a study of some kind on a data file."""

    def evaluate(kind, content, options=""):
        write(content, "data")
        return run(STUDIES[kind], f"results: {{file: data, {options}}}")

    return evaluate


@pytest.fixture
def fault(read, tmp_path):
    def message(*arguments):
        with pytest.raises(reportgen.SpecError) as raised:
            read(*arguments)
        return str(raised.value).replace(f"{tmp_path}/", "")

    return message
