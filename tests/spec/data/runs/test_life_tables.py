"""The standard life-data table. Each expected total is the arithmetic shown beside its file."""

import re

import pytest

from tests.spec.data.files import lines, totals, warnings

# Two units failed at 400 h, one at 900 h, and five were working at 1000 h.
SAME_DATA = [
    "Hours,State,Frequency|400,Failed,2|900,Failed,1|1000,Suspended,5",
    "Count,Hours,Censoring Indicator|2,400,Failed|1,900,Failed|5,1000,Censored",
    "Number in State;State F or S;State End Time (hr)|2.0;F;400|1.0;F;900|5.0;S;1000",
    "time (h),event,qty|400,1,2|900,1,1|1000,0,5",
    "operating_hours,censored,n|400,0,2|900,0,1|1000,1,5",
    "hours,censored,count|400,FALSE,2|900,FALSE,1|1000,TRUE,5",
    "hours,failed,freq|400,1,2|900,1,1|1000,0,5",
    "Durée (h);État;Effectif|400;Défaillant;2|900;Défaillant;1|1 000;Censuré;5",
    "Heures;Censure (1 = censuré);Nombre|400;0;2|900;0;1|1000;1;5",
    "Hours,Failure Mode,Qty|400,Seal,2|900,Spring,1|1000,Censored,5",
    "Thousands of Hours,Status,Count|0.4,Failed,2|0.9,Failed,1|1,Censored,5",
    "Hours (x100),Status,Count|4,Failed,2|9,Failed,1|10,Censored,5",
    "Hours,Failures,Suspensions|400,2,0|900,1,0|1000,0,5",
    "Hours,Qty|400,2|900,1|1000+,5",
    "Time to failure (h),Running time (h),Qty|400,,2|900,,1|,1000,5",
    '"hours","status","n"|"1",400,1,2|"2",900,1,1|"3",1000,0,5',
    "Hours,Finding,Qty|400,failed,2|900,failed,1|1000,survived,5",
    "Hours,Pass/Fail,Qty|400,Fail,2|900,Fail,1|1000,Pass,5",
    "Hours,400,900,1000|Status,failed,failed,suspended|Qty,2,1,5",
]


@pytest.mark.parametrize("content", SAME_DATA)
def test_one_data_set_as_each_program_keeps_it(read, content):
    result = read("rate", lines(content))
    assert totals(result) == (8, 3, 2 * 400 + 900 + 5 * 1000)
    assert "column_unused" not in warnings(result)


@pytest.mark.parametrize(
    ("content", "keys", "expected"),
    [
        ("serial,operating_hours,censored|A1,1000,0|A2,2000,0|A3,50000,1", "", (3, 2, 53000)),
        ("hours,cens|1000,1|2000,1|50000,0", "failed_when: 1", (3, 2, 53000)),
        ("hours,cens|1000,1|2000,1|50000,0", "failed_when: 0", (3, 1, 53000)),
        ("time,status|10,2|20,1|40,2", "unit: h, failed_when: 2", (3, 2, 70)),
        ("Time to failure (h)|1000|2000|5000", "", (3, 3, 8000)),
        ("Hours|1000|2000|5000", "every_row: survived", (3, 0, 8000)),
        ("1000|2500|5000", "unit: h, every_row: failed", (3, 3, 8500)),
        ("Thousands of Cycles|12|20.5|29", "every_row: failed", (3, 3, 61500)),
        ("Toaster Cycles,Status|90,Failed|365,Censored", "", (2, 1, 455)),
        ("Kilometers,Failure Mode|2100,Seal|3000,Censored|4000,Spring", "", (3, 2, 9100)),
        ("Unit,Date,Time,Failures|,,[h],|A,2026-01-05,1000,-|B,2026-01-05,800,1", "", (2, 1, 1800)),
        ("Unit,Duration (h:mm),Failures|A,100:30,0|B,36:15,1", "", (2, 1, 136.75)),
        ("Lot,Hours,Rejects/SS|A,1000,0/77|B,500,1/45", "", (122, 1, 77000 + 22500)),
        ("Failure times (h),Suspension times (h)|120,1000|340,900|,800", "", (5, 2, 3160)),
        ("Cycles to failure,Remarks|1200,|5000,runout|5000,did not fail", "", (3, 1, 11200)),
        ("Lot,Hours,Result (pass/total)|A,1000,77/77|B,1000,76/77", "", (154, 1, 154000)),
        ("Lot,Pcs,Hours,Electrical rejects,Visual rejects|A,77,10,2,1", "", (77, 3, 770)),
        ("Lot,Quantity,,Duration|,Tested,Failed,|,pcs,pcs,h|A,77,1,10", "", (77, 1, 770)),
        ("Hours\tEvent\tCount|450.000\tFail\t2.000|1150.000\tCensored\t1.000", "", (3, 2, 2050)),
        ("Operator:,day shift|State,Hours,Qty|F,10,2|S,30,1|Overall,,3", "", (3, 2, 50)),
        ("time,event,entry|34,1,30|28,0,8", "unit: h, columns: {start: entry}", (2, 1, 24)),
        ("Lot,168 h,500 h|A,0/77,0/77|B,0/77,1/77", "", (154, 1, 153 * 500 + 168)),
        (
            "Hours,Units on test,Cumulative failures|100,50,0|200,50,1|300,49,3",
            "times: cumulative",
            (50, 3, 100 + 2 * 200 + 47 * 300),
        ),
        ("Week,Hours this week,Failures|1,160,0|2,150,1", "", (2, 1, 310)),
        ("Hours,Initial test,Final test|10,Pass,Pass|20,Pass,Fail", "", (2, 1, 30)),
        ("Unit,Hours,Result|Chamber 1,,|A,10,Pass|B,6,Fail|Chamber 2,,|C,9,Pass", "", (3, 1, 25)),
        ("Unit,Hours,Failures|A,300,0|,300,0|,600,0|B,400,1", "times: separate", (4, 1, 1600)),
        ("Heures;Mode de défaillance|10;Pas de défaut|6;Fuite|10;Sans objet", "", (3, 1, 26)),
        ("Lot,Number inspected,Hours,Rejects|A,77,1000,0|B,45,500,1", "", (122, 1, 99500)),
        ("Lot,Units,Device hours,Failures|A,77,77000,0|B,45,22500,1", "", (122, 1, 99500)),
        (
            "x,y|10,no|25,yes",
            "unit: h, columns: {time: x, status: y}, failed_when: yes",
            (2, 1, 35),
        ),
    ],
)
def test_other_tables(read, content, keys, expected):
    assert totals(read("rate", lines(content), keys)) == expected


