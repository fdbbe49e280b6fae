"""A file of running times and failures, whether it is an event log or a table of runs."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from reportgen.spec.data.first_release.event_log import read_log
from reportgen.spec.data.first_release.refusal import require
from reportgen.spec.data.first_release.run_table import read_runs
from reportgen.spec.data.first_release.table import open_table, roles_in
from reportgen.spec.data.grid import Row
from reportgen.spec.data.options import DataFile
from reportgen.spec.data.records import BenchData, Note


def read_bench_file(options: DataFile, fails_once: bool, needs_dates: bool) -> BenchData:
    table = open_table(options, _header)
    if _is_log(table.columns):
        data = read_log(table, fails_once, needs_dates)
    else:
        require(not (options.as_of or options.time_zone or options.date_format))
        data = read_runs(table, fails_once)
    require(data.time and all(failure.time != 0 for failure in data.counted))
    if excluded := sum(failure.count for failure in data.failures if not failure.counted):
        notes = [Note("failures_not_counted", {"count": excluded}), *data.origin.notes]
        return replace(data, origin=table.origin(notes))
    return data


def _is_log(roles: Collection[str]) -> bool:
    if "event" in roles:
        return any(role in roles for role in ("date", "reading", "time"))
    return "status" in roles and "date" in roles and "failures" not in roles


def _header(rows: Sequence[Row], options: DataFile) -> int | None:
    for index, row in enumerate(rows):
        roles = roles_in(row.cells, options)
        if _is_log(roles) or ("time" in roles and ("failures" in roles or "status" in roles)):
            return index
    return None
