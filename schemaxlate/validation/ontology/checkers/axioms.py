"""The axioms that are neither a domain, a range nor a plain cardinality."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import combinations, product

from schemaxlate.common.terms import Literal, Node, is_blank
from schemaxlate.hub.expressions import (
    ANYTHING,
    CLASS,
    PROPERTY,
    Axiom,
    Expression,
    Property,
    conjuncts,
    inverted,
    kind,
    walk,
)
from schemaxlate.reporting.ledger import Fact
from schemaxlate.validation.ontology.categories import category_of
from schemaxlate.validation.ontology.expressions import bounds_of, distinct, identity
from schemaxlate.validation.ontology.faults import ADD, CONTRADICTION, CORRECT, MISMATCH, REMOVE, Fault, Rule
from schemaxlate.validation.ontology.inquiry import Inquiry


def broken_axioms(inquiry: Inquiry) -> Iterator[Fault]:
    for axiom, source in inquiry.constraints.axioms:
        match axiom:
            case "subclass", scope, condition:
                yield from _outside_superclass(inquiry, scope, condition, source)
            case "empty", scope:
                yield from _in_too_many(inquiry, axiom, [scope], 0, source)
            case "disjoint-classes", members:
                yield from _in_too_many(inquiry, axiom, members, 1, source)
            case "disjoint-properties", properties:
                yield from _common_values(inquiry, axiom, properties, source)
            case "key", scope, properties:
                yield from _shared_keys(inquiry, axiom, scope, properties, source)


def _rule(inquiry: Inquiry, axiom: Axiom, source: Fact, about: "Expression | None" = None) -> Rule:
    parts = list(walk(about or axiom))
    properties = {each for each, sort in parts if sort == PROPERTY and isinstance(each, str)}
    classes = {each for each, sort in parts if sort == CLASS and each in inquiry.constraints.classes}
    return Rule(
        "denied", inquiry.say.wording.axiom(axiom).rstrip("."), tuple(sorted(properties or classes)), source
    )


def _by_the_schema(rule: Rule) -> str:
    """The end of a message. Only our own opening word loses its capital."""
    first, space, rest = rule.requirement.partition(" ")
    return f"; by the schema, {first if ':' in first else first.lower()}{space}{rest}."


def _outside_superclass(
    inquiry: Inquiry, scope: Expression, condition: Expression, source: Fact
) -> Iterator[Fault]:
    """Each part of an intersection is a requirement of its own."""
    nodes = inquiry.evaluator.extension(scope)
    for part in conjuncts(condition) if nodes else ():
        if outside := nodes - inquiry.evaluator.among(nodes, part):
            rule = _rule(inquiry, ("subclass", scope, part), source, part)
            for node in outside:
                is_sure = inquiry.certainty.holds(node, scope)
                match part:
                    case "all", prop, filler:
                        yield from _stray_values(inquiry, rule, str(node), prop, filler, is_sure)
                    case _:
                        yield _unmet(inquiry, rule, str(node), part, is_sure)


def _unmet(inquiry: Inquiry, rule: Rule, node: str, part: Expression, is_sure: bool) -> Fault:
    say, remedy = inquiry.say, CORRECT
    key: tuple[Hashable, ...] = ("unmet", part)
    category, cause = category_of(inquiry, node, part, is_sure)
    if counted := bounds_of(part):
        prop, filler, least, _ = counted
        number = distinct(inquiry.evaluator.among(set(inquiry.evaluator.values(prop).get(node, ())), filler))
        that = "" if filler == ANYTHING else f" that {say.wording.inner(filler, plural=number != 1)}"
        found = f"has {say.number_of(number, prop)}{that}"
        match part:
            case "value", _, value:
                found = f"lacks {say.node(value)} among its {say.values(prop)}"
        key = ("few" if number < least else "many", prop, filler)
        remedy = ADD if number < least else REMOVE
    elif kind(part) == "one-of":
        found = "is none of those that are listed"
    elif kind(part) == "self":
        found = "is not its own value"
    elif all(sort == CLASS for _, sort in walk(part)):
        found = say.classes(inquiry.world.classes.get(node, ()))
    else:
        found = "does not fit"
    return Fault(
        rule, category, node, f"{say.who(node)} {found}{_by_the_schema(rule)}", remedy, key, cause=cause
    )


def _stray_values(
    inquiry: Inquiry, rule: Rule, node: str, prop: Property, filler: Expression, is_sure: bool
) -> Iterator[Fault]:
    """One for each value, which is one with any fault of that value against its property's range."""
    world, say = inquiry.world, inquiry.say
    values = set(inquiry.evaluator.values(prop)[node])
    for value in values - inquiry.evaluator.among(values, filler):
        triple, end = next(world.triples_between(node, inquiry.constraints.ends_under(prop), value))
        category, cause = category_of(inquiry, value, filler, is_sure)
        if isinstance(value, Literal):
            message = say.triple(triple)
        else:
            which = "value" if isinstance(end, str) else "subject"
            message = f"{say.triple(triple)}, and the {which} {say.classes(world.classes.get(value, ()))}"
        yield Fault(
            rule,
            category,
            node,
            f"{message}{_by_the_schema(rule)}",
            CORRECT,
            (triple[1], value),
            triple,
            cause,
            (value,),
        )


