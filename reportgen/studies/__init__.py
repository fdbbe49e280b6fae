"""Specs to results: which calculation, which verdict, and the reasons as data."""
