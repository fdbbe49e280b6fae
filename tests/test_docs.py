"""The docs' examples run, and the docs name every key."""

import re

import pytest

import reportgen
from reportgen.spec.model import Model
from reportgen.spec.root import Spec
from tests.support import EXAMPLES, ROOT


def page(name):
    return (ROOT / name).read_text(encoding="utf-8")


def block(name, language):
    return re.search(rf"(?s)```{language}\n(.*?)```", page(name))[1]


def quoted_words(name):
    return set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", page(name)))))


def test_the_readmes_spec_gives_the_plan_that_it_says(write):
    spec = block("README.md", "yaml")
    plan = reportgen.evaluate(write(spec))["studies"][0]["plan"]
    assert (plan["duration"], plan["reject_at"]) == (15500, 6)
    results = re.search(r"`(results: .*?)`", page("README.md"))[1]
    assert (
        reportgen.evaluate(write(f"{spec}    {results}"))["studies"][0]["verdict"] == "demonstrated"
    )


def test_the_python_example(monkeypatch):
    monkeypatch.chdir(ROOT)
    names = {}
    exec(block("docs/commands.md", "python"), names)
    assert names["plan"]["type"] == "curtailed"


def test_every_key_of_a_spec_is_documented():
    def keys(model):
        yield from model.model_fields
        for child in model.__subclasses__():
            yield from keys(child)

    assert set(keys(Model)) >= set(Spec.model_fields)
    assert set(keys(Model)) - quoted_words("docs/spec.md") <= quoted_words(
        "docs/data-files.md"
    ) | quoted_words("docs/documents.md")


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_every_key_of_the_results_is_documented(path):
    def keys(data):
        if isinstance(data, dict):
            yield from data
            data = list(data.values())
        for item in data if isinstance(data, list) else ():
            yield from keys(item)

    assert set(keys(reportgen.evaluate(path))) - quoted_words("docs/commands.md") <= quoted_words(
        "docs/spec.md"
    )
