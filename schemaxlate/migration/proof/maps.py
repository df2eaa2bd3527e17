"""The differences between a topic map and the one that its RDF gives back."""

from collections.abc import Callable, Hashable, Iterator, Mapping

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import LANGUAGE, RDFTM
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.migration.proof.round_trip import Side, gained, missing, returned
from schemaxlate.reporting.ledger import Fact
from schemaxlate.reporting.records import Difference
from schemaxlate.topicmaps.generated_roles import OBJECT_ROLES, SUBJECT_ROLES
from schemaxlate.topicmaps.languages import language_of
from schemaxlate.topicmaps.taxonomy import SUBTYPING, TYPING

_STANDARD = {older: newer for kind in (SUBTYPING, TYPING) for newer, older in kind}
"""XTM 1.0's identifiers mean what the data model's do."""
_TYPED = "Text from a syntax with no datatypes takes the datatype that the schema gives it."
_AS_TOPIC = (
    "The schema does not have its roles. RDF has a resource with a property for each, which comes back as a"
    " topic that is tied to each player."
)


def map_differences(source: Side, back: Side) -> Iterator[Difference]:
    """Each side is the conversion of one of the two maps to RDF, which has its items as facts."""
    ours, theirs = _items(source, lambda term: term), _items(back, returned)
    new = {key: fact for key, fact in theirs.items() if key not in ours}
    likenesses = {_likeness(key) for key in new}
    changed = set()
    by_topic = edges((topic, key) for key in new for topic in _topics_in(key))
    for key, fact in ours.items():
        if key in theirs:
            continue
        changed.add(_likeness(key))
        if _is_typed_anew(source, fact, key, new):
            yield source.difference(fact, "equivalent", "Text got the schema's datatype", _TYPED)
        elif parts := _spelled_out(source, fact, by_topic):
            yield source.difference(fact, "equivalent", "An association came back as a topic", _AS_TOPIC)
            for part in parts:
                new.pop(part, None)
        elif fact[0] != "topic-item" or source.fate(fact):
            yield missing(source, fact, _likeness(key) in likenesses)
    for key, fact in new.items():
        if fact[0] != "topic-item" and _likeness(key) not in changed and not back.dismissal(fact):
            yield gained(back, fact)


def _items(side: Side, renamed: Callable[[Term], Term]) -> dict[Row, Fact]:
    """By what each says, which is the same in both maps."""
    reifiers = {item for (item,) in side.facts["reifier-item"]}
    names = {row[0]: row[2:] for row in side.facts["value-item"]}
    tags = {theme: tag.text for theme, tag in side.facts["language-theme"]}

    def term(each: Term) -> Term:
        if type(each) is Items:
            return Items(sorted(map(term, each)))
        return _STANDARD.get(each) or renamed(each)

    def languages(scope: Items) -> Items:
        """Several topics may stand for one language."""
        found = ((tags.get(theme) or language_of([theme]), theme) for theme in scope)
        return Items({LANGUAGE + tag if tag else theme for tag, theme in found})

    def key(relation: str, row: Row) -> Row:
        reifier = term(row[0]) if row[0] in reifiers else None
        if relation == "value-item":
            return relation, *map(term, row[1:-1]), term(languages(row[-1])), reifier
        if relation == "variant-item":
            *name, scope = names[row[1]]
            return relation, (*map(term, name), term(languages(scope))), *map(term, row[2:])
        if relation != "association-item":
            return relation, *map(term, row)
        _, kind, roles, players, scope = row
        played = dict(zip(map(term, roles), map(term, players), strict=True))
        if term(kind) == TYPING.association[0] and not (scope or reifier) and len(played) == 2:
            return "typing-item", played.get(TYPING.lower[0]), played.get(TYPING.upper[0])
        pairs = frozenset(zip(map(term, roles), map(term, players), strict=True))
        return relation, term(kind), pairs, term(scope), reifier

    return {key(name, row): (name, row) for name in side.statements.relations for row in side.facts[name]}


def _likeness(key: Row) -> Hashable:
    """What an item still has when it comes back changed: its topics, and any text."""
    match key:
        case "value-item", _, topic, _, value, _, _:
            return topic, value.text.strip()
        case "variant-item", (topic, *_), value, _:
            return topic, value.text.strip()
        case "association-item", _, pairs, _, _:
            return frozenset(player for _, player in pairs)
        case "identifier-item", _, _, iri:
            return str(iri)
    return key


def _topics_in(key: Row) -> set[Term]:
    match key:
        case "typing-item" | "reifier-item", topic, *_:
            return {topic}
        case "association-item", _, pairs, _, reifier:
            return {reifier, *(player for _, player in pairs)}
    return set()


def _spelled_out(source: Side, fact: Fact, by_topic: Mapping[Term, list[Row]]) -> list[Row]:
    """The new items that between them say all that an association did, of the topic that stands for it."""
    if fact[0] != "association-item" or fact[1][1:3] + fact[1][4:] not in source.facts["as-resource"].members:
        return []
    item, kind, roles, players, scope = fact[1]
    links = {role: p for _, role, p in source.facts["role-link"].index((0,)).get(kind, ())}
    classes = [each for _, each in source.facts["resource-class"].index((0,)).get(kind, ())]
    wanted = {(links.get(role), player) for role, player in zip(roles, players, strict=True)}
    wanted |= {(RDFTM + "scope", theme) for theme in scope} | {(None, kind)}
    said: set[Row] = set()
    parts = []
    for key in by_topic.get(item, ()):
        match key:
            case "typing-item", _, each if each in classes:
                said.add((None, kind))
            case "association-item", each, pairs, themes, reifier if (each, reifier) == (kind, item):
                said |= {(None, kind), *((links.get(role), player) for role, player in pairs)}
                said |= {(RDFTM + "scope", theme) for theme in themes}
            case "association-item", p, pairs, (), None if (SUBJECT_ROLES + p, item) in pairs:
                said |= {(p, player) for role, player in pairs if role == OBJECT_ROLES + p}
            case "reifier-item", _:
                pass
            case _:
                continue
        parts.append(key)
    return parts if said == wanted else []


def _is_typed_anew(source: Side, fact: Fact, key: Row, new: dict[Row, Fact]) -> bool:
    values = source.facts["retyped"].index((0,)).get(fact[1][0], ()) if fact[0] == "value-item" else ()
    return any((*key[:4], value, *key[5:]) in new for _, value in values)
