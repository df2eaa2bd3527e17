"""Reading, writing and following a plan."""
