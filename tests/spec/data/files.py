"""Small data files for tests, and what was read from them."""

import io

import openpyxl
import pytest


def totals(result):
    """Units, failures and time on the bench."""
    units = sum(unit["units"] for unit in result["data"]["units"])
    return units, result["failures"], pytest.approx(result["test_time"])


def warnings(result):
    return {warning["code"]: warning["message"] for warning in result["warnings"]}


def lines(text):
    """A file written on one line, with | between its rows."""
    return text.replace("|", "\n") + "\n"


def workbook(rows, change=lambda sheet: None):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.title = "Bench"
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(file)
    return file.getvalue()
