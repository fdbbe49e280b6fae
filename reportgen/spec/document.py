"""The `document` key: what the cover, the scope and the closing pages say."""

from typing import Annotated, Literal

from pydantic import Field

from reportgen.spec.fields import Date, Line, ListOf, Text, keyword
from reportgen.spec.model import Model
from reportgen.spec.picture import PictureFile

DocumentType = Literal["plan", "tender", "report", "record"]
Language = Literal["en", "fr"]
Paper = Literal["a4", "letter"]


class Assumption(Model):
    statement: Line = Field(description="what is assumed")
    source: Line | None = None


class Scope(Model):
    item: Text | None = None
    configuration: Text | None = None
    conditions: Text | None = None
    place: Text | None = None
    dates: Text | None = None
    failure_definition: Text | None = None
    sampling_source: Line | None = None
    references: ListOf[Line] = ()
    assumptions: ListOf[Assumption] = ()


class Approval(Model):
    role: Line = Field(description="the signer's role, such as Quality manager")
    name: Line | None = None
    date: Date | None = None


class Revision(Model):
    revision: Line = Field(description="its mark, such as A")
    date: Date | None = None
    change: Line = Field(description="what changed")


class Document(Model):
    title: Line = Field(description="the document's title")
    type: Annotated[DocumentType, keyword(DocumentType)] | None = None
    language: Annotated[Language, keyword(Language)] = "en"
    paper: Annotated[Paper, keyword(Paper)] = "a4"
    number: Line | None = None
    revision: Line | None = None
    date: Date | None = None
    supplier: Line | None = None
    customer: Line | None = None
    product: Line | None = None
    logo: PictureFile | None = None
    confidentiality: Line | None = None
    scope: Scope | None = None
    deviations: ListOf[Text] = ()
    conclusion: Text | None = None
    approvals: ListOf[Approval] = ()
    revisions: ListOf[Revision] = ()
