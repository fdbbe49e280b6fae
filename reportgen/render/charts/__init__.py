"""Charts as SVG, in the house style. Each kind of study builds its figures from these."""
