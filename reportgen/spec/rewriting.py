"""A spec written out again with some of its keys changed."""

import io
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.representer import SafeRepresenter

from reportgen.spec.files.named_file import NamedFile, StoredFolder
from reportgen.spec.loading import load_from, tree_of
from reportgen.spec.root import Spec

Data = dict[str, Any]


def rewritten(spec: Spec, edit: Callable[[Data], None], heading: str) -> Spec:
    """Edit a spec's data and load the result.

    The new text depends on the remaining values alone: it has none of the comments or anchors of
    the old one, and writing it out again would not change it.
    """
    own, *named = spec.files
    folder = StoredFolder(own.path.parent, {file.name: file.content for file in named})
    return load_from(_edited(own, edit, heading), folder, type(spec))


def without_approved_plan(own: NamedFile) -> NamedFile:
    """Write a spec out so that it can be loaded without the PDF of its approved plan."""

    def remove(data: Data) -> None:
        if isinstance(data.get("document"), dict):
            data["document"]["approved_plan"] = None  # An included file may have the key too.

    return _edited(own, remove, "Without its approved plan.")


def with_one_study(own: NamedFile, index: int) -> NamedFile:
    """Write a spec out with only one of its studies, and a bare document."""

    def keep(data: Data) -> None:
        data["document"] = {"title": "One study"}
        data["studies"] = entries(data.get("studies"))[index : index + 1]

    return _edited(own, keep, "One study alone.")


def _edited(own: NamedFile, edit: Callable[[Data], None], heading: str) -> NamedFile:
    data = tree_of(own).data
    if not isinstance(data, dict):
        return own
    edit(data)
    return replace(own, content=f"# {heading}\n{_dumped(data)}".encode())


def entries(value: object) -> list[Data]:
    """The entries of a list key, where a single one may stand without brackets."""
    return value if isinstance(value, list) else [value] if isinstance(value, dict) else []


class _TextRepresenter(SafeRepresenter):
    def represent_text(self, text: str) -> Any:
        # Only double quotes keep tabs, line ends and special spaces exactly.
        style = None if text.isprintable() else '"'
        # Every scalar is read back as text, so a count needs no quotes.
        tag = "int" if text.isascii() and text.isdigit() else "str"
        return self.represent_scalar(f"tag:yaml.org,2002:{tag}", str(text), style=style)


_TextRepresenter.add_representer(str, _TextRepresenter.represent_text)
_TextRepresenter.add_multi_representer(str, _TextRepresenter.represent_text)


def _dumped(data: Data) -> str:
    yaml = YAML(typ="safe", pure=True)
    yaml.Representer = _TextRepresenter
    yaml.sort_base_mapping_type_on_output = False  # type: ignore[assignment]
    yaml.default_flow_style, yaml.width = False, 1 << 30
    yaml.dump(data, text := io.StringIO())
    return text.getvalue()
