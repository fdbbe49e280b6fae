"""YAML text to plain data in which every key keeps its position."""
