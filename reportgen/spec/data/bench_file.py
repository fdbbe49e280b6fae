"""A file of running times and failures, whether it is an event log or a table of runs."""

from collections.abc import Collection, Sequence

from reportgen.spec.data.event_log import read_log
from reportgen.spec.data.options import DataFile
from reportgen.spec.data.records import BenchData
from reportgen.spec.data.run_table import read_runs
from reportgen.spec.data.table import open_table, roles_in
from reportgen.spec.data.text_grid import Row
from reportgen.spec.source import InputError

_WANTED = "a log needs date, unit and event; runs need unit, time (h) and failures"


def read_bench_file(options: DataFile, fails_once: bool, needs_dates: bool) -> BenchData:
    table = open_table(options, _header, _WANTED)
    if _is_log(table.columns):
        data = read_log(table, fails_once, needs_dates)
    else:
        for key in ("as_of", "time_zone", "date_format"):
            if getattr(options, key):
                raise InputError("this file is a table of runs, not a log", "remove this key", key)
        data = read_runs(table, fails_once)
    if not data.time:
        table.refuse(table.rows[-1][0], 0, "no unit has any running time", "check the file")
    for failure in data.counted:
        if failure.time == 0:
            cause = "this failure comes before any running time"
            table.refuse(failure.row, "event", cause, "correct its date, or mark it as not counted")
    return data


def _is_log(roles: Collection[str]) -> bool:
    if "event" in roles:
        return any(role in roles for role in ("date", "reading", "time"))
    return "status" in roles and "date" in roles and "failures" not in roles


def _header(rows: Sequence[Row], options: DataFile) -> int | None:
    for index, (_, cells) in enumerate(rows):
        roles = roles_in(cells, options)
        if _is_log(roles) or ("time" in roles and ("failures" in roles or "status" in roles)):
            return index
    return None
