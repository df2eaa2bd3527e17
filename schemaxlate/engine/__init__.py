"""A stratified Datalog with provenance. It knows no vocabulary."""
