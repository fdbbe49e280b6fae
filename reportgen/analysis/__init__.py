"""What the kinds of study share: evidence, verdicts, warnings, acceleration and tenders."""