@pytest.mark.parametrize(
    "content",
    [
        "Last inspected (h),Hours,Status,Qty|168,500,failed,2|,1000,suspended,8",
        "Hours Lower,Hours Upper,Count|168,500,2|1000,,8",
        "Start (h),End (h),Frequency|168,500,2|1000,*,8",
    ],
)
def test_units_found_failed_at_a_readout_count_up_to_the_one_before(read, content):
    assert totals(read("rate", lines(content))) == (10, 2, 2 * 168 + 8 * 1000)


def test_a_status_gives_tied_failures_their_ages_as_lone_runs_have(read, run):
    typed = "{time: 40 h, failures: 1}, " * 3 + "{units: 7, time: 50 h}"
    study = "kind: life_test, target: {scale: 50 h}, shape: 2, confidence: 90 %"
    expected = run(study, f"results: {{runs: [{typed}]}}")["bounds"][0]["one_sided"]
    result = read("life", lines("hours,status,qty|40,failed,3|50,suspended,7"))
    assert result["bounds"][0]["one_sided"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("Hours|1000|2000|5000", "the headers are 'Hours'.*every_row: failed"),
        ("hours,cens|1000,1|2000,1|50000,0", "data:2:2: cens: .*failed_when: 1"),
        ("hours,Censoring|1000,1|50000,0", "failed_when"),
        ("time (h),status|10,2|20,1|40,2", "failed_when"),
        ("Hours,Status|10,Failed|20,Scrapped", "data:3:2: .*'Scrapped'.*failed_when: Failed"),
        ("Hours,Status|10,Failed|20,|30,OK", "data:3:2: Status: this result is blank"),
        ("Hours,Status|<0.5,Failed|30,OK", "data:2:1: .*is a limit"),
        ("Hours,Failures,Status|1000,0,Failed|800,1,Failed", "data:2:3: .*'Failures'.*'Status'"),
        ("Hours,Failures,Result|1000,1,Passed|800,0,Passed", "data:2:3: .*disagree"),
        ("Hours,Qty,Failed|10,3,1|20,4,0", "columns: .failures: Failed.*columns: .status: Failed"),
        ("Endurance,Broke|10,x|20,-", "'Endurance', 'Broke'.*columns: .time: Endurance"),
        ("Lot,Qty,Hours,% failed|A,200,1000,1%", "data:1:4: .*a share of the units"),
        ("Lot,Qty,Hours,Rejects|A,200,1000,1 %|B,9,9,0", "data:2:4"),
        ("Hours,Visual,Functional,Result|10,OK,NOK,Pass|10,OK,OK,Pass", "data:2:3: .*disagree"),
        ("Serials,Hours,Failures|001-020,1000,0|021-040,1000,1", "a range of units"),
        ("Unit,Hours,Status,,Unit,Hours,Status|1,10,OK,,2,5,Failed", "side by side"),
        ("Unit,Hours,Status|1,10,OK||Unit,Status,Hours|2,Failed,5", "data:4:1: .*second table"),
        ("Lot,Hours,Schlecht|A,10,0|B,10,2", "columns: .failures: Schlecht"),
        ("Date,Hour meter,Failures|2026-01-31,700,0|2026-02-28,1350,1|2026-03-31,2080,0", "times:"),
        ("Hours to failure|120|180|200|500", "total_rows"),
        ("Unit,Hours,Failures|P1,250,0|P2,250,0|P3,500,1|Spare,1000,1", "total_rows"),
        ("Hours,Qty,Status|10,2.5,Failed", "data:2:2"),
        ("Last inspected (h),Hours,Status|600,500,failed", "data:2:1: .*after the row's end"),
    ],
)
def test_a_doubt_is_refused_with_its_place_and_the_key_that_settles_it(fault, content, said):
    assert re.search(said, fault("rate", lines(content)))