def _in_too_many(
    inquiry: Inquiry, axiom: Axiom, members: Sequence[Expression], most: int, source: Fact
) -> Iterator[Fault]:
    memberships: dict[Node, list[Expression]] = defaultdict(list)
    for member in members:
        for node in inquiry.evaluator.extension(member):
            memberships[node].append(member)
    for node, found in memberships.items():
        if len(found) > most:
            rule = _rule(inquiry, axiom, source)
            is_sure = sum(inquiry.certainty.holds(node, each) for each in found) > most
            clauses = " and ".join(map(inquiry.say.wording.inner, found[:2]))
            message = f"{inquiry.say.who(node)} {clauses}{_by_the_schema(rule)}"
            yield Fault(rule, CONTRADICTION if is_sure else MISMATCH, str(node), message, CORRECT, (axiom,))


def _common_values(
    inquiry: Inquiry, axiom: Axiom, properties: Sequence[Property], source: Fact
) -> Iterator[Fault]:
    world, say = inquiry.world, inquiry.say
    for one, other in combinations(properties, 2):
        values, others = inquiry.evaluator.values(one), inquiry.evaluator.values(other)
        for node in (values.keys() & others.keys()) - world.individuals.terms:
            theirs = set(map(identity, others[node]))
            for value in (each for each in values[node] if identity(each) in theirs):
                # An asymmetric property that goes both ways is one fault, and not one at each end.
                if other == inverted(one) and repr(value) < repr(node):
                    continue
                rule = _rule(inquiry, axiom, source)
                triple, _ = next(world.triples_between(node, inquiry.constraints.ends_under(one), value))
                also = f"and that is so for {say.wording.property(other)} too"
                message = f"{say.triple(triple)}, {also}{_by_the_schema(rule)}"
                yield Fault(
                    rule,
                    CONTRADICTION,
                    str(node),
                    message,
                    CORRECT,
                    (one, other, value),
                    triple,
                    related=(value,),
                )


def _shared_keys(
    inquiry: Inquiry, axiom: Axiom, scope: Expression, properties: Sequence[Property], source: Fact
) -> Iterator[Fault]:
    """Of those that share a key, one is not at fault."""
    say, columns = inquiry.say, [inquiry.evaluator.values(each) for each in properties]
    candidates = set(columns[0]) if columns else inquiry.evaluator.extension(scope)
    nodes = inquiry.evaluator.among(candidates - inquiry.world.individuals.terms, scope)
    holders: dict[tuple[object, ...], str] = {}
    for node in sorted(map(str, nodes), key=lambda each: (is_blank(each), each)):
        for values in product(*(column.get(node, ()) for column in columns)):
            if (first := holders.setdefault(tuple(map(identity, values)), node)) != node:
                rule = _rule(inquiry, axiom, source)
                is_named = not any(map(is_blank, (node, *values)))
                is_sure = is_named and all(inquiry.certainty.holds(each, scope) for each in (node, first))
                shared = say.few([say.node(each) for each in values], "and")
                message = f"{say.who(node)} and {say.node(first)} both have {shared}{_by_the_schema(rule)}"
                remedy = "Change one value, or join the two with owl:sameAs if they are one."
                yield Fault(
                    rule,
                    CONTRADICTION if is_sure else MISMATCH,
                    node,
                    message,
                    remedy,
                    (axiom,),
                    related=(first,),
                )
                break
