"""Seeded random maps, as awkward as the data model allows."""

from random import Random

from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import ANY_URI, STRING
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.model import Role
from schemaxlate.topicmaps.vocabulary import INSTANCE, TOPIC_NAME, TYPE, TYPE_INSTANCE
from tests.maps import BASE

FRAGMENTS = [
    *["Ann", "x", " ", "  ", "\n", "\t", "\r", "\r\n"],
    *['"', '"""', "'", "\\", "\\u0041", "\\n", "<b>", "&amp;"],
    *["]]>", "]]", "[[", "/*", "*/", "#(", "#", "%", ";", ".", "@", "{", "}"],
    *["é", "e\u0301", "日本", "😀", "\x85", "\u2028", "\xa0"],
]
NAMES = [
    *["ann", "Ann", "isa", "def", "end", "2nd", "a.b", "a."],
    *["é", "日本", "a%20b", "x-1", "$__1", "a(b)", ""],
]
NAMESPACES = ["http://example.org/", "http://example.org/ns#", "urn:x:", "http://example.org/?a=1&b="]
TYPED = [("007", "integer"), ("1.50", "decimal"), ("-1", "integer"), ("2020-01-01", "date"), ("a", "integer")]


def random_map(seed):
    return _Maker(Random(seed)).make()


class _Maker:
    def __init__(self, random):
        self.random = random
        self.builder = Builder(BASE)
        self.topics = []
        self.serial = 0

    def make(self):
        builder, random = self.builder, self.random
        # Half of the maps have nothing that LTM cannot hold, or it would never be compared.
        self.plain = random.random() < 0.5
        builder.prefixes.update(
            random.sample([("ex", NAMESPACES[0]), ("", NAMESPACES[1]), ("u", "urn:x:")], 2)
        )
        self.topics = [self.topic() for _ in range(random.randint(1, 8))]
        for topic in self.topics:
            self.describe(topic)
        for _ in self.some(4):
            self.association()
        self.mark(builder.topic_map)
        return builder.finish()

    def some(self, most):
        return range(self.random.randint(0, most))

    def any(self):
        return self.random.choice(self.topics)

    def iri(self, namespaces=NAMESPACES):
        return self.random.choice(namespaces) + self.random.choice(NAMES)

    def text(self):
        return "".join(self.random.choice(FRAGMENTS) for _ in self.some(5))

    def unique(self, stem):
        self.serial += 1
        return f"{BASE}#{stem}{self.serial}"

    def topic(self):
        builder = self.builder
        kinds = [
            lambda: builder.by_subject_identifier(self.iri()),
            lambda: builder.by_subject_locator(self.iri()),
            lambda: builder.by_item_identifier(self.iri([BASE + "#", "file:///maps/other#", NAMESPACES[0]])),
        ]
        topic = self.random.choice(kinds[:2] if self.plain else kinds)()
        for _ in self.some(2):
            builder.merge(topic, self.random.choice(kinds[:1] if self.plain else kinds)())
        return topic

    def scope(self):
        return [self.any() for _ in self.some(2)]

    def value(self):
        text, datatype = self.random.choice(TYPED)
        values = [
            (self.text(), STRING),
            (self.iri(), ANY_URI),
            (text, XSD + datatype),
            (self.text(), "urn:t"),
        ]
        return self.random.choice(values[:2] if self.plain else values)

    def mark(self, item):
        if self.random.random() < 0.15:
            self.builder.reify(item, self.builder.by_item_identifier(self.unique("reifier")))
        if not self.plain and self.random.random() < 0.03:
            self.builder.add_item_identifier(item, self.unique("item"))
        return item

    def describe(self, topic):
        builder = self.builder
        for _ in self.some(2):
            builder.add_type(topic, self.any())
        for _ in self.some(2):
            type = None if self.plain else self.random.choice([None, self.any()])
            name = self.mark(builder.add_name(topic, type, self.text(), self.scope()))
            for _ in self.some(2):
                value = (self.text(), STRING) if self.plain else self.value()
                theme = builder.by_subject_identifier("http://example.org/variant/sort")
                self.mark(builder.add_variant(name, *value, [theme, *self.scope()]))
        for _ in self.some(2):
            self.mark(builder.add_occurrence(topic, self.any(), *self.value(), self.scope()))

    def association(self):
        term = self.builder.by_subject_identifier
        if self.random.random() < 0.2:
            type, role_types = term(TYPE_INSTANCE), [term(TYPE), term(INSTANCE)]
        else:
            type, role_types = self.any(), [self.random.choice([self.any(), term(TOPIC_NAME)])]
            role_types += [self.any() for _ in self.some(2)]
        roles = [self.mark(Role(role_type, self.any())) for role_type in role_types]
        self.mark(self.builder.add_association(type, roles, self.scope()))
