"""A dossier to a Word file, through pandoc: real headings, tables, pictures and equations."""
