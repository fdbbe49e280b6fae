"""What a page loads: fonts, colours, pictures and typeset formulas."""
