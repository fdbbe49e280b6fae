"""Acceleration factors: the hours of use that one bench hour stands for.

Each function returns the factor's logarithm, which stays finite for any input.
"""

import math

BOLTZMANN = 8.617333262e-5  # eV/K


def log_arrhenius(activation_energy: float, use_kelvins: float, test_kelvins: float) -> float:
    """The effect of temperature, for an activation energy in eV."""
    return activation_energy / BOLTZMANN * (1 / use_kelvins - 1 / test_kelvins)


def log_power(exponent: float, use: float, test: float) -> float:
    """Humidity (Peck), inverse power and Coffin-Manson: (test/use) to a power."""
    return exponent * math.log(test / use)
