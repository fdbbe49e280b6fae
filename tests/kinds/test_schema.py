import json

import jsonschema
import pytest
from ruamel.yaml import YAML

import reportgen
from reportgen.kinds.schema import json_schema
from tests.support import EXAMPLES, LOT, spec_text

SCHEMA = json_schema()
KEYS = {
    f"{model}.{name}": key
    for model, keys in {"Spec": SCHEMA, **SCHEMA["definitions"]}.items()
    for name, key in keys["properties"].items()
}


def as_an_editor_reads(text):
    return json.loads(json.dumps(YAML(typ="safe", pure=True).load(text), default=str))


def accepts(schema, value):
    whole = schema | {"definitions": SCHEMA["definitions"]}
    return jsonschema.Draft7Validator(whole).is_valid(value)


def test_it_is_a_json_schema():
    assert jsonschema.Draft7Validator(jsonschema.Draft7Validator.META_SCHEMA).is_valid(SCHEMA)


def test_every_key_has_a_description_and_an_example_that_it_accepts():
    assert len(KEYS) > 200
    assert [name for name, key in KEYS.items() if not key["description"]] == []
    assert [name for name, key in KEYS.items() if not accepts(key, key["examples"][0])] == []


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_it_accepts_the_examples(path):
    assert accepts(SCHEMA, as_an_editor_reads(path.read_text("utf-8")))


@pytest.mark.parametrize(
    "study",
    [
        f"{LOT}, colour: red",
        f"{LOT}, plan: {{type: fastest}}",
        f"{LOT}, resources: {{units: 2.5}}",
        f"{LOT}, shape: 2",
        LOT.replace("6e-4 /h", "5000"),
        LOT.replace("consumer_risk: 10 %", "consumer_risk: 10"),
        "kind: life_test, target: {scale: 9 h}, confidence: 90 %",
        "limit: 9 h, confidence: 90 %",
    ],
)
def test_it_refuses_what_reportgen_refuses(write, study):
    assert not accepts(SCHEMA, as_an_editor_reads(spec_text(study)))
    with pytest.raises(reportgen.SpecError):
        reportgen.load(write(spec_text(study)))
