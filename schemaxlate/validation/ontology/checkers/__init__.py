"""A checker for each kind of constraint that an ontology has."""

from schemaxlate.validation.ontology.checkers import axioms, classes, counts, limits, values, vocabulary

CHECKERS = (
    vocabulary.unknown_classes,
    vocabulary.unknown_properties,
    vocabulary.deprecated_terms,
    values.wrong_values,
    values.shared_values,
    limits.outside_limits,
    classes.disjoint_classes,
    counts.miscounts,
    axioms.broken_axioms,
)
"""Of two faults that are one, the graver is kept, or else the one that was found first."""
