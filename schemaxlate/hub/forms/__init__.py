"""The form of each class, for every editor and for the preview in the report."""
