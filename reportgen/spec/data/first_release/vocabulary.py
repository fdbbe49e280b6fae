"""The headers and words that data files use, in English and French, without case or accents."""

import re
import unicodedata

from reportgen.spec.data.table.vocabulary import meanings, words_of
from reportgen.spec.values.units import plain_unit

# Where two columns could play one part, the earlier name wins.
_HEADERS = {
    "date": "date time, date and time, datetime, timestamp, date heure, date et heure, "
    "horodatage, date, jour, day, when",
    "clock": "clock, time of day, heure, horaire",
    "reading": "reading, meter, hour meter, hourmeter, meter reading, counter, odometer, "
    "cycle count, cycle counter, compteur, compteur horaire, horametre, releve, index horaire, "
    "this unit s time, duree de cette unite",
    "unit": "unit, unite, unit id, unit no, unit number, serial, serial number, serial no, sn, "
    "s n, numero de serie, n de serie, no de serie, equipment, equipement, device, appareil, "
    "specimen, sample, echantillon, item, part, piece, name, nom, id, no, n, numero, number, index",
    "units": "units, unites, number of units, nombre d unites, nb unites, quantity, qty, "
    "quantite, effectif",
    "event": "event, evenement, event type, type d evenement, start stop or failure, "
    "demarrage arret ou defaillance",
    "status": "status, statut, state, etat, result, resultat, type",
    "counted": "counted, counts, count, relevant, chargeable, comptee, compte, comptees, "
    "comptabilisee, retenue, imputable",
    "reason": "reason, motif, raison, justification",
    "comment": "comment, comments, note, notes, remark, remarks, commentaire, commentaires, "
    "remarque, remarques, observation, observations",
    "cause": "cause, root cause, failure cause, cause racine",
    "action": "corrective action, action corrective, action, correction",
    "time": "time, temps, duration, duree, running time, run time, runtime, operating time, "
    "test time, temps de fonctionnement, duree de fonctionnement, duree d essai, temps d essai, "
    "running, operating, test, age, life, elapsed, elapsed time, distance",
    "failures": "failures, failure, defaillances, defaillance, pannes, panne, failed, "
    "number of failures, failure count, nombre de defaillances, nb defaillances, "
    "nb de defaillances, nombre de pannes, nb pannes",
    "value": "value, values, valeur, valeurs, measurement, measurements, mesure, mesures",
}
_ROLES = {
    name: (role, rank)
    for role, names in _HEADERS.items()
    for rank, name in enumerate(names.split(", "))
}
_LAST_RANK = 99


# The words that may stand for the number of failures in a table of runs.
HAS_FAILED = meanings(
    yes="yes, y, true, oui, vrai, failed, fail, failure, f, defaillant, defaillance, panne",
    no="no, n, false, non, faux, none, aucune, suspended, suspension, s, censored, survived, "
    "ok, pass, passed, running, suspendu, censure",
)


def split_header(header: str) -> tuple[str, str | None]:
    """Return a header's words and its unit: `Time (h)`, `time_h`, `Durée en heures`."""
    header = unicodedata.normalize("NFC", header)
    if bracketed := re.fullmatch(
        r"(.*?)[(\[]\s*(?:in |en )?([^()\[\]]+?)\s*[)\]]\W*", header, re.S
    ):
        # The operator's sheet of an accelerated test says "bench h".
        return words_of(bracketed[1]), re.sub(r"(?i)^bench\s|\sde\sbanc$", "", bracketed[2])
    words = words_of(header)
    name, _, last = words.rpartition(" ")
    # Alone, only these are plainly units: `start` and `tour` may be anything.
    alone = ("hours", "heures", "hrs", "h", "minutes", "days", "jours", "cycles", "km", "miles")
    if words not in _ROLES and plain_unit(last) and (name or last in alone):
        return re.sub(r" (in|en)$", "", name), last
    return words, None


def role_of(header: str) -> tuple[str, int] | None:
    """What a column holds, and how sure its name makes that (0 is surest)."""
    name, unit = split_header(header)
    if unit == "s" and f"{name}s" in _ROLES:
        return _ROLES[f"{name}s"]  # "Failure(s)"
    if not name and unit and plain_unit(unit):
        return "time", _LAST_RANK
    return _ROLES.get(name) or (("unit", _LAST_RANK) if header.strip() == "#" else None)
