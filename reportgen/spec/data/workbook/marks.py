"""What a sheet holds beyond the values that calamine gives."""

from dataclasses import dataclass, field

from reportgen.spec.data.grid import MOST_CELLS, MOST_ROWS, SPARE_ROWS, Cell, Place, too_large


@dataclass
class Marks:
    """One sheet's corrected cells, and the formatting that bears on its data."""

    # By row number and column index: the cells that replace calamine's.
    cells: dict[int, dict[int, Cell]] = field(default_factory=dict)
    # The struck columns of each row number.
    struck: dict[int, list[int]] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    commented_rows: set[int] = field(default_factory=set)
    merged: list[tuple[Place, Place]] = field(default_factory=list)

    def replace(self, row: int, column: int, cell: Cell | None) -> None:
        """Put a cell in place of calamine's, unless it is None."""
        if cell is not None:
            self.cells.setdefault(row, {})[column] = cell

    def strike(self, row: int, column: int) -> None:
        """Record that a cell is struck through."""
        self.struck.setdefault(row, []).append(column)


class Extent:
    """calamine lays each sheet out as a full grid, so one far cell could fill the memory."""

    def __init__(self) -> None:
        self.rows = self.columns = self._earlier_cells = 0

    def next_sheet(self) -> None:
        """Start measuring another sheet. The cells of earlier ones still count."""
        self._earlier_cells += self.rows * self.columns
        self.rows = self.columns = 0

    def reach(self, rows: int, columns: int) -> None:
        """Extend the sheet to this size, and refuse a workbook that grows too large."""
        if rows > self.rows:
            self.rows = rows
        if columns > self.columns:
            self.columns = columns
        cells = self._earlier_cells + self.rows * self.columns
        if self.rows > MOST_ROWS + SPARE_ROWS or cells > MOST_CELLS:
            raise too_large()
