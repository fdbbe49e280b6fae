"""Workbooks to sheets: values, and what their formatting says."""

import io
import zipfile

import openpyxl
import pytest
import xlwt
from odf import number, office, opendocument, style, table, text
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.chart import BarChart
from openpyxl.styles import Font
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from reportgen.spec.data.grid import ErrorCell, Percentage, UnsavedFormula
from reportgen.spec.data.workbook import is_workbook, sheets
from reportgen.spec.source import InputError

SHEET = "xl/worksheets/sheet1.xml"


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def edited(content, part, change):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name).decode()) if name == part else old.read(name))
    return file.getvalue()


def xlsx_with(rows, after=""):
    xml = f"<worksheet><sheetData>{rows}</sheetData>{after}</worksheet>"
    return edited(saved(openpyxl.Workbook()), SHEET, lambda _: xml)


def ods_with(*rows, styles=(), columns=()):
    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Log")
    for one in styles:
        book.automaticstyles.addElement(one)
    book.spreadsheet.addElement(holding(sheet, *columns, *rows))
    return saved(book)


def holding(parent, *children):
    for child in children:
        parent.addElement(child)
    return parent


def ods_row(*cells, **attributes):
    return holding(table.TableRow(**attributes), *cells)


def ods_text(words, **attributes):
    return holding(table.TableCell(valuetype="string", **attributes), text.P(text=words))


def typed(cells):
    return [(type(cell), cell) for cell in cells]


def first_row(content):
    return typed(sheets(content)[0].rows[0].cells)


def in_xlsx(value, code, is_1904=False):
    book = openpyxl.Workbook()
    if is_1904:
        book.epoch = CALENDAR_MAC_1904
    book.active.cell(1, 1, value).number_format = code
    return saved(book)


def in_xls(value, code, is_1904=False):
    book = xlwt.Workbook()
    book.dates_1904 = is_1904
    book.add_sheet("Log").write(0, 0, value, xlwt.easyxf(num_format_str=code))
    return saved(book)


@pytest.mark.parametrize("write", [in_xlsx, in_xls])
@pytest.mark.parametrize(
    ("value", "code", "cell"),
    [
        (0.031, "0.0%", Percentage(3.1)),
        (0.07, "0%", Percentage(7)),
        (-0.031, "0.0%;[Red]-0.0%", Percentage(-3.1)),
        (0, '0.0%;-0.0%;"-"', Percentage(0)),
        (0.5, "[<1]0%;0.0", Percentage(50)),
        (5, "[<1]0%;0.0", 5.0),
        (3.1, '0.0"%"', 3.1),
        (3.1, "0.0\\%", 3.1),
        (3.1, "0.0_%", 3.1),
        (36, '0 "hours"', 36.0),
        (" n/a ", "0%", "n/a"),
        (True, "0%", "true"),
        (0.5, "h:mm", "12:00:00"),
        (1, "h:mm", "24:00:00"),
        (60.25, "h:mm", "1446:00:00"),
        (-0.25, "h:mm", "-6:00:00"),
        (1.5, "[h]:mm", "36:00:00"),
        (30000, "[h]:mm:ss", "720000:00:00"),
        (1.01, "mm:ss", "24:14:24"),
        (45000.5, "h:mm", "2023-03-15 12:00:00"),
        (45000, "yyyy-mm-dd", "2023-03-15"),
        (45000.33333333, "dd/mm/yy hh:mm", "2023-03-15 08:00:00"),
    ],
)
def test_a_number_format_gives_the_meaning(write, value, code, cell):
    assert first_row(write(value, code)) == typed([cell])


@pytest.mark.parametrize("write", [in_xlsx, in_xls])
def test_1904_moves_dates_but_not_durations(write):
    assert first_row(write(1.5, "h:mm", True)) == typed(["36:00:00"])
    assert first_row(write(45000.5, "h:mm", True)) == typed(["2027-03-16 12:00:00"])


def test_ods_percentages_and_times():
    elapsed = style.Style(name="elapsed", family="table-cell", datastylename="N1")
    styles = [number.TimeStyle(name="N1", truncateonoverflow="false"), elapsed]
    times = ["PT36H30M00S", "P1DT2H", "-PT06H00M00S", "PT08H00M00S", "PT1080012H00M00S"]
    row = ods_row(
        table.TableCell(valuetype="percentage", value=0.031),
        *(table.TableCell(valuetype="time", timevalue=time) for time in times),
        table.TableCell(valuetype="time", timevalue=times[-1], stylename="elapsed"),
    )
    expected = ["36:30:00", "26:00:00", "-6:00:00", "8:00:00", "2023-03-15 12:00:00"]
    assert first_row(ods_with(row, styles=styles)) == typed(
        [Percentage(3.1), *expected, "1080012:00:00"]
    )


