"""The syntaxes that can be written, by family. The first of each is the default."""

TOPIC_MAP_SYNTAXES = ("ctm", "xtm", "ltm", "jtm", "jtm-1.0", "cxtm")
RDF_SYNTAXES = ("turtle", "rdfxml", "ntriples", "jsonld")
