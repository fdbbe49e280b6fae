"""The keys that several kinds of study share."""
