"""The calculation core: numbers in, frozen results out; one method a module."""
