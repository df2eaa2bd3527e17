"""OWL/XML and OWL functional syntax: two parsers build one tree, which one mapping turns into triples."""
