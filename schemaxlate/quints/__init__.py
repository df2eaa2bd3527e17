"""The Q model (Garshol, 2005): one model of quints that holds RDF graphs and topic maps alike."""
