"""Instance data between RDF and Topic Maps, in each style, and the Q model."""
