"""The parts of an xlsx workbook, and what its sheets have in common."""

import posixpath
import re

from reportgen.spec.data.workbook import xlsx_styles
from reportgen.spec.data.workbook.archive import Archive, Attributes, is_true
from reportgen.spec.data.workbook.marks import Extent, Marks
from reportgen.spec.data.workbook.xlsx_sheet import Book, SheetPass

_XLSXWRITER_CALC_ID = "124519"


def workbook_part(archive: Archive) -> str:
    """The name of the archive's part that lists the sheets."""
    named = [part for kind, part in _links(archive, "").values() if kind == "officeDocument"]
    found = (part for part in [*named, "xl/workbook.bin"] if part in archive)
    return next(found, "xl/workbook.xml")


def marks(archive: Archive) -> list[Marks]:
    """Find what calamine leaves out of each sheet, and check the workbook's size."""
    workbook = workbook_part(archive)
    sheet_ids: list[str] = []
    calculation: Attributes = {}

    def visit(path: list[str], attributes: Attributes) -> None:
        if path[1:] == ["sheets", "sheet"]:
            sheet_ids.append(attributes["id"])
        elif path[1:] == ["calcPr"]:
            calculation.update(attributes)

    archive.walk(workbook, visit)
    links = _links(archive, workbook)
    parts = dict(links.values())
    styles = xlsx_styles.styles(archive, parts.get("styles", "xl/styles.xml"))
    book = Book(
        styles,
        xlsx_styles.struck_strings(archive, parts.get("sharedStrings", "xl/sharedStrings.xml")),
        # XlsxWriter saves 0 for a result that it does not know, and asks for a calculation.
        zero_is_unsaved=is_true(calculation.get("fullCalcOnLoad"))
        and calculation.get("calcId") == _XLSXWRITER_CALC_ID,
    )
    extent = Extent()
    sheets = (links[sheet_id] for sheet_id in sheet_ids)
    found = []
    for part in (part for kind, part in sheets if kind == "worksheet"):
        found.append(SheetPass(book, extent).read(archive, part))
        found[-1].commented_rows = _commented_rows(archive, part)
    return found


def _commented_rows(archive: Archive, sheet: str) -> set[int]:
    rows = set()

    def visit(path: list[str], attributes: Attributes) -> None:
        if path[-1] == "comment" and (row := re.search(r"\d{1,7}", attributes.get("ref", ""))):
            rows.add(int(row[0]))

    for kind, part in _links(archive, sheet).values():
        if kind == "comments" and part in archive:
            archive.walk(part, visit)
    return rows


def _links(archive: Archive, source: str) -> dict[str, tuple[str, str]]:
    """The kind and the name of each part that `source` refers to, by id."""
    folder, name = posixpath.split(source)
    links = {}

    def visit(path: list[str], attributes: Attributes) -> None:
        if path[-1] == "Relationship":
            target = attributes.get("Target", "")
            part = posixpath.normpath(posixpath.join(folder, target))
            kind = attributes.get("Type", "").rpartition("/")[2]
            # Some programs give the name from the root, without the leading slash.
            links[attributes.get("Id", "")] = kind, part if part in archive else target

    if (list_name := posixpath.join(folder, "_rels", f"{name}.rels")) in archive:
        archive.walk(list_name, visit)
    return links
