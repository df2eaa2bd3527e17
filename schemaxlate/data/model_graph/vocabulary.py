"""The terms of the graph style: the paper's, and ours for what the data model has gained since.

A topic is a t-node, named by one of its identifiers. That is a subject identifier by default.
An association, a typing, a name, a variant and an occurrence are a-nodes, each with a template and members.
A role is an rdf:Statement about the member arc, with its type as the role label. A scope is an s-node.
A node with no IRI of its own is named after its content.
"""

from typing import NamedTuple

from schemaxlate.common.namespaces import RDF, SX

TMS = "http://www-db.stanford.edu/rdftmmapping/tm-schema#"
PSI = "http://www.topicmaps.org/xtm/1.0/psi1.xtm#"
EXTENSION = SX + "graph#"
GENERATED = SX + "node/"
PREFIXES = {"rdf": RDF, "tms": TMS, "psi1": PSI, "sxg": EXTENSION, "node": GENERATED}

IS_A, STATEMENT = RDF + "type", RDF + "Statement"
SUBJECT, PREDICATE, OBJECT = RDF + "subject", RDF + "predicate", RDF + "object"

T_NODE, A_NODE, S_NODE = TMS + "t", TMS + "a", TMS + "s"
MEMBER = TMS + "associationMember"
SCOPE = TMS + "associationScope"
TEMPLATE = TMS + "associationTemplate"
COMPONENT = TMS + "scopeComponent"
ROLE_LABEL = TMS + "roleLabel"
SUBJECT_IDENTIFIER = TMS + "sir"

TOPIC_MAP = EXTENSION + "TopicMap"
BASE = EXTENSION + "base"
SUBJECT_LOCATOR = EXTENSION + "subjectLocator"
ITEM_IDENTIFIER = EXTENSION + "itemIdentifier"
TYPE = EXTENSION + "type"
DATATYPE = EXTENSION + "datatype"
REIFIER = EXTENSION + "reifier"


class Characteristic(NamedTuple):
    """A kind of a-node that gives a value to an owner."""

    template: str
    owner_role: str
    value_role: str


NAME = Characteristic(PSI + "at-topic-basename", PSI + "role-topic", PSI + "role-basename")
VARIANT = Characteristic(PSI + "at-basename-variantname", PSI + "role-basename", PSI + "role-variantname")
OCCURRENCE = Characteristic(PSI + "at-topic-occurrence", PSI + "role-topic", PSI + "role-occurrence")
