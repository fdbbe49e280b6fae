"""Size the components' tests, and judge the system from their results."""
