"""The ledger, the findings, and their rendering."""
