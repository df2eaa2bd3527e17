"""Small data that meets one schema and breaks a requirement of another."""
