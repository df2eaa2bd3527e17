"""Writes the mapping of an ontology as RTM in Turtle, with the reason for each choice."""

from collections.abc import Mapping

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import RTM
from schemaxlate.common.terms import Literal
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import Items, Term
from schemaxlate.rdf.prefixes import Abbreviator, usable_prefixes

_INTRODUCTION = """\
# How each RDF property is kept in a topic map. Edit this, and pass it back with --mapping.
#
#   rtm:basename     a name
#   rtm:occurrence   an occurrence: a literal, or an IRI that is only an address
#   rtm:association  a tie between two topics, each in a role
#   sx:mixed         an occurrence for each literal, and an association for each resource
#
# Roles that you leave out are generated, and a property that you leave out is mapped as it is here.
"""


def write_mapping(facts: Database, prefixes: Mapping[str, str]) -> str:
    abbreviator = Abbreviator(usable_prefixes(prefixes))

    def spell(term: Term) -> str:
        return term.text if type(term) is Literal else abbreviator.spell(term)

    said = edges((prop, (key, value)) for prop, key, value in facts["mapping-entry"])
    reasons = edges(facts["mapping-reason"])
    blocks = []
    for prop in sorted(said):
        comments = ("".join(map(spell, each if type(each) is Items else [each])) for each in reasons[prop])
        entries = sorted(
            said[prop], key=lambda entry: (entry[0] != RTM + "maps-to", "object" in entry[0], entry)
        )
        body = " ;\n    ".join(f"{spell(key)} {spell(value)}" for key, value in entries)
        blocks.append("".join(f"# {comment}\n" for comment in sorted(comments)) + f"{spell(prop)} {body} .\n")
    declarations = "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in sorted(abbreviator.used.items()))
    return "\n".join([_INTRODUCTION, declarations, *blocks])
