"""The data-file reader of release 0.1.0, for the records that it built. Never improve it.

It finds the table and its columns as that release did, and misreads what that release misread.
Numbers, dates and logs are read by today's code, where the few old rules stand behind `is_undone`.
A record exists only for a file that was accepted, so not every refusal of that release is repeated,
and a refusal gives no place and no reason.
"""

from reportgen.spec.data.first_release.bench_file import read_bench_file
from reportgen.spec.data.first_release.keys import as_then_meant
from reportgen.spec.data.first_release.values import read_values

__all__ = ["as_then_meant", "read_bench_file", "read_values"]
