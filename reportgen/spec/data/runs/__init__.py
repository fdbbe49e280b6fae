"""Tables of runs: a row for each unit, or for each group of units."""
