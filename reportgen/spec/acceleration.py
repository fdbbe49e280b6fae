"""The `acceleration` key: models of how much faster the bench ages a unit than use does."""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

from reportgen.spec import quantities
from reportgen.spec.fields import Line, ListOf, from_text, number_between
from reportgen.spec.model import Errors, Model, one_of
from reportgen.spec.numbers import split_number
from reportgen.spec.source import InputError, quoted
from reportgen.spec.units import HOURS


@dataclass(frozen=True)
class Stress:
    """A voltage, a load, a speed: only the ratio of two in the same unit matters."""

    value: float
    unit: str


def _read_energy(text: str) -> float:
    number, unit = split_number(text, "0.7 eV")
    if unit.casefold() != "ev":
        raise InputError(f"{quoted(text)} is not in the unit eV", "write, say, 0.7 eV")
    if number <= 0:
        raise InputError(f"{quoted(text)} is not above zero", "write, say, 0.7 eV")
    return float(number)


def _read_humidity(text: str) -> float:
    share = quantities.read_share(text.upper().removesuffix("RH").removesuffix("HR"))
    if not 0 < share <= 1:
        raise InputError(f"{quoted(text)} is not a relative humidity", "write, say, 85 %")
    return float(share)


def _read_stress(text: str) -> Stress:
    number, unit = split_number(text, "24 V")
    if number <= 0:
        raise InputError(f"{quoted(text)} is not above zero", "write the size of the stress")
    if unit.replace(" ", "") in ("°C", "°F", "C", "F"):
        raise InputError(
            "a ratio of temperatures in °C or °F has no meaning",
            "use the arrhenius model for a temperature, or coffin_manson for a swing",
        )
    return Stress(float(number), unit)


def _read_frequency(text: str) -> float:
    """Return cycles a day."""
    rate = quantities.read_rate(text.replace("cycles", "").replace("cycle", ""))
    if rate.measure != HOURS or rate.written_as != "rate":
        raise InputError(f"{quoted(text)} is not a frequency", "write, say, 24 /d or 2 /h")
    return rate.value * 24


Energy = Annotated[float, from_text(_read_energy)]
Exponent = Annotated[float, number_between(0.001, 100, "2")]
Temperature = Annotated[float, from_text(quantities.read_temperature)]
Swing = Annotated[float, from_text(quantities.read_temperature_swing)]
Humidity = Annotated[float, from_text(_read_humidity)]
StressLevel = Annotated[Stress, from_text(_read_stress)]


class Arrhenius(Model):
    model: Literal["arrhenius"] = "arrhenius"
    activation_energy: Energy = Field(description="the energy for this failure mode: 0.7 eV, say")
    use: Temperature = Field(description="the temperature in use, such as 30 °C")
    test: Temperature = Field(description="the temperature on the bench, such as 85 °C")
    source: Line | None = None


class HumidityPower(Model):
    model: Literal["humidity"] = "humidity"
    exponent: Exponent = Field(description="the power of the ratio of humidities")
    use: Humidity = Field(description="the relative humidity in use, such as 60 %")
    test: Humidity = Field(description="the relative humidity on the bench, such as 85 %")
    source: Line | None = None


class InversePower(Model):
    model: Literal["inverse_power"] = "inverse_power"
    exponent: Exponent = Field(description="the power of the ratio of stresses")
    use: StressLevel = Field(description="the stress in use, such as 24 V")
    test: StressLevel = Field(description="the stress on the bench, such as 36 V")
    source: Line | None = None

    def check_one_unit(self) -> Errors:
        if self.use.unit != self.test.unit:
            yield InputError(
                f"this is in {quoted(self.test.unit)}, and use in {quoted(self.use.unit)}",
                "write both stresses in the same unit",
                "test",
            )


class CoffinManson(Model):
    model: Literal["coffin_manson"] = "coffin_manson"
    exponent: Exponent = Field(description="the power of the ratio of temperature swings")
    use: Swing = Field(description="the temperature swing in use, such as 40 K")
    test: Swing = Field(description="the temperature swing on the bench, such as 165 K")
    source: Line | None = None


class ThermalCycle(Model):
    swing: Swing = Field(description="the hottest minus the coldest temperature, such as 100 K")
    maximum: Temperature = Field(description="the hottest temperature, such as 125 °C")
    frequency: Annotated[float, from_text(_read_frequency)] = Field(
        description="the cycles in a time, such as 24 /d"
    )

    def check_coldest_point(self) -> Errors:
        if self.swing >= self.maximum:
            yield InputError(
                "the cycle would go under absolute zero", "check swing and maximum", "swing"
            )


class NorrisLandzberg(Model):
    model: Literal["norris_landzberg"] = "norris_landzberg"
    exponent: Exponent = Field(description="the power of the ratio of temperature swings")
    frequency_exponent: Annotated[float, number_between(-10, 10, "0.333")] = Field(
        description="the power of the frequency in use over the frequency on the bench"
    )
    activation_energy: Energy = Field(description="the energy for this solder, in eV")
    use: ThermalCycle = Field(description="the swing, maximum and frequency in use")
    test: ThermalCycle = Field(description="the swing, maximum and frequency on the bench")
    source: Line | None = None


class GivenFactor(Model):
    model: Literal["given"] = "given"
    factor: Annotated[float, number_between(1e-9, 1e9, "12")] = Field(
        description="the hours of use that one bench hour stands for"
    )
    source: Line | None = None


AccelerationModel = (
    Arrhenius | HumidityPower | InversePower | CoffinManson | NorrisLandzberg | GivenFactor
)
Acceleration = ListOf[Annotated[AccelerationModel, one_of("model", *AccelerationModel.__args__)]]
