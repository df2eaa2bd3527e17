"""The ontology of Ontopoly, the editor of Ontopia, as a target and as a source."""
