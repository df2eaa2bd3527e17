"""Classes and properties that the schema lacks, or has given up."""

from collections.abc import Iterator

from schemaxlate.common.graphs import edges
from schemaxlate.common.terms import Triple
from schemaxlate.reporting.wording import counted
from schemaxlate.validation.ontology.faults import DEPRECATED, UNKNOWN, Fault, Rule
from schemaxlate.validation.ontology.individuals import TYPE
from schemaxlate.validation.ontology.inquiry import Inquiry


def unknown_classes(inquiry: Inquiry) -> Iterator[Fault]:
    world, say = inquiry.world, inquiry.say
    for kind, nodes in () if inquiry.is_open else world.by_class.items():
        if world.knows(kind):
            continue
        name = say.term(kind) if isinstance(kind, str) else say.node(kind)
        rule = Rule(
            "unknown-class", f"{name} must be a class of the schema", (kind,) if isinstance(kind, str) else ()
        )
        cause = inquiry.unknown_terms.cause(kind, "class")
        for node in nodes:
            message = f"{say.who(node)} is an instance of {name}, but the schema has no such class."
            yield Fault(rule, UNKNOWN, node, message, cause.remedy, (TYPE, kind), (node, TYPE, kind), cause)


def unknown_properties(inquiry: Inquiry) -> Iterator[Fault]:
    say = inquiry.say
    for prop, triples in () if inquiry.is_open else inquiry.world.columns.items():
        if prop == TYPE or prop in inquiry.constraints.properties:
            continue
        rule = Rule("unknown-property", f"{say.term(prop)} must be a property of the schema", (prop,))
        cause = inquiry.unknown_terms.cause(prop, "property")
        for triple in triples:
            message = f"{say.triple(triple)}, but the schema has no such property."
            yield Fault(rule, UNKNOWN, triple[0], message, cause.remedy, (prop,), triple, cause)


def deprecated_terms(inquiry: Inquiry) -> Iterator[Fault]:
    """One for each term, where it is first used."""
    world, say, facts = inquiry.world, inquiry.say, inquiry.constraints.hub.facts
    successors = edges(facts["replaced-by"])
    for (term,) in facts["deprecated-term"]:
        uses: list[Triple] = [
            *world.columns.get(term, ()),
            *((each, TYPE, term) for each in world.by_class.get(term, ())),
        ]
        if uses := list(filter(world.is_stated, uses)):
            name, others = say.term(term), say.few(sorted(map(say.term, successors.get(term, ()))), "or")
            state = f"deprecated in favour of {others}" if others else "deprecated"
            message = f"{name} is {state}, and is used in {counted(len(uses), 'statement')}."
            remedy = f"Use {others} instead." if others else "See its documentation for what to use instead."
            rule = Rule(
                "deprecated-term", f"{name} is no longer used", (term,), ("deprecated-term", (term,)), True
            )
            yield Fault(rule, DEPRECATED, term, message, remedy, (DEPRECATED,), uses[0])
