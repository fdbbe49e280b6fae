"""xlsx, xls and ods workbooks to sheets of cells.

calamine gives the values. A pass for each format finds what calamine leaves out.
"""

from reportgen.spec.data.workbook.reader import is_workbook, sheets

__all__ = ["is_workbook", "sheets"]
