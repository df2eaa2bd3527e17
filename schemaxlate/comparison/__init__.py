"""The changes between two schemas, and their witnesses."""
