"""A study as a flat list of terms, so that two versions of it can be compared one by one.

Every key of a spec becomes a term without being listed here, and a key with no topic of its own
counts as part of the plan. So a new key cannot change a test without being noticed.
"""

import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

from reportgen.spec.acceleration import AccelerationModel, Stress
from reportgen.spec.attribute_test import Quality
from reportgen.spec.document import Document
from reportgen.spec.mean_estimate import Reading, Sample
from reportgen.spec.model import Model
from reportgen.spec.named_file import NamedFile
from reportgen.spec.picture import Picture
from reportgen.spec.quantities import Amount, Rate
from reportgen.spec.results import Results
from reportgen.spec.source import KeyPath
from reportgen.spec.study import Study

Topic = Literal[
    "requirement", "risk", "plan", "assumption", "scope", "data", "result", "verdict", "other"
]
# What the customer agreed to when approving a plan.
AGREED: tuple[Topic, ...] = ("requirement", "risk", "plan", "assumption", "scope")
PROBABILITY_FORMS = ("probability", "upper_probability", "risk", "quality")

_TOPICS: dict[Topic, tuple[str, ...]] = {
    "requirement": ("kind", "limit", "acceptable", "target", "requirement", "components"),
    "risk": ("consumer_risk", "producer_risk"),
    "assumption": ("shape", "acceleration", "termination", "method"),
    "data": ("results",),
    "other": (
        *("title", "clause", "remark", "dispositions", "costs", "confidence_levels"),
        *("evaluate_at", "predicted", "predicted_life", "mission_time", "fleet"),
    ),
}
_TOPIC_OF = {key: topic for topic, keys in _TOPICS.items() for key in keys}
_AGREED_SCOPE = ("configuration", "method", "conditions", "failure_definition", "assumptions")
_KEYWORDS = ("kind", "failed_units", "termination", "type", "language", "paper", "withhold")
_PROBABILITIES = (
    *("reliability", "confidence", "confidence_levels", "consumer_risk", "producer_risk"),
    *("at_least", "at_most"),
)
_STRESS_FORMS = {"arrhenius": "temperature", "humidity": "probability", "coffin_manson": "swing"}
_FORMS = {
    **dict.fromkeys(_PROBABILITIES, "probability"),
    "activation_energy": "energy",
    "maximum": "temperature",
    "swing": "swing",
    "frequency": "frequency",
}


@dataclass(frozen=True)
class Term:
    topic: Topic
    # Keys, and places in lists.
    path: KeyPath
    # How the value is printed, and in what.
    form: str
    value: Any
    unit: str | None = None
    component: str | None = None
    # For a true risk, the one asked.
    most: float | None = None


def of_document(document: Document) -> Iterator[Term]:
    for key, value in document:
        for term in _walk(value, (key,), "other"):
            is_agreed = (
                key == "scope" and term.path[1] in _AGREED_SCOPE and "source" not in term.path
            )
            yield replace(term, topic="scope") if is_agreed else term


def of_study(study: Study, files: Mapping[str, NamedFile]) -> Iterator[Term]:
    """What the spec says. The `plan` key is left out: what counts is the plan that it gives."""
    given = dict(study) | {"id": None}
    if "consumer_risk" in given:
        given |= {"confidence": None, "consumer_risk": study.asked_consumer_risk}
    yield from _of_keys(given, study, files)
    for component in getattr(study, "components", ()):
        own = dict(component) | {"name": None}
        terms = [Term("requirement", ("components",), "keyword", "present")]
        terms += _of_keys(own, study, files)
        yield from (replace(term, component=component.name) for term in terms)


def _of_keys(given: dict[str, Any], study: Study, files: Mapping[str, NamedFile]) -> Iterator[Term]:
    for key, value in given.items():
        if key == "plan":
            yield from _walk(value and value.reference, ("plan", "reference"), "other")
        elif key != "components":
            topic = _TOPIC_OF.get(key, "plan")
            yield from (_refined(term, study) for term in _walk(value, (key,), topic))
        if isinstance(value, Results) and value.data:
            file = files[value.data.origin.file]
            yield Term("data", (key, "file"), "file", file.sha256, file.name)
        if key == "acceleration" and value == () and "name" in given:
            yield Term("assumption", (key,), "keyword", "use_conditions")


def _refined(term: Term, study: Study) -> Term:
    key, last = str(term.path[0]), str(term.path[-1])
    if last.endswith("source"):
        return replace(term, topic="other")
    if term.path == ("requirement", "confidence"):
        return replace(term, topic="risk")
    if key == "requirement" and term.form == "rate":
        return replace(term, path=("limit",))  # A least MTBF is a greatest rate.
    if key == "method":
        return replace(term, form="keyword")
    if term.form == "reading" and isinstance(sample := getattr(study, "results", None), Sample):
        return replace(term, value=sample.converted(term.value), unit=sample.result_unit)
    return term


def _walk(value: object, path: KeyPath, topic: Topic) -> Iterator[Term]:
    if isinstance(value, Model) and not isinstance(value, Quality):
        for name, item in value:
            if name != "model":
                yield from _walk(item, (*path, name), topic)
    elif isinstance(value, tuple):
        for place, item in _places(value):
            yield from _walk(item, (*path, *place), topic)
    elif value is not None:
        yield Term(topic, path, *_form_and_value(value, path))


def _form_and_value(value: object, path: KeyPath) -> tuple[str, object, str | None]:
    key = next(part for part in reversed(path) if isinstance(part, str))
    match value:
        case Quality():
            return "quality", value.fraction_failing, None
        case Amount() | Rate():
            return "rate" if isinstance(value, Rate) else "time", value.value, value.measure
        case Stress():
            return "stress", value.value, value.unit
        case Reading():
            return "reading", value, None
        case Picture() | NamedFile():
            return "file", hashlib.sha256(value.content).hexdigest(), None
        case bool():
            return "keyword", "yes" if value else "no", None
        case int() | float():
            form = _STRESS_FORMS.get(str(path[-2])) if key in ("use", "test") else _FORMS.get(key)
            return form or "number", value, None
        case str():
            return "keyword" if key in _KEYWORDS else "text", value, None
    return "date", value, None


def _places(items: tuple[object, ...]) -> Iterator[tuple[KeyPath, object]]:
    """Models of acceleration go by name, since their order changes nothing."""
    seen: list[str] = []
    for number, item in enumerate(items, start=1):
        if isinstance(item, AccelerationModel):
            seen.append(item.model)
            repeats = seen.count(item.model)
            yield ((repeats, item.model) if repeats > 1 else (item.model,)), item
        else:
            yield (number,), item
