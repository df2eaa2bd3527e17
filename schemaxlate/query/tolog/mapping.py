"""How tolog sees the properties of RDF that are not kept in the plain way."""

from typing import NamedTuple

from schemaxlate.common.namespaces import RDF, RDFS, SX
from schemaxlate.engine.database import Database
from schemaxlate.topicmaps.taxonomy import SUBTYPING, TYPING


class WellKnown(NamedTuple):
    forms: dict[str, str]
    name_types: dict[str, str]
    associations: dict[str, tuple[str, ...]]
    """The type, the role of the subject and that of the object."""


def well_known(choices: Database) -> WellKnown:
    """From a run of rules/hub/choices. Where a user's row gives a property a second form, the least holds."""
    forms = {iri: form.removeprefix(SX) for iri, form in sorted(choices["built-in-form"], reverse=True)}
    types: dict[str, str] = {iri: type for iri, _, type in choices["well-known-type"]}
    associations: dict[str, tuple[str, ...]] = {
        iri: (types.get(iri) or iri, *roles) for iri, *roles in choices["well-known-roles"]
    }
    for iri, terms in ((RDF + "type", TYPING), (RDFS + "subClassOf", SUBTYPING)):
        associations[iri] = tuple(identifiers[0] for identifiers in terms)
    name_types = {iri: type for iri, type in types.items() if forms.get(iri) == "name"}
    return WellKnown(forms, name_types, associations)
