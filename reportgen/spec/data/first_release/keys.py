"""The keys beside `file`."""

from reportgen.spec.data.first_release.refusal import require

_KEYS = {"file", "sheet", "columns", "unit", "decimal", "date_format", "time_zone", "as_of"}
_ROLES = {
    *("date", "clock", "reading", "unit", "event", "counted", "reason", "cause", "action"),
    *("units", "time", "failures", "value"),
}


def as_then_meant(given: dict[str, object]) -> dict[str, object]:
    """`columns: {status: event}` could only be header first, since `status` was not a role."""
    require(given.keys() <= _KEYS)
    columns = given.get("columns")
    if not isinstance(columns, dict) or columns.keys() <= _ROLES:
        return given
    turned = {role: header for header, role in columns.items() if str(role) in _ROLES}
    require(len(turned) == len(columns) and _ROLES.isdisjoint(columns))
    return given | {"columns": turned}
