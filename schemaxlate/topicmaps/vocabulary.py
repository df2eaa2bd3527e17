"""The subject identifiers that the data model itself gives a meaning."""

from schemaxlate.common.namespaces import TMDM, XTM

SUBJECT = TMDM + "subject"
"""The type of every topic."""
TOPIC_NAME = TMDM + "topic-name"

TYPE_INSTANCE = TMDM + "type-instance"
TYPE = TMDM + "type"
INSTANCE = TMDM + "instance"

SUPERTYPE_SUBTYPE = TMDM + "supertype-subtype"
SUPERTYPE = TMDM + "supertype"
SUBTYPE = TMDM + "subtype"

# XTM 1.0 has its own identifiers for subtyping, and many maps still use them.
SUPERCLASS_SUBCLASS = XTM + "superclass-subclass"
SUPERCLASS = XTM + "superclass"
SUBCLASS = XTM + "subclass"
