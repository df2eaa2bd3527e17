"""The rows of a schema as records, with topics in place of terms."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from schemaxlate.common.namespaces import TMCL
from schemaxlate.common.terms import Literal
from schemaxlate.engine.terms import UNBOUNDED, Term
from schemaxlate.languages.tmcl.schema import Schema
from schemaxlate.topicmaps.model import Topic
from schemaxlate.topicmaps.vocabulary import SUBJECT


@dataclass(eq=False, slots=True, kw_only=True)
class Constraint:
    """Where a kind of constraint has no such argument, a topic is tmdm:subject, which restricts nothing."""

    topic: Topic
    type: Topic
    statement: Topic
    role: Topic
    other_type: Topic
    """The type of a theme, of a reifier, or of the second player in a role combination."""
    other_role: Topic
    theme: Topic
    types: tuple[Topic, ...] = ()
    """Those that overlap, or exclude each other."""
    minimum: int = 0
    maximum: float = UNBOUNDED
    text: str = ""
    """A regular expression, a query or the IRI of a datatype."""

    def admits(self, number: int) -> bool:
        return self.minimum <= number <= self.maximum


_TOPIC_FIELDS = {
    TMCL + "constrained-topic-type": "type",
    TMCL + "constrained-construct": "type",
    TMCL + "constrained-statement": "statement",
    TMCL + "constrained-role": "role",
    TMCL + "constrained-scope": "other_type",
    TMCL + "allowed-reifier": "other_type",
    TMCL + "other-constrained-topic-type": "other_type",
    TMCL + "other-constrained-role": "other_role",
    TMCL + "constrained-scope-topic": "theme",
}
_BOUND_FIELDS = {TMCL + "card-min": "minimum", TMCL + "card-max": "maximum"}


def constraints_by_kind(schema: Schema) -> dict[str, list[Constraint]]:
    topic = schema.terms.topic
    templates: dict[str, Term] = dict(schema.facts["template"].rows)
    unrestricted = dict.fromkeys(_TOPIC_FIELDS.values(), topic(SUBJECT))
    found: dict[str, list[Constraint]] = defaultdict(list)
    for term, kind, arguments in schema.constraints:
        fields: dict[str, Any] = dict(unrestricted)
        if kind not in templates:
            fields["types"] = tuple(map(topic, arguments))
        for slot, argument in zip(templates.get(kind, ()), arguments, strict=False):
            if slot in _TOPIC_FIELDS:
                fields[_TOPIC_FIELDS[slot]] = topic(argument)
            elif slot in _BOUND_FIELDS:
                fields[_BOUND_FIELDS[slot]] = argument
            else:
                fields["text"] = argument.text if type(argument) is Literal else argument
        found[kind].append(Constraint(topic=topic(term), **fields))
    return dict(found)