def test_a_key_that_the_file_contradicts_is_refused(fault):
    content = lines("Hours,Status|10,Failed|20,Fault found|30,OK")
    assert "also holds 'Fault found'" in fault("rate", content, "failed_when: Failed")
    assert "says otherwise" in fault("rate", content, "every_row: survived")
    assert "no column 'Mass'" in fault("rate", content, "ignore: [Mass]")


REPAIRS = (
    "unit,hours,status|A,9000,1|A,21000,1|A,30000,0|B,4000,1|B,17000,1|B,26000,1|B,31000,0|"
    "C,12000,1|C,29000,0"
)


def test_times_that_rise_too_regularly_for_chance_are_ages(read):
    result = read("rate", lines(REPAIRS))
    assert totals(result) == (3, 6, 30000 + 31000 + 29000)
    assert "times_cumulative" in warnings(result)
    assert "times_cumulative" not in warnings(read("rate", lines(REPAIRS), "times: cumulative"))
    assert totals(read("rate", lines(REPAIRS), "times: separate"))[2] == 179000


def test_times_in_doubt_are_added_up_with_a_warning_that_names_the_key(read):
    content = lines("unit,hours,failures|A,300,1|A,700,0|B,1000,0")
    result = read("rate", content)
    assert result["test_time"] == 2000
    assert "times: cumulative" in warnings(result)["times_in_doubt"]
    assert read("rate", content, "times: cumulative")["test_time"] == 1700


def test_times_that_fall_as_often_as_they_rise_are_separate_runs(read):
    result = read("rate", lines("unit,hours,failures|A,700,1|A,300,0|B,900,1|B,100,0"))
    assert (result["test_time"], warnings(result).keys() & {"times_in_doubt"}) == (2000, set())


def test_one_sample_read_out_several_times_is_not_counted_several_times(read, fault):
    content = lines("Lot,Readout (h),Sample size,Rejects|A,168,77,0|A,500,77,1|A,1000,76,0")
    assert "times: cumulative" in fault("rate", content)
    units, failures, time = totals(read("rate", content, "times: cumulative"))
    assert (units, failures) == (77, 1)
    assert time == 76 * 1000 + 168


@pytest.mark.parametrize(
    "content",
    [
        "Truck,Odometer (km),Failures|T1,100,1|T1,600,0|T2,80,1|T2,220,1|T2,500,0",
        "Banc;Heures cumulées;Pannes|B1;100;1|B1;600;0|B2;80;1|B2;220;1|B2;500;0",
    ],
)
def test_a_meter_gives_ages_under_any_header_for_the_unit(read, content):
    assert totals(read("rate", lines(content))) == (2, 3, 600 + 500)


def test_life_data_sorted_within_groups_are_not_taken_for_ages(read):
    content = "Plant,Hours,Status|X,10,F|X,20,F|X,30,S|X,30,S|Y,15,F|Y,25,F|Y,35,F|Y,45,F"
    assert totals(read("rate", lines(content))) == (8, 6, 210)


@pytest.mark.parametrize("header", ["Rejects", "Status"])
def test_a_footnote_mark_on_a_count_is_a_located_fault(fault, header):
    assert "data:3:2:" in fault("rate", lines(f"Hours,{header}|100,0|200,1²"))


@pytest.mark.parametrize(("last", "time"), [("412 (failed)", 412 + 500), ("failed", 200 + 500)])
def test_a_column_of_meter_readings_for_each_unit(read, last, time):
    content = f"Date,Pump 1 (h),Pump 2 (h)|2026-01-05,200,210|2026-01-19,{last},500"
    result = read("rate", lines(content), "times: cumulative")
    assert totals(result) == (2, 1, time)
