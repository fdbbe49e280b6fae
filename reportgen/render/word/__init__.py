"""A dossier to a Word file, through pandoc: real headings, tables, pictures and equations."""

from reportgen.render.word.conversion import word_document, write_reference

__all__ = ["word_document", "write_reference"]
