"""A bench’s own files to plain records: event logs, runs and columns of values."""
