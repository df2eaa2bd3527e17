"""XML Schema 1.1 datatypes as RDF and OWL use them. elementpath is imported only where it is needed."""

from schemaxlate.common.datatypes.derivation import is_derived
from schemaxlate.common.datatypes.facets import FACETS, facet_test
from schemaxlate.common.datatypes.matching import matches_regexp
from schemaxlate.common.datatypes.regexps import compile_regexp
from schemaxlate.common.datatypes.values import Value, ill_formed, is_value_of, is_well_formed, typed_value

__all__ = [
    "FACETS",
    "Value",
    "compile_regexp",
    "facet_test",
    "ill_formed",
    "is_derived",
    "is_value_of",
    "is_well_formed",
    "matches_regexp",
    "typed_value",
]
