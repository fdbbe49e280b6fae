  # What does this sample say of the fraction that fails?
  - id: sample
    kind: proportion_estimate
    results:
      tested: 200
      failures: 2
    requirement:             # Remove these lines for the bounds alone.
      at_most: 3 %           # The fraction failing: a reliability of 97 %.
      confidence: 90 %
    # confidence_levels: [80 %, 90 %, 99 %]  # The rows of the table of bounds.
