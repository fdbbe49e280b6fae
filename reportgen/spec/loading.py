"""From a path to a validated spec, with the company's file merged in."""

import posixpath
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from pydantic import ValidationError

from reportgen.spec import overrides
from reportgen.spec.files.named_file import DiskFolder, Folder, NamedFile
from reportgen.spec.files.text_file import decode, read_bytes
from reportgen.spec.model import Errors, input_error
from reportgen.spec.root import Spec
from reportgen.spec.source import InputError, Source, quoted
from reportgen.spec.yaml.syntax import YamlSyntaxError
from reportgen.spec.yaml.tree import Tree

MOST_MEGABYTES = 5
MOST_STUDIES = 1000


def load(
    path: Path,
    model: type[Spec],
    allowed: Sequence[Path] = (),
    settings: Sequence[str] = (),
    before_reading: Callable[[Path], object] = lambda path: None,
) -> Spec:
    """Read a spec from disk and validate it. Every fault comes in one `SpecError`."""
    before_reading(path)
    try:
        own = NamedFile(path.name, path, read_bytes(path, MOST_MEGABYTES))
    except InputError as error:
        raise Source(path, {}).refusal([error]) from None
    return load_from(own, DiskFolder(path.parent, allowed, before_reading), model, settings)


def load_from(
    own: NamedFile, folder: Folder, model: type[Spec], settings: Sequence[str] = ()
) -> Spec:
    """Validate a spec's content, taking the files that it names from `folder`."""
    tree = tree_of(own)
    top = tree.data if isinstance(tree.data, dict) else {}
    source = Source(
        own.path, tree.positions, settings=overrides.apply(settings, top, model) if top else {}
    )
    studies = top["studies"] if isinstance(top.get("studies"), list) else []
    if len(studies) > MOST_STUDIES:
        cause = f"a spec holds at most {MOST_STUDIES} studies"
        raise source.refusal([InputError(cause, "split it", "studies")])
    errors = list(_repeated_ids(studies))
    try:
        source = _include(top.get("document"), tree, source, folder)
    except InputError as error:
        errors.append(error.under("document", "include"))
    try:
        spec = model.model_validate(tree.data, context=folder)
    except ValidationError as invalid:
        errors += map(input_error, invalid.errors())
    if errors or tree.problems:
        raise source.refusal(errors, *tree.problems)
    return spec.read_from(source, [own, *folder.files.values()])


def tree_of(file: NamedFile) -> Tree:
    """Parse a YAML file, and refuse it if it is empty or its syntax is wrong."""
    try:
        tree = Tree(file.path, decode(file.content))
        if tree.data is None:
            raise InputError("the file is empty", "write format, document and studies")
    except InputError as error:
        position = error.position if isinstance(error, YamlSyntaxError) else (1, 1)
        raise Source(file.path, {(): position}).refusal([error]) from None
    return tree


def _include(document: object, tree: Tree, source: Source, folder: Folder) -> Source:
    """Give `document` the keys of the file that it includes, except those that it has."""
    if not isinstance(document, dict) or document.get("include") is None:
        return source
    file = folder.read(document["include"], MOST_MEGABYTES)
    shared = tree_of(file)
    if not isinstance(shared.data, dict) or "include" in shared.data:
        cause = "this file must hold keys of document, and include no other file"
        raise InputError(cause, "write, say, supplier, address and logo in it")
    tree.problems += shared.problems
    base = posixpath.dirname(file.name.replace("\\", "/"))
    additions = shared.data.get("additions")
    for holder in [shared.data, *(additions if isinstance(additions, list) else [additions])]:
        for key in ("logo", "photo", "approved_plan"):
            if isinstance(holder, dict) and isinstance(holder.get(key), str):
                holder[key] = posixpath.join(base, holder[key])
    taken = {key: value for key, value in shared.data.items() if key not in document}
    document.update(taken)
    return replace(source, included=dict.fromkeys(taken, Source(file.path, shared.positions)))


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
