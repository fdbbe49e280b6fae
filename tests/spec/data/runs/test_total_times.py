"""A time that is summed over a row's units, as device-hours are."""

import pytest

from tests.spec.data.files import lines, totals, warnings

WITHDRAWN = (
    "kind: failure_rate_test, limit: 1000 h, confidence: 90 %, "
    "resources: {units: 10, failed_units: withdrawn}, results: {file: data}"
)


@pytest.mark.parametrize(
    ("content", "time", "is_reduced"),
    [
        ("Units,Device hours,Failures|10,9000,2", 9000, False),
        ("Units,Total time (h),Failures|10,9000,2", 9000, False),
        # Only the eight units that did not fail are known to have run their 900 h.
        ("Units,Hours,Failures|10,900,2", 8 * 900, True),
    ],
)
def test_withdrawn_units_are_not_taken_from_a_total(write, run, content, time, is_reduced):
    write(lines(content), "data")
    result = run(WITHDRAWN)
    # With two failures, the 90 % bound is the time over χ²(0.9; 6)/2 = 10.645/2.
    [bounds] = [row for row in result["bounds"] if row["confidence"] == 0.9]
    assert bounds["one_sided"]["lower"] == pytest.approx(time / 5.3223, rel=1e-4)
    assert ("withdrawn_at_unknown_times" in warnings(result)) == is_reduced


@pytest.mark.parametrize(
    "content",
    [
        # Eleven of these may have run 10 h.
        "Units,Device hours,Failures|12,12000,0",
        # One of these may have failed at 10 h.
        "Units,Total hours,Status|12,18000,failed",
    ],
)
def test_a_life_test_refuses_a_total_for_several_units(fault, content):
    message = fault("life", lines(content))
    assert "data:2:2:" in message
    assert "a total for 12 units, but a life test needs the age of each" in message


def test_the_total_of_one_unit_is_its_age(read):
    result = read("life", lines("Unit,Total hours,Failures|A,70,0|B,40,1"))
    assert [unit["time"] for unit in result["data"]["units"]] == [70, 40]


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("Units,Time (device-hours),Failures|77,77000,1", ""),
        ("Units,Test device-hours,Failures|77,77000,1", ""),
        ("Effectif,Heures-composants,Pannes|77,77000,1", ""),
        ("Units,Time,Failures|77,77000 device-hours,1", ""),
        ("Units,Time,Failures|77,77000,1", "unit: device-hours"),
    ],
)
def test_a_total_is_not_multiplied_by_the_units(read, content, options):
    assert totals(read("rate", lines(content), options)) == (77, 1, 77_000)
