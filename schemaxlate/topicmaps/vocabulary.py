"""The subject identifiers that the data model itself gives a meaning."""

from schemaxlate.common.namespaces import TMDM

TOPIC_NAME = TMDM + "topic-name"
TYPE_INSTANCE = TMDM + "type-instance"
TYPE = TMDM + "type"
INSTANCE = TMDM + "instance"
