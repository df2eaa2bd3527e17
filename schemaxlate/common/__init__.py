"""What every layer shares: terms, diagnostics, and reading and writing files."""