def test_xlsx_errors_and_formulas():
    book = openpyxl.Workbook()
    book.active.append(["#REF!", "=1+1"])
    assert first_row(saved(book)) == typed([ErrorCell("#REF!"), UnsavedFormula("=1+1")])
    cells = '<c t="str"><f>""</f><v/></c><c><f>1+1</f><v>2</v></c><c t="str"><f>A1</f></c>'
    assert first_row(xlsx_with(f"<row>{cells}</row>")) == typed(["", 2.0, UnsavedFormula("=A1")])


def test_a_zero_is_unsaved_only_in_a_file_marked_as_xlsxwriter_marks_it():
    content = xlsx_with('<row r="1"><c r="A1"><f>1+1</f><v>0</v></c></row>')
    assert first_row(content) == typed([UnsavedFormula("=1+1")])
    calculated = edited(content, "xl/workbook.xml", lambda x: x.replace('fullCalcOnLoad="1"', ""))
    assert first_row(calculated) == typed([0.0])


def test_xls_errors_and_formulas():
    book = xlwt.Workbook()
    sheet = book.add_sheet("Log")
    sheet.row(0).set_cell_error(0, "#REF!")
    sheet.write(0, 1, xlwt.Formula("A2+B2"))
    content = saved(book)
    assert first_row(content) == typed([ErrorCell("#REF!"), UnsavedFormula("=A2+B2")])
    # With another build number, the same record is a saved empty string.
    other_writer = content.replace(b"\xbb\x0d\xcc\x07", b"\x00\x20\xcd\x07")
    assert first_row(other_writer)[1] == (str, "")


def test_ods_errors_and_formulas():
    row = ods_row(
        ods_text("Err:502", formula="of:=SQRT(-1)", stringvalue=""),
        ods_text("#REF!"),
        holding(table.TableCell(formula='of:=""'), text.P()),
        table.TableCell(formula="of:=1+1", valuetype="float", value=2),
        table.TableCell(formula="of:=1+1", valuetype="float"),
        table.TableCell(formula="of:=1+1"),
    )
    unsaved = UnsavedFormula("=1+1")
    expected = [ErrorCell("Err:502"), "#REF!", "", 2.0, unsaved, unsaved]
    assert first_row(ods_with(row)) == typed(expected)


def test_xlsx_layout():
    book = openpyxl.Workbook()
    sheet, struck = book.active, InlineFont(strike=True)
    for value in ["merged", None, "hidden", "flat", "font", "row"]:
        sheet.append([value])
    sheet["A7"] = CellRichText(TextBlock(struck, "all"), TextBlock(struck, "of it"))
    sheet["A8"] = CellRichText(TextBlock(struck, "old"), "new")
    sheet["A9"] = CellRichText("old", TextBlock(InlineFont(b=True), "new"))
    sheet.merge_cells("A1:B2")
    sheet.row_dimensions[3].hidden = sheet.row_dimensions[20].hidden = True
    sheet.row_dimensions[4].height = 1
    for target in (sheet["A5"], sheet["B5"], sheet["A9"], sheet.row_dimensions[6]):
        target.font = Font(strike=True)
    book.create_chartsheet("Chart").add_chart(BarChart())
    book.create_sheet("Old").sheet_state = "hidden"
    log, old = sheets(edited(saved(book), SHEET, lambda xml: xml.replace('ht="1" c', 'ht="0" c')))
    assert (log.merged, log.hidden_rows) == ([((1, 0), (2, 1))], {3, 4})
    assert log.struck_cells == {(5, 0), (6, 0), (7, 0)}
    assert (log.is_hidden, old.name, old.is_hidden, old.rows) == (False, "Old", True, [])


def test_xlsx_rich_text_in_shared_strings():
    run = "<r><rPr><strike/></rPr><t>old</t></r>"
    strings = f"<si><t>a</t></si><si>{run}</si><si>{run}<r><t>new</t></r></si>"
    cells = "".join(f'<c t="s"><v>{index}</v></c>' for index in range(3))
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(xlsx_with(f"<row>{cells}</row>"))) as old,
        zipfile.ZipFile(file, "w") as new,
    ):
        for name in set(old.namelist()) - {"xl/sharedStrings.xml"}:
            new.writestr(name, old.read(name))
        new.writestr("xl/sharedStrings.xml", f"<sst>{strings}</sst>")
    assert sheets(file.getvalue())[0].struck_cells == {(1, 1)}


def test_xls_layout():
    book, struck = xlwt.Workbook(), xlwt.easyxf("font: struck_out on")
    sheet = book.add_sheet("Log")
    sheet.write_merge(0, 1, 0, 1, "merged")
    for row in (2, 3, 5):
        sheet.write(row, 0, "text")
    sheet.row(2).hidden = sheet.row(19).hidden = True
    sheet.row(3).height, sheet.row(3).height_mismatch = 0, True
    sheet.write(4, 0, "font", struck)
    sheet.write(4, 1, "", struck)
    sheet.row(5).set_style(struck)
    sheet.write_rich_text(6, 0, [("all", struck.font), ("of it", struck.font)])
    sheet.write_rich_text(7, 0, [("old", struck.font), ("new", xlwt.Font())])
    book.add_sheet("Old").visibility = 1
    log, old = sheets(saved(book))
    assert (log.merged, log.hidden_rows) == ([((1, 0), (2, 1))], {3, 4})
    assert log.struck_cells == {(5, 0), (6, 0), (7, 0)}
    assert (log.is_hidden, old.name, old.is_hidden, old.rows) == (False, "Old", True, [])


