"""A writer for each RDF syntax. Each takes distinct triples with canonical blank nodes and legal IRIs."""
