"""The Topic Maps data model (TMDM) and its syntaxes."""
