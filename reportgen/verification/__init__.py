"""Check a stored record, by taking its inputs through the pipeline again."""
