"""JSON Topic Maps: reads and writes 1.0 and 1.1."""
