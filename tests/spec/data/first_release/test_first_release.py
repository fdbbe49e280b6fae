"""The reader of release 0.1.0, faults included. Each expectation is what that release gave."""

import io

import openpyxl
import pytest

from reportgen.corrections import FILE_READING, undoing

LOG = "date,unit,{}\n{} 08:00,A,start\n{} 08:00,A,failure\n"


@pytest.fixture(autouse=True)
def _as_first_released():
    with undoing([FILE_READING]):
        yield


def workbook(*rows, number_format="General"):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for (cell,) in book.active.iter_rows(max_col=1):
        cell.number_format = number_format
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(
    ("content", "options", "time", "failures"),
    [
        ("time (h),failures,Frequency\n10,1,3\n20,0,5\n", "", 30, 1),
        ("unit,time (h),failures\nA,10,1\nB,20,0\nOverall,30,1\n", "", 60, 2),
        ("# A remark\nunits;time (min);status\n2;90,0;failed\n1;60;ok\n", "", 4, 2),
        ("time (h),failures,count\n10,1,no\n20,1,yes\n", "", 30, 1),
        (workbook(["time (h)", "failures"], [10, 1], [20, "#REF!"]), "", 30, 1),
        (LOG.format("event", "2026-01-05", "2026-01-07"), "", 48, 1),
        (LOG.format("event", "02/03/2026", "03/02/2026"), "", 27 * 24, 1),
        (LOG.format("mode", "2026-01-05", "2026-01-06"), "columns: {mode: event}", 24, 1),
        ("meter (h),unit,event\n0,A,start\n5,B,start\n9,A,stop\n", "as_of: 20", 24, 0),
        (LOG.format("event", "2026-01-05", "2026-01-06").replace("date", "time"), "", 24, 1),
        # Today, the first date is taken for 1 May that a spreadsheet has turned round.
        (LOG.format("event", "2026-01-05", "14/05/2026"), "", 129 * 24, 1),
        ("time (hundreds),failures\n1:30,1\n", "", 1.5, 1),
    ],
    ids=range(12),
)
def test_totals(read, content, options, time, failures):
    result = read("rate", content, options)
    assert (result["time"], result["failures"]) == (time, failures)


def test_a_percent_format_is_not_seen(read):
    result = read("mean", workbook(["value"], [0.03], [0.05], number_format="0.0%"))
    assert (result["mean"], result["unit"]) == (pytest.approx(0.04), None)


def test_an_asterisk_is_a_unit(read):
    result = read("mean", "value\n3*\n5*\n")
    assert (result["mean"], result["unit"]) == (4, "*")


def test_only_a_lone_unit_has_an_age_at_failure(read):
    def fit(units):
        rows = "".join(f"{units},{10 * n},failed\n" for n in range(1, 13))
        return read("life", f"units,time (h),status\n{rows}")["assumptions"]["weibull"]

    assert (fit(1) is None, fit(2) is None) == (False, True)


@pytest.mark.parametrize(
    ("kind", "content", "options"),
    [
        ("rate", "time (h),failures\n10,0\n20,\n", ""),
        ("rate", "time (h),failures\n10,0\n", "ignore: Mass"),
        ("rate", "time (h),failures,Oven\n10,0,85\n", "columns: {temperature: Oven}"),
        ("life", "unit,time (h),failures\nA,10,0\nA,20,0\n", ""),
        ("test", LOG.format("event", "01/02/2026", "02/03/2026"), ""),
        ("rate", "date,unit,event\n2026-01-05,A,stop\n", ""),
    ],
)
def test_refusals(fault, kind, content, options):
    assert "spec.yaml:4:" in fault(kind, content, options)
