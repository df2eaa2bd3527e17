"""JSON Topic Maps: reads 1.0 and 1.1, and writes 1.1."""
