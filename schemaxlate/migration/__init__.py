"""The plan that says how data moves, and the proof that all of it did."""
