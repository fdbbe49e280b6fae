import contextlib
import random

import pytest

from reportgen.spec.source import InputError
from reportgen.spec.values import quantities


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        ("90 min", 1.5),
        ("28 d", 672),
        ("4 wk", 672),
        ("1 yr", 8760),
        ("2 années", 17520),
        ("28 Jours", 672),
        ("5000h", 5000),
        ("2,5 h", 2.5),
        ("0,001 h", 0.001),
        ("15 500 h", 15500),
        ("15\u202f500,5\u00a0heures", 15500.5),
        ("1,234,567 h", 1234567),
        ("1,234.5 h", 1234.5),
        ("1.234,5 h", 1234.5),
        ("1.5E3 h", 1500),
        ("2 × 10⁴ h", 20000),
    ],
)
def test_times_are_read_in_hours(text, hours):
    assert quantities.read_amount(text) == quantities.Amount(hours, "h")


@pytest.mark.parametrize(
    ("text", "rate", "measure"),
    [
        ("2e-4 /h", 2e-4, "h"),
        ("2e-4/h", 2e-4, "h"),
        ("2 × 10⁻⁴ /h", 2e-4, "h"),
        ("2e-4 h⁻¹", 2e-4, "h"),
        ("2e-4 failures per hour", 2e-4, "h"),
        ("2 /1e6 h", 2e-6, "h"),
        ("2 per million hours", 2e-6, "h"),
        ("500 FIT", 5e-7, "h"),
        ("0.5 %/1000 h", 5e-6, "h"),
        ("1 /yr", 1 / 8760, "h"),
        ("5000 h", 2e-4, "h"),
        ("2e6 cycles", 5e-7, "cycles"),
        ("3 /1000 km", 3e-3, "km"),
    ],
)
def test_rates_and_mtbfs_are_read_as_rates(text, rate, measure):
    read = quantities.read_rate(text)
    assert (read.value, read.measure) == (pytest.approx(rate, rel=1e-15), measure)


@pytest.mark.parametrize("text", ["10 %", "10%", "0.1", "0,1", "10,0\u00a0%", "100000 ppm"])
def test_probabilities(text):
    assert quantities.read_probability(text) == 0.1


@pytest.mark.parametrize("text", ["30 °C", "30 C", "30°c", "86 °F", "303.15 K"])
def test_temperatures(text):
    assert quantities.read_temperature(text) == 303.15


def test_a_swing_has_no_offset():
    assert [quantities.read_temperature_swing(t) for t in ("100 °C", "180 °F")] == [100, 100]


@pytest.mark.parametrize(
    ("read", "text", "said"),
    [
        (quantities.read_amount, "5,000 h", "write 5000 or 5$"),
        (quantities.read_amount, "5000", "no unit"),
        (quantities.read_amount, "-1 h", "negative"),
        (quantities.read_amount, "3 huors", "did you mean"),
        (quantities.read_amount, "15 50 h", "not a known unit"),
        (quantities.read_amount, "2e-4 /h", "not a time"),
        (quantities.read_amount, "1e999 h", "out of range"),
        (quantities.read_rate, "nan /h", "not start with a number"),
        (quantities.read_rate, "inf h", "not start with a number"),
        (quantities.read_rate, "0 /h", "not above zero"),
        (quantities.read_probability, "10", "write 10 % or 0.1"),
        (quantities.read_probability, "1", "percentage or a fraction"),
        (quantities.read_probability, "100 %", "strictly between"),
        (quantities.read_temperature, "-300 °C", "absolute zero"),
        (quantities.read_temperature, "30", "no unit"),
    ],
)
def test_doubtful_text_is_refused_with_its_cause(read, text, said):
    with pytest.raises(InputError, match=said):
        read(text)


def test_any_text_gives_a_positive_value_or_a_message():
    pieces = [*"0123456789.,-+ e/%^×_'", "10", " h", "FIT", "per ", "⁻⁴", "°C", "٣", "million "]
    chooser, values = random.Random(1), []
    for _ in range(20_000):
        text = "".join(chooser.choices(pieces, k=chooser.randint(1, 7)))
        with contextlib.suppress(InputError):
            values.append(quantities.read_rate(text).value)
        for read in (quantities.read_probability, quantities.read_temperature):
            with contextlib.suppress(InputError):
                values.append(read(text))
    assert len(values) > 300
    assert all(0 < value < 1e50 for value in values)
