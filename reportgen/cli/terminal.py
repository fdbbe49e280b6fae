"""Print the templates' HTML on a terminal, so that it says what the PDF says."""

import re
from html.parser import HTMLParser

from rich import box
from rich.console import Console, JustifyMethod
from rich.table import Table
from rich.text import Text

_BLOCKS = {"h2": "bold", "p": "", "caption": "italic"}


def print_html(html: str) -> None:
    _Printer(Console(highlight=False)).feed(html)


class _Printer(HTMLParser):
    def __init__(self, console: Console) -> None:
        super().__init__()
        self._console = console
        self._text = ""
        self._rows: list[list[Text]] = []
        self._word_columns: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "table":
            self._rows = []
            self._word_columns = (dict(attrs).get("class") or "").split()
        elif tag == "tr":
            self._rows.append([])
        elif tag == "br":
            self._text += " "

    def handle_data(self, data: str) -> None:
        self._text += data

    def handle_endtag(self, tag: str) -> None:
        if tag in _BLOCKS:
            self._console.print(self._take_text(), style=_BLOCKS[tag])
        elif tag in ("td", "th"):
            self._rows[-1].append(self._take_text())
        elif tag == "table":
            self._print_table()
        elif tag == "div":
            self._console.print()

    def _take_text(self) -> Text:
        # Many terminals' fonts lack the narrow space; the ordinary no-break one is safe.
        text = re.sub(r"[ \n]+", " ", self._text).strip().replace("\u202f", "\u00a0")
        self._text = ""
        return Text(text)

    def _print_table(self) -> None:
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
        for number, heading in enumerate(self._rows[0], start=1):
            words = f"words-{number}" in self._word_columns
            cells = (row[number - 1].plain for row in self._rows)
            longest_word = max(len(word) for cell in cells for word in cell.split(" "))
            justify: JustifyMethod = "left" if words else "right"
            table.add_column(heading, justify=justify, min_width=min(longest_word, 24))
        for row in self._rows[1:]:
            table.add_row(*row)
        self._console.print(table, crop=False)
        self._console.print()
