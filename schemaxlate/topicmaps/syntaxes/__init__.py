"""The Topic Maps syntaxes, a module or package each."""
