"""XML Topic Maps: reads 1.0, 2.0 and 2.1, and writes 2.0."""
