"""The codes whose severity a user may set. `not-checked` is not among them: it says nothing of the data."""

CODES = (
    "deprecated-term",
    # RDF
    *("unknown-class", "unknown-property", "outside-domain", "outside-range", "value-count"),
    *("wrong-kind-of-value", "wrong-language"),
    # Shapes
    *("wrong-class", "value-out-of-bounds", "wrong-length", "repeated-language", "values-disagree"),
    *("shape-mismatch", "property-not-allowed", "value-missing", "value-not-listed", "sparql-constraint"),
    # TMCL
    *("undeclared-type", "types-overlap", "abstract-type", "identifier-count", "name-count", "variant-count"),
    *("occurrence-count", "role-count", "association-role-count", "theme-count", "required-scope"),
    *("reifier-count", "name-not-allowed", "variant-not-allowed", "occurrence-not-allowed"),
    *("role-not-allowed", "association-role-not-allowed", "theme-not-allowed", "role-combination"),
    *("reifier-type", "topic-reifies", "wrong-datatype", "malformed-value", "value-not-unique"),
    *("regexp-mismatch", "denied", "requirement-unmet"),
    # OSL
    *("osl-no-class", "osl-other-class", "osl-superclass", "osl-too-few", "osl-too-many", "osl-unmatched"),
    *("osl-scope", "osl-internal", "osl-player"),
)
