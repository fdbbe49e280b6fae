"""Size the candidate plans, choose one, and judge the results against it."""
