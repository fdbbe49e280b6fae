"""Quantities as people type them."""

from fractions import Fraction

import pytest

from reportgen.spec.acceleration import _read_energy, read_humidity
from reportgen.spec.source import InputError
from reportgen.spec.values import quantities
from reportgen.spec.values.fields import read_count
from reportgen.spec.values.units import find_unit, read_unit, unit_size

SIZES = {
    ("h", 1): "device-hours; unit hours; Device·Hrs; dev-h; heures-composants",
    ("h", 100): "hundreds of hours; centaines d’heures; 100 h",
    ("h", 730): "month; Months; mois; mo; device-months",
    ("h", 1000): "kh; kHrs; milliers d'heures; 1000 h; 1000h; 1000s of hours; 1,000 h; 10³ h",
    ("h", 10**6): "Mh; million device-hours; 1e6 h; hours (millions)",
    ("h", 10**9): "billion hours; milliards d'heures",
    ("km", 1000): "thousand km; x1000 km; km x 1000; '000 km; en milliers de km",
    ("cycles", 1000): "Thousands of Cycles; kcycles; k cycles; kilocycles; cycles in thousands",
    ("cycles", 10**4): "tens of thousands of cycles",
    ("cycles", 10**6): "millions de cycles; megacycles; Mcycles; M cycles; 10^6 cycles",
    ("revolutions", 10**6): "million revolutions; Mrev",
    ("miles", 1): "mi; MI; Miles; mile",
}


@pytest.mark.parametrize(("unit", "names"), SIZES.items())
def test_a_unit_has_the_size_of_its_multiple(unit, names):
    assert {name: read_unit(name) for name in names.split("; ")} == dict.fromkeys(
        names.split("; "), unit
    )


def test_other_words_are_not_multiples():
    names = (
        "ms; Ms; mm; MM; m; M; mh; mH; MH; mcycles; m cycles; kN; kJ; ks; kg; kV; k; 500 h; 10 h; "
        "units; parts; party; devices; samples; thousand; billions d'heures; May; Man; Mops x"
    )
    assert [name for name in names.split("; ") if find_unit(name)] == []


def test_measured_values_keep_their_own_unit():
    for unit in ("kN", "ms", "km", "mo", "months", "kh", "kcycles", "device-hours", "J"):
        assert unit_size(unit) == (unit, 1)
    assert unit_size("min") == ("h", Fraction(1, 60))


@pytest.mark.parametrize(
    ("text", "value", "measure"),
    [
        ("100,000 cycles", 100_000, "cycles"),
        ("2,500 demands", 2500, "demands"),
        ("2,5 cycles", 2.5, "cycles"),
        ("5k h", 5000, "h"),
        ("100K cycles", 100_000, "cycles"),
        ("5 km", 5, "km"),
        ("5k km", 5000, "km"),
        ("2M cycles", 2e6, "cycles"),
        ("1,5 million de cycles", 1.5e6, "cycles"),
        ("18 mois", 13_140, "h"),
    ],
)
def test_amounts(text, value, measure):
    assert quantities.read_amount(text) == quantities.Amount(value, measure)


@pytest.mark.parametrize(
    ("text", "rate"),
    [
        ("5000 h MTBF", 2e-4),
        ("MTBF 5000 h", 2e-4),
        ("MTTF = 5k h", 2e-4),
        ("5000 h (MTBF)", 2e-4),
        ("MTBF de 5000 h", 2e-4),
        ("100,000 cycles MCBF", 1e-5),
        ("1 %/kh", 1e-5),
        ("2 /Mh", 2e-6),
        ("2 PER MILLION HOURS", 2e-6),
        ("2 défaillances par million d'heures", 2e-6),
        ("3 /1,000 cycles", 3e-3),
        ("1 failure in 1000 h", 1e-3),
        ("5 per billion device-hours", 5e-9),
    ],
)
def test_rates(text, rate):
    assert quantities.read_rate(text).value == pytest.approx(rate, rel=1e-15)


@pytest.mark.parametrize(
    ("read", "texts", "value"),
    [
        (quantities.read_probability, "90% CL; 90%C.L.; 90 % confidence level; CL = 0.9", 0.9),
        (quantities.read_probability, "90 % de confiance; 9 out of 10; 90 per cent", 0.9),
        (quantities.read_probability, "1 in 1000; 1 sur 1 000; 1 in 1,000; 1/1000; 1 ‰", 0.001),
        (quantities.read_probability, "1 in a million; 2 in 2 million; 1 per million", 1e-6),
        (quantities.read_temperature, "125 deg. C; 125 degs C; 125 oC; 125 centigrade", 398.15),
        (_read_energy, "700 meV; 700mev; 0.7 EV", 0.7),
        (read_humidity, "85 % r.h.; 85%RH; RH 85 %; 85 % H.R.; 0.85RH", 0.85),
        (read_humidity, "85 % relative humidity; 85 % d’humidité relative", 0.85),
        (lambda text: read_count(text, 0), "1,000; 1 000; 1k; 1 thousand; 1,000e3", 1000),
    ],
)
def test_spellings_of_one_value(read, texts, value):
    assert {read(text) for text in texts.split("; ")} == {value}


@pytest.mark.parametrize(
    ("read", "text", "said"),
    [
        (quantities.read_amount, "5,000 km", "ambiguous"),
        (quantities.read_amount, "5,000 device-hours", "ambiguous"),
        (quantities.read_amount, "1,500 million cycles", "ambiguous"),
        (quantities.read_amount, "5m cycles", "several meanings"),
        (quantities.read_amount, "5k", "no unit"),
        (quantities.read_amount, "77 x 1000 h", "one number"),
        (quantities.read_amount, "5 1000 h", "one number"),
        (quantities.read_rate, "MTBF 2e-4 /h", "not an MTBF"),
        (quantities.read_probability, "90/95", "not a probability"),
        (quantities.read_probability, "1 in 0", "not above zero"),
        (quantities.read_probability, "1 in 1.000", "ambiguous"),
        (_read_energy, "700 MeV", "unit eV"),
    ],
)
def test_what_stays_doubtful_is_refused(read, text, said):
    with pytest.raises(InputError, match=said):
        read(text)
