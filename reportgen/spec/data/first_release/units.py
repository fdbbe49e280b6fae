"""The units of use. Months and multiples were not among them."""

from fractions import Fraction

from reportgen.spec.values.units import HOURS, folded

_TIMES = {
    "s sec secs second seconds seconde secondes": Fraction(1, 3600),
    "min mins mn minute minutes": Fraction(1, 60),
    "h hr hrs hour hours heure heures": Fraction(1),
    "d day days j jour jours": Fraction(24),
    "wk wks week weeks sem semaine semaines": Fraction(168),
    "yr yrs y year years an ans annee annees": Fraction(8760),
}
# The first name of each is the measure's own. Measures are never converted into one another.
_OTHER_MEASURES = (
    "cycles cycle cyc",
    "km kilometre kilometres kilometer kilometers",
    "miles mile mi",
    "operations operation ops op manoeuvres manoeuvre",
    "actuations actuation actionnements actionnement",
    "demands demand sollicitations sollicitation",
    "starts start demarrages demarrage",
    "revolutions revolution revs rev tours tour",
    "landings landing atterrissages atterrissage",
    "rounds round coups coup",
)
_UNITS = {name: (HOURS, size) for names, size in _TIMES.items() for name in names.split()} | {
    name: (names.split()[0], Fraction(1)) for names in _OTHER_MEASURES for name in names.split()
}


def find_unit(name: str) -> tuple[str, Fraction] | None:
    return _UNITS.get(folded(name).removesuffix("."))
