"""The `document` key of a spec."""
