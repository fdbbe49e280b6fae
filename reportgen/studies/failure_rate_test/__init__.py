"""The test of a constant failure rate (Rouzet 1972)."""

from reportgen.studies.failure_rate_test.explanation import explain
from reportgen.studies.failure_rate_test.judgement import evaluate
from reportgen.studies.failure_rate_test.resourcing import effort

__all__ = ["effort", "evaluate", "explain"]
