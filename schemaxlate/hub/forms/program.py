"""The folders and built-ins that a program needs to work out forms."""

from schemaxlate.common.terms import Literal, local_name
from schemaxlate.engine.model import builtin
from schemaxlate.hub.builtins import EXPRESSIONS, NAMESPACE_OF
from schemaxlate.hub.forms.choices import can_be_entered
from schemaxlate.hub.forms.wording import LANGUAGE_RANK
from schemaxlate.hub.programs import HUB

FOLDERS = (*HUB, "hub/as-rdf", "hub/shapes/applying", "hub/wording", "hub/forms")

BUILTINS = (
    *EXPRESSIONS,
    LANGUAGE_RANK,
    builtin(
        "can-be-entered(filler)",
        "The filler is made of named classes, datatypes, lists, and the facets that SHACL has.",
        can_be_entered,
    ),
    builtin(
        "folded-name(iri; text)",
        "The text is the end of the IRI, in lower case.",
        lambda iri: [Literal(local_name(iri).lower())] if isinstance(iri, str) else [],
    ),
    NAMESPACE_OF,
)

OUTPUTS = (
    *("known-class", "class-above", "picked-individual", "caption", "stated-layout", "remark"),
    *("field-bounds", "field-domain", "field-values", "field-needs", "shape-test"),
)
