"""A PDF as a record: seal it with its inputs, read it back, extract from it, and sign it."""
