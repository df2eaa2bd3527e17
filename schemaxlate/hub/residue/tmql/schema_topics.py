"""Leaves the schema's own topics out of a query that could find them."""

from schemaxlate.common.namespaces import LANGUAGE, SX, TMCL, TMDM, XTM
from schemaxlate.hub.residue.tmql.selections import ALL_TOPICS, union_of_paths


def _identified(pattern: str) -> str:
    return f'{ALL_TOPICS.text} [ . >> indicators >> atomify\n  =~ "{pattern}" ]'


SCHEMA_TOPICS = union_of_paths(
    [
        _identified(f"({TMCL}|{TMDM}).*"),
        _identified(f"({XTM.removesuffix('#')}|{LANGUAGE}).*"),
        _identified(f"{TMCL}.*|{SX}(term|language|datatype-theme)") + " >> instances",
    ]
)
"""The vocabularies and the languages, and then the types, constraints and terms."""