def test_ods_layout():
    def struck(name, family):
        line = style.TextProperties(textlinethroughstyle="solid")
        return holding(style.Style(name=name, family=family), line)

    def rich(rest):
        paragraph = holding(text.P(), text.Span(stylename="span", text="old"))
        paragraph.addText(rest)
        comment = holding(office.Annotation(), text.P(text="why"))
        return holding(table.TableCell(valuetype="string"), comment, paragraph)

    flat = style.Style(name="flat", family="table-row")
    content = ods_with(
        ods_row(ods_text("merged", numberrowsspanned=2, numbercolumnsspanned=2)),
        ods_row(table.CoveredTableCell(numbercolumnsrepeated=2), visibility="collapse"),
        ods_row(ods_text("filtered"), visibility="filter", numberrowsrepeated=2),
        ods_row(ods_text("flat"), stylename="flat"),
        ods_row(ods_text("font", stylename="child"), table.TableCell(stylename="cell")),
        ods_row(ods_text("row"), defaultcellstylename="cell"),
        ods_row(rich(""), rich("new"), ods_text("column")),
        columns=[
            table.TableColumn(numbercolumnsrepeated=2),
            table.TableColumn(defaultcellstylename="cell"),
        ],
        styles=[
            struck("cell", "table-cell"),
            struck("span", "text"),
            style.Style(name="child", family="table-cell", parentstylename="cell"),
            holding(flat, style.TableRowProperties(rowheight="0cm")),
        ],
    )
    [log] = sheets(content)
    assert (log.merged, log.hidden_rows) == ([((1, 0), (2, 1))], {3, 4, 5})
    assert log.struck_cells == {(6, 0), (7, 0), (8, 0), (8, 2)}


def test_huge_ranges_are_not_expanded():
    merged = '<mergeCells><mergeCell ref="A1:XFD1048576"/></mergeCells>'
    [sheet] = sheets(xlsx_with("<row><c><v>1</v></c></row>", merged))
    assert (len(sheet.rows), sheet.merged) == (1, [((1, 0), (1048576, 16383))])
    empty = table.TableCell(numbercolumnsrepeated=16384, numbercolumnsspanned=2)
    rest = ods_row(empty, numberrowsrepeated=1048575, visibility="collapse")
    [sheet] = sheets(ods_with(ods_row(ods_text("a")), rest))
    assert (len(sheet.rows), sheet.merged, sheet.hidden_rows) == (1, [], set())


def far_xls():
    book = xlwt.Workbook()
    for name in "AB":
        book.add_sheet(name).write(65535, 255, 1)
    return saved(book)


def repeated_ods(**attributes):
    cell = table.TableCell(numbercolumnsrepeated=1000, **attributes)
    return ods_with(ods_row(cell, numberrowsrepeated=100_000))


TOO_LARGE = {
    "xlsx value": lambda: xlsx_with('<row><c r="XFD9999"><v>1</v></c></row>'),
    "xlsx formula": lambda: xlsx_with('<row><c r="XFD9999"><f>1</f></c></row>'),
    "xlsx row": lambda: xlsx_with('<row r="2000000"><c><v>1</v></c></row>'),
    "xls": far_xls,
    "ods value": lambda: repeated_ods(valuetype="float", value=1),
    "ods formula": lambda: repeated_ods(formula="of:=1"),
}


@pytest.mark.parametrize("case", TOO_LARGE)
def test_a_grid_that_would_fill_the_memory_is_refused(case):
    with pytest.raises(InputError, match="over 1 000 000 rows"):
        sheets(TOO_LARGE[case]())


DAMAGED = {
    "cut xlsx": lambda: in_xlsx(1, "0")[:-200],
    "cut xls": lambda: in_xls(1, "0")[:700],
    "styles alone": lambda: edited(ods_with(ods_row(ods_text("a"))), "styles.xml", lambda _: "<a>"),
    "entity": lambda: edited(in_xlsx(1, "0"), SHEET, '<!DOCTYPE a [<!ENTITY b "c">]>'.__add__),
}


@pytest.mark.parametrize("case", DAMAGED)
def test_a_damaged_workbook_is_refused(case, capsys):
    content = DAMAGED[case]()
    assert is_workbook(content)
    with pytest.raises(InputError, match="damaged, protected by a password"):
        sheets(content)
    assert capsys.readouterr().out == ""
