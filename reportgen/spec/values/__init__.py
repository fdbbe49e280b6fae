"""The text of one value to a number, a quantity, a date or a keyword."""
