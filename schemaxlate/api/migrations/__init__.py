"""The two directions of `migrate`."""
