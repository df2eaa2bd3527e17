"""Writes JTM 1.1, a line to each name, occurrence and role."""

import json
import re
from collections.abc import Iterable

from schemaxlate.common.iris import relative
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import ANY_URI, STRING
from schemaxlate.topicmaps.losses import Loss
from schemaxlate.topicmaps.model import Association, Name, Occurrence, Reifiable, Topic, TopicMap, Variant
from schemaxlate.topicmaps.syntaxes.loss_log import LossLog
from schemaxlate.topicmaps.vocabulary import TOPIC_NAME

_Object = dict[str, object]

_PREFIX = re.compile(r"[A-Za-z_][A-Za-z0-9_.-]*")
_ON_LINES_OF_THEIR_OWN = {"topics", "associations", "names", "occurrences", "variants", "roles"}
_inline = json.JSONEncoder(ensure_ascii=False).encode


def write(topic_map: TopicMap, losses: list[Loss]) -> str:
    return Writer(topic_map, losses).text()


def _laid_out(item: _Object, indent: str) -> str:
    if indent and _ON_LINES_OF_THEIR_OWN.isdisjoint(item):
        return _inline(item)
    members = []
    for key, value in item.items():
        if key in _ON_LINES_OF_THEIR_OWN and isinstance(value, list):
            inner = indent + "    "
            text = "[\n" + ",\n".join(inner + _laid_out(each, inner) for each in value) + f"\n{indent}  ]"
        else:
            text = _inline(value)
        members.append(f'{indent}  "{key}": {text}')
    return "{\n" + ",\n".join(members) + f"\n{indent}}}"


def _present(**members: object) -> _Object:
    return {key: value for key, value in members.items() if value}


class Writer:
    version = "1.1"

    def __init__(self, topic_map: TopicMap, losses: list[Loss]) -> None:
        self._map = topic_map
        self._losses = LossLog(losses)
        self._prefix_of = {
            namespace: prefix
            for prefix, namespace in sorted(topic_map.prefixes.items())
            if _PREFIX.fullmatch(prefix) and prefix != "xsd"
        } | {XSD: "xsd"}
        self._used_prefixes: dict[str, str] = {}
        self._references = {topic: self._reference(topic) for topic in topic_map.topics}
        self._default_name_type = topic_map.by_subject_identifier.get(TOPIC_NAME)

    def text(self) -> str:
        content = self._reifiable(self._map) | _present(
            topics=[self._topic(topic) for topic in self._map.topics],
            associations=[self._association(association) for association in self._map.associations],
        )
        prefixes = dict(sorted(self._used_prefixes.items()))
        header = _present(version=self.version, item_type="topicmap", prefixes=prefixes)
        return _laid_out(header | content, "") + "\n"

    def _topic(self, topic: Topic) -> _Object:
        return _present(
            subject_identifiers=[self._abbreviated(iri) for iri in topic.subject_identifiers],
            subject_locators=[self._abbreviated(iri) for iri in topic.subject_locators],
            item_identifiers=self._item_identifiers(topic),
            instance_of=self._instance_of(topic),
            names=[self._name(name, topic) for name in topic.names],
            occurrences=[self._occurrence(occurrence, topic) for occurrence in topic.occurrences],
        )

    def _instance_of(self, topic: Topic) -> list[str]:
        return [self._references[type] for type in topic.types]

    def _name(self, name: Name, topic: Topic) -> _Object:
        type = None if name.type is self._default_name_type else self._references[name.type]
        variants = [
            self._value(variant, topic) | self._scoped(variant, variant.scope - name.scope)
            for variant in name.variants
        ]
        scoped = self._scoped(name, name.scope)
        return _present(type=type) | {"value": name.value} | scoped | _present(variants=variants)

    def _occurrence(self, occurrence: Occurrence, topic: Topic) -> _Object:
        value, scoped = self._value(occurrence, topic), self._scoped(occurrence, occurrence.scope)
        return {"type": self._references[occurrence.type], **value, **scoped}

    def _association(self, association: Association) -> _Object:
        references = self._references
        roles = [
            {"type": references[role.type], "player": references[role.player], **self._reifiable(role)}
            for role in association.roles
        ]
        scoped = self._scoped(association, association.scope)
        return {"type": references[association.type], **scoped, "roles": roles}

    def _value(self, item: Occurrence | Variant, topic: Topic) -> _Object:
        self._losses.check_iri(item, topic)
        if item.datatype == STRING:
            return {"value": item.value}
        looks_abbreviated = item.datatype == ANY_URI and item.value.startswith("[")
        value = "./" + item.value if looks_abbreviated else item.value
        return {"value": value, "datatype": self._abbreviated(item.datatype)}

    def _scoped(self, item: Reifiable, scope: Iterable[Topic]) -> _Object:
        return _present(scope=sorted(self._references[theme] for theme in scope)) | self._reifiable(item)

    def _reifiable(self, item: Reifiable) -> _Object:
        reifier = item.reifier and self._references[item.reifier]
        return _present(reifier=reifier, item_identifiers=self._item_identifiers(item))

    def _item_identifiers(self, item: Topic | Reifiable) -> list[str]:
        references = (relative(self._map.base, iri) for iri in item.item_identifiers)
        return ["./" + each if each.startswith("[") else each for each in references]

    def _reference(self, topic: Topic) -> str:
        if topic.subject_identifiers:
            return "si:" + self._abbreviated(topic.identifier)
        if topic.subject_locators:
            return "sl:" + self._abbreviated(topic.identifier)
        return "ii:" + min(self._item_identifiers(topic))

    def _abbreviated(self, iri: str) -> str:
        split = max(iri.rfind("#"), iri.rfind("/")) + 1
        prefix = self._prefix_of.get(iri[:split])
        if prefix is None or not 0 < split < len(iri):
            return iri
        self._used_prefixes[prefix] = iri[:split]
        return f"[{prefix}:{iri[split:]}]"
