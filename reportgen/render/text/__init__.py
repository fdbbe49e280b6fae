"""Words and numbers as they are printed: templates, languages and number formats."""
