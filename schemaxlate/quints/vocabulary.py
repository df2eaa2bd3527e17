"""The identifiers that have a fixed meaning in every model.

U is the context of what holds everywhere. Q is that of what belongs to the model, such as all of these:

    x NODE_URI <iri>                        The IRI of a resource, or a subject identifier.
    t TYPE_INSTANCE INFORMATION_RESOURCE    The NODE_URIs of this topic are subject locators.
    t SUBJECT_LOCATOR <iri>                 A locator of a topic that has subject identifiers too.
    x ITEM_IDENTIFIER <iri>                 An item identifier.
    c SCOPE_MEMBER t                        A theme of the context c.
    t REIFIES x                             A reifier. In RDF, an rdf:Statement whose triple is asserted.
    tm META_TYPE TOPIC_MAP                  The topic map, which has each `tm TOPIC t` and `tm ASSOCIATION a`.
    p META_TYPE TOPIC_NAME, or OCCURRENCE   The quints with the property p are names, or occurrences.
    p OCCURRENCE_TYPE t                     p stands for t in occurrences, since t is a name type too.
    p ASSOCIATION_TYPE t                    p is a template, with a SUBJECT_ROLE and an OBJECT_ROLE.

A triple, a name, an occurrence and a binary association are one quint each. A variant is
`name VARIANT _ scope value`. Any other association is `a TYPE _ scope type`, with
`a role-type _ scope player` for each role.

The paper's model would lose some things, so SUBJECT_LOCATOR, OCCURRENCE_TYPE and TOPIC_MAP are ours, a value
keeps its spelling, and an association whose roles have reifiers or item identifiers uses no template. Its
condition for an information resource is inverted, as its own way back shows.
"""

# Contexts
U = "U"
Q = "Q"

# Properties
ASSOCIATION = "ASSOCIATION"
ASSOCIATION_TYPE = "ASSOCIATION_TYPE"
ITEM_IDENTIFIER = "ITEM_IDENTIFIER"
META_TYPE = "META_TYPE"
NODE_URI = "NODE_URI"
OBJECT_ROLE = "OBJECT_ROLE"
OCCURRENCE_TYPE = "OCCURRENCE_TYPE"
REIFIES = "REIFIES"
SCOPE_MEMBER = "SCOPE_MEMBER"
SUBJECT_LOCATOR = "SUBJECT_LOCATOR"
SUBJECT_ROLE = "SUBJECT_ROLE"
TOPIC = "TOPIC"
TYPE = "TYPE"
TYPE_INSTANCE = "TYPE_INSTANCE"
VARIANT = "VARIANT"

# Values
INFORMATION_RESOURCE = "INFORMATION_RESOURCE"
OCCURRENCE = "OCCURRENCE"
TOPIC_MAP = "TOPIC_MAP"
TOPIC_NAME = "TOPIC_NAME"

RESERVED = frozenset(name for name in dir() if name.isupper())
