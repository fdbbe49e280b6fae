"""Each row's bench conditions: its temperature, humidity and stress."""

import re
from collections.abc import Callable, Sequence
from functools import cache

from reportgen.spec.acceleration import Stress, read_humidity
from reportgen.spec.data.grid import Cell, Row, as_text
from reportgen.spec.data.records import ConditionColumn
from reportgen.spec.data.table import cells
from reportgen.spec.data.table.headings import STRESS_UNITS
from reportgen.spec.data.table.table import MOST_PROBLEMS, Table, as_yaml, require_value
from reportgen.spec.observations import NO_CONDITIONS, Conditions
from reportgen.spec.source import InputError
from reportgen.spec.values import quantities

_TEMPERATURE = re.compile(r"\d ?(?:[°º]|deg)|^-?\d{2,3} ?C$")
_TEST = re.compile(r"(?:type (?:of|d) )?(?:tests?|essais?)(?: name| type| item)?")
_EXAMPLE_UNITS = {"temperature": "°C", "stress": "V"}


def read_conditions(table: Table) -> tuple[Sequence[Conditions], dict[str, ConditionColumn]]:
    """Read each row's conditions. A bad cell is a fault only once a model needs its column."""
    _find_temperatures(table)
    columns: dict[str, ConditionColumn] = {}
    values: dict[str, list[object]] = {}
    for role in Conditions._fields:
        if role in table.columns and table.filled(role):
            values[role], columns[role] = _read_column(table, role)
        else:
            table.drop(role)
    warn_of_others(table)
    if not values:
        return [NO_CONDITIONS] * len(table.rows), {}
    shared = cache(lambda own: Conditions(**dict(zip(values, own, strict=True))))
    return list(map(shared, zip(*values.values(), strict=True))), columns


def _find_temperatures(table: Table) -> None:
    """Under a header such as Condition, the cells may show what they are."""
    if "temperature" in table.columns:
        return
    has_stress = "stress" in table.columns and not table.heading("stress").is_named
    offered = table.columns_for("stress") if has_stress else []
    for column in [*offered, *table.spare(None, "label", "stress"), *table.columns_for("lot")]:
        texts = set(map(as_text, table.filled(column)))
        if texts and all(_TEMPERATURE.search(text) for text in texts):
            if column in offered:
                del table.columns["stress"]
            table.columns["temperature"] = column
            return


def warn_of_others(table: Table) -> None:
    """Warn of further columns of conditions that vary, since no model can take them."""
    names_of_tests = [
        column
        for column in table.spare(None, "label", "time")
        if _TEST.fullmatch(table.headings[column].name)
        if not any(map(cells.is_numeric, table.filled(column)))
    ]
    for column in [*table.spare(*Conditions._fields), *names_of_tests]:
        role = table.headings[column].role or ""
        is_chosen = role in ("temperature", "humidity") and role in table.options.named_columns
        if len(table.codes(column)) > 1 and not is_chosen:
            table.warn("conditions_pooled", column=table.name(column), role=None)
        table.amend_heading(column, role="label")


def _read_column(table: Table, role: str) -> tuple[list[object], ConditionColumn]:
    read, heading = _reader(table, role), table.heading(role)
    values: list[object] = []
    faults: list[tuple[Row, InputError]] = []
    for row in table.rows:
        try:
            values.append(read(require_value(table.cell(row, role))))
        except InputError as error:
            values.append(None)
            faults += [(row, error)] if len(faults) < MOST_PROBLEMS else []
    if faults and not heading.unit and faults[0][1].cause == "this has no unit":
        faults = [(table.header, faults[0][1])]
    for other in table.spare(role):
        if not heading.is_named and not faults and role != "stress" and table.filled(other):
            remedy = f"beside file, add {table.key_for(**{role: role})}, or the same for the other"
            cause = f"column {other + 1} could hold the {role} too"
            faults.append((table.header, InputError(cause, remedy)))
    problems = [table.problem(row, role, error.cause, error.remedy) for row, error in faults]
    is_varied = len(table.codes(role) if None in values else set(values)) > 1
    return values, ConditionColumn(table.name(role), heading.is_named, is_varied, problems)


def _reader(table: Table, role: str) -> Callable[[Cell], object]:
    numbers, stated = cells.NumberColumn(table, role), table.heading(role).unit

    @cache
    def read(cell: Cell) -> object:
        number, unit = numbers.read(cell)
        unit = unit or stated or ""
        if role == "humidity":
            return read_humidity(f"{number:f} {unit or '%' * (number > 1)}")
        if not unit:
            name = as_yaml(f"{table.name(role)} ({_EXAMPLE_UNITS[role]})")
            remedy = f"give it beside file, as in 'columns: {{{role}: {name}}}'"
            raise InputError("this has no unit", remedy)
        if role == "temperature":
            return quantities.read_temperature(f"{number:f} {unit}")
        if number <= 0:
            raise InputError("this is not above zero", "write the size of the stress")
        return Stress(number, STRESS_UNITS.get(unit.lower(), unit))

    return read
