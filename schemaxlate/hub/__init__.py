"""The one language that every schema passes through. docs/reference/hub.md defines it."""
