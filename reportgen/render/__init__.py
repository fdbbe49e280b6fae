"""Results to words, figures, formulas and the PDF."""
