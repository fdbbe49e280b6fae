"""A whole spec file, and the list of the kinds of study."""

from pathlib import Path
from typing import Annotated

from pydantic import Field, PrivateAttr, ValidationError

from reportgen.spec.attribute_test import AttributeTest
from reportgen.spec.document import Document
from reportgen.spec.failure_rate_test import FailureRateTest
from reportgen.spec.fields import ListOf, from_text
from reportgen.spec.life_test import LifeTest
from reportgen.spec.mean_estimate import MeanEstimate
from reportgen.spec.model import Errors, Model, input_error, one_of
from reportgen.spec.proportion_estimate import ProportionEstimate
from reportgen.spec.rate_estimate import RateEstimate
from reportgen.spec.series_system import SeriesSystem
from reportgen.spec.source import InputError, Source, quoted
from reportgen.spec.study import Study
from reportgen.spec.text_file import decode, read_bytes
from reportgen.spec.yaml_syntax import YamlSyntaxError
from reportgen.spec.yaml_tree import Tree

FORMAT = 1
MOST_MEGABYTES = 5
MOST_STUDIES = 1000

# Each kind has a namesake in studies/, render/figures/ and templates/kinds/.
KINDS = (
    FailureRateTest,
    LifeTest,
    AttributeTest,
    SeriesSystem,
    RateEstimate,
    ProportionEstimate,
    MeanEstimate,
)


def _read_format(text: str) -> int:
    if text.strip() not in ("1", "1.0"):
        raise InputError(
            f"this version of reportgen does not know format {quoted(text)}",
            f"write {FORMAT}, or upgrade reportgen",
        )
    return FORMAT


class Spec(Model):
    format: Annotated[int, from_text(_read_format)] = Field(description="the value 1")
    document: Document = Field(description="at least a title")
    studies: ListOf[Annotated[Study, one_of("kind", *KINDS)]] = Field(
        description="a list of one or more studies"
    )
    _source: Source = PrivateAttr()

    @property
    def source(self) -> Source:
        return self._source

    @property
    def document_type(self) -> str:
        has_results = any(study.has_results for study in self.studies)
        return self.document.type or ("report" if has_results else "plan")

    def check_has_a_study(self) -> Errors:
        if not self.studies:
            yield InputError("the list is empty", "add at least one study", "studies")


def load(path: Path) -> Spec:
    tree = _read_tree(path)
    source = Source(path, tree.positions)
    studies = tree.data.get("studies") if isinstance(tree.data, dict) else None
    studies = studies if isinstance(studies, list) else []
    if len(studies) > MOST_STUDIES:
        cause = f"a spec holds at most {MOST_STUDIES} studies"
        raise source.refusal([InputError(cause, "split it", "studies")])
    errors = list(_repeated_ids(studies))
    try:
        spec = Spec.model_validate(tree.data, context={"folder": path.parent})
    except ValidationError as invalid:
        errors += map(input_error, invalid.errors())
    if errors or tree.problems:
        raise source.refusal(errors, *tree.problems)
    spec._source = source
    return spec


def _read_tree(path: Path) -> Tree:
    try:
        tree = Tree(path, decode(read_bytes(path, MOST_MEGABYTES)))
        if tree.data is None:
            raise InputError("the file is empty", "write format, document and studies")
    except InputError as error:
        position = error.position if isinstance(error, YamlSyntaxError) else (1, 1)
        raise Source(path, {(): position}).refusal([error]) from None
    return tree


def _repeated_ids(studies: list[object]) -> Errors:
    """Read from the raw data, so that a fault in one study does not hide this one."""
    seen = set()
    for index, study in enumerate(studies):
        name = study.get("id") if isinstance(study, dict) else None
        if isinstance(name, str):
            if name.strip() in seen:
                cause = f"an earlier study is called {quoted(name)} too"
                yield InputError(cause, "give each study its own id", "studies", index, "id")
            seen.add(name.strip())
