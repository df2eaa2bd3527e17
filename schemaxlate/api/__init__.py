"""The public functions, a module each. Only what `schemaxlate` itself exports is public."""
