"""Changes between two versions of a project, in words."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from markupsafe import Markup

from reportgen.render.quantities import Quantities, functions_of
from reportgen.render.study_view import with_exports
from reportgen.render.templating import Wording
from reportgen.spec.units import HOURS

if TYPE_CHECKING:
    from reportgen.studies.changes import Change
    from reportgen.studies.terms import Term


@dataclass(frozen=True)
class WordedChange:
    """Plain text."""

    study: str | None
    topic: str
    item: str
    old: str
    new: str
    sentence: str
    with_study: str


def in_words(changes: Sequence["Change"], wording: Wording) -> list[WordedChange]:
    def printed(term: "Term | None", other: "Term | None") -> str:
        is_measure = term and term.form in ("time", "duration", "lower_time", "rate")
        measure = term.unit if term and term.unit and is_measure else HOURS
        formats = Quantities(wording.language, wording.translations, measure)
        macros = with_exports(functions_of(formats), wording, "common/changes.html")
        # Digits are added until the two values read differently.
        against = [other.value] if other and isinstance(other.value, float) else []
        return _text(macros["value_of"](term and vars(term), against))

    formats = Quantities(wording.language, wording.translations)
    macros = with_exports(functions_of(formats), wording, "common/changes.html")
    worded = []
    for change in changes:
        item = _text(macros["item_of"](vars(change.term), change.more))
        old, new = printed(change.old, change.new), printed(change.new, change.old)
        sentence = _text(macros["sentence_of"](item, old, new))
        with_study = _text(macros["with_study"](change.study, sentence))
        topic = _text(macros["topic_names"][change.topic])
        worded.append(WordedChange(change.study, topic, item, old, new, sentence, with_study))
    return worded


def _text(html: str) -> str:
    """As `striptags`, but keeping the no-break spaces of numbers."""
    return Markup(re.sub(r"[ \n]+", " ", html).strip()).unescape()
