"""The one language that every schema passes through. docs/hub.md defines it."""
