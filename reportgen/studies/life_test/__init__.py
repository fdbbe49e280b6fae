"""A Weibull life test with a known shape."""

from reportgen.studies.life_test.explanation import explain
from reportgen.studies.life_test.judgement import evaluate

__all__ = ["evaluate", "explain"]
