"""The syntaxes that can be written, by family. The first of each is the default."""

TOPIC_MAP_SYNTAXES = ("ctm", "xtm", "ltm", "jtm", "cxtm")
RDF_SYNTAXES = ("turtle", "rdfxml", "ntriples", "jsonld")
