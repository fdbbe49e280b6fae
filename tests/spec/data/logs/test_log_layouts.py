"""Logs as laboratories keep them."""

import datetime
import re

import pytest

from tests.spec.data.files import lines, totals, warnings, workbook

# A runs from 5 January 17:00 to 8 January 08:00 (63 h). B fails on 7 January at 08:00 (39 h).
SAME_LOG = [
    "Serial,Start,End,Pass/Fail|A,2026-01-05 17:00,2026-01-08 08:00,Pass|"
    "B,2026-01-05 17:00,2026-01-07 08:00,Fail||Chamber 2 was calibrated in December.",
    "DUT,Date in,Time in,Date out,Time out,Result|A,2026-01-05,17:00,2026-01-08,08:00,OK|"
    "B,2026-01-05,17:00,2026-01-07,08:00,Failed",
    "Unit,Start,,End,,Status|,Date,Time,Date,Time,|A,2026-01-05,1700,2026-01-08,800,OK|"
    "B,2026-01-05,1700,2026-01-07,800,Failed",
    "Unit,Start,Stop,Failures|A,2026-01-05 17:00,2026-01-08 08:00,0|"
    "B,2026-01-05 17:00,2026-01-07 08:00,1",
    "Unit,Start,End,Result|-,-,-,-|A,46027.708333,46030.333333,OK|B,46027.708333,46029.333333,NOK",
    "Unit,Test start,Failure date,Test end|A,2026-01-05 17:00,,2026-01-08 08:00|"
    "B,2026-01-05 17:00,2026-01-07 08:00,2026-01-08 08:00",
    "Unit,Meter start (h),Meter end (h),Status|A,1200,1263,OK|B,300,339,Failed",
    "Date,Unit A,Unit B|2026-01-05 17:00,start,start|2026-01-07 08:00,,failure|"
    "2026-01-08 08:00,stop,-",
    "Date,Hour,DUT,Event|2026-01-05,17:00,A,start|2026-01-05,17:00,B,start|"
    "2026-01-07,08:00,B,failure|2026-01-08,08:00,A,stop",
    "Date,Time,UUT,Event|2026-01-05,1700,A,start|2026-01-05,1700,B,start|"
    "2026-01-07,0800,B,failure|2026-01-08,800,A,stop",
    "Date,Logged,Gizmo,Event|2026-01-05,17:00,A,start|2026-01-05,17:00,B,start|"
    "2026-01-07,08:00,B,failure|2026-01-08,08:00,A,stop",
    "Unit,Date,Event,Result|A,2026-01-05 17:00,start,|,2026-01-08 08:00,stop,Passed|"
    "B,2026-01-05 17:00,start,|,2026-01-07 08:00,stop,Failed",
]


@pytest.mark.parametrize("content", SAME_LOG)
def test_one_log_in_each_layout(read, content):
    result = read("rate", lines(content))
    assert totals(result) == (2, 1, 63 + 39)
    assert not warnings(result)


def test_readouts_with_a_column_for_each_unit(read):
    content = "Hours,SN1,SN2,SN3|168,pass,pass,pass|500,pass,fail,pass|1000,pass,fail,pass"
    assert totals(read("rate", lines(content))) == (3, 1, 2 * 1000 + 168)


def test_a_block_of_columns_for_each_unit(read):
    content = "Unit A,,Unit B,|Hours,Failures,Hours,Failures|300,0,400,0|120,1,90,1|,,70,0"
    result = read("rate", lines(content))
    assert (result["test_time"], result["failures"]) == (420 + 560, 2)
    assert [failure["unit"] for failure in result["data"]["failures"]] == ["Unit A", "Unit B"]


def test_a_night_shift_ends_the_next_day(read):
    content = "Date,Unit,Start,Stop,Result|2026-01-05,A,22:00,06:00,OK|2026-01-06,A,2200,400,NOK"
    assert totals(read("rate", lines(content))) == (1, 1, 8 + 6)


def test_a_duration_cannot_exceed_its_dates(read, fault):
    content = "Start,Stop,Duration (h),Result|2026-01-05,2026-01-08,720,Pass"
    assert "data:2:3: Duration (h): this is longer" in fault("rate", lines(content))
    assert read("rate", lines(content.replace("720", "70")))["test_time"] == 70


def test_an_hour_meter_beside_the_dates_is_named(read):
    content = "Date,Event,Hour meter|2026-01-05 08:00,start,1000|2026-01-15 08:00,stop,1100"
    assert "Hour meter" in warnings(read("rate", lines(content)))["column_unused"]
    assert read("rate", lines(content), "columns: {reading: Hour meter}")["test_time"] == 100


def test_dates_that_a_spreadsheet_half_converted(read):
    """05/02/2026 was typed for 5 February, and became 2 May."""
    rows = [
        ["Date", "Event"],
        ["20/01/2026 08:00", "start"],
        [datetime.datetime(2026, 5, 2, 8), "stop"],
    ]
    result = read("rate", workbook(rows))
    assert result["test_time"] == 16 * 24
    assert "swap is undone" in warnings(result)["dates_half_converted"]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (
            "Unit,Start,End,Result|A,2026-01-05,2026-01-08,|B,2026-01-05,2026-01-07,OK|"
            "C,2026-01-05,2026-01-06,Fail",
            "data:2:4: .*blank",
        ),
        ("Unit,Start,End,Result|A,2026-01-05,,Fail", "data:2:3: .*has no stop"),
        ("Unit,Start,End,Failures|A,2026-01-05,2026-01-03,0", "data:2:3: .*before the start"),
        ("Date,Event,Result|2026-01-05,start,|2026-01-09,failure,Passed", "data:3:3: .*disagree"),
    ],
)
def test_faults_are_located(fault, content, said):
    assert re.search(said, fault("rate", lines(content)))
