"""Event logs, and tables that give each run by its start and its stop."""
