"""From a spec's acceleration models to the factor between bench time and time in use."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from reportgen.analysis.result import StudyWarning, new_warning
from reportgen.spec import acceleration as models
from reportgen.spec.acceleration import AccelerationModel
from reportgen.spec.source import InputError
from reportgen.spec.values.units import HOURS
from reportgen.stats.acceleration import log_arrhenius, log_power

USUAL_ENERGIES = (0.3, 1.2)  # eV (TP SdF 12, section 2.2)
_LARGEST_LOG_FACTOR = math.log(1e12)


@dataclass(frozen=True)
class Factors:
    """Each model's factor, and their product."""

    each: tuple[float, ...]
    total: float


def factors(chain: Sequence[AccelerationModel], *path: str | int) -> Factors:
    """Compute a chain's factors. An error points at the `acceleration` key under `path`."""
    logs = [_log_factor(model, 1.0) for model in chain]
    if any(abs(log) > _LARGEST_LOG_FACTOR for log in [*logs, sum(logs)]):
        raise InputError(
            "the acceleration factor is beyond 1e12 or under 1e-12",
            "check the units, the energy and the exponents",
            *path,
            "acceleration",
        )
    # A given factor is taken as written, without a trip through its logarithm.
    each = [
        model.factor if isinstance(model, models.GivenFactor) else math.exp(log)
        for model, log in zip(chain, logs, strict=True)
    ]
    return Factors(tuple(each), math.prod(each, start=1.0))


def factor_if(chain: Sequence[AccelerationModel], energy_scale: float) -> float:
    """The factor if every activation energy were multiplied by `energy_scale`."""
    return math.exp(sum(_log_factor(model, energy_scale) for model in chain))


def energies(chain: Sequence[AccelerationModel]) -> list[float]:
    """List the activation energies that a chain assumes, in eV."""
    thermal = models.Arrhenius | models.NorrisLandzberg
    return [model.activation_energy for model in chain if isinstance(model, thermal)]


def warnings(chain: Sequence[AccelerationModel], measure: str) -> Iterator[StudyWarning]:
    """Warn of models whose values are possible, but more often a mistake."""
    cycling = models.CoffinManson | models.NorrisLandzberg
    if measure == HOURS and any(isinstance(model, cycling) for model in chain):
        yield new_warning("cycling_factor_on_hours")
    least, most = USUAL_ENERGIES
    seen: set[float] = set()
    for model in dict.fromkeys(chain):
        if (log := _log_factor(model, 1.0)) < 0:
            yield new_warning("factor_under_one", model=model.model, factor=math.exp(log))
        # Solder fatigue has far lower energies, so Norris-Landzberg is not held to this range.
        if isinstance(model, models.Arrhenius) and (energy := model.activation_energy) not in seen:
            seen.add(energy)
            if not least <= energy <= most:
                yield new_warning("unusual_energy", energy=energy, least=least, most=most)


def _log_factor(model: AccelerationModel, energy_scale: float) -> float:
    match model:
        case models.Arrhenius():
            assert model.test
            return log_arrhenius(model.activation_energy * energy_scale, model.use, model.test)
        case models.HumidityPower() | models.CoffinManson():
            assert model.test
            return log_power(model.exponent, model.use, model.test)
        case models.InversePower():
            assert model.test
            return log_power(model.exponent, model.use.value, model.test.value)
        case models.NorrisLandzberg(use=use, test=test):
            return (
                log_power(model.exponent, use.swing, test.swing)
                - log_power(model.frequency_exponent, use.frequency, test.frequency)
                + log_arrhenius(model.activation_energy * energy_scale, use.maximum, test.maximum)
            )
        case models.GivenFactor():
            return math.log(model.factor)
