"""RDF syntaxes, imports and catalogs."""
