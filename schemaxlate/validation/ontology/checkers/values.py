"""The values of a property: literal or resource, datatype, language, pattern, and whether they are shared."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from schemaxlate.common.datatypes import is_derived, is_value_of, is_well_formed, matches_regexp, typed_value
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import STRING, Literal, Node, is_blank, is_iri
from schemaxlate.reporting.ledger import Fact
from schemaxlate.validation.ontology.certainty import is_known_datatype, is_understood
from schemaxlate.validation.ontology.constraints import ValueRules, inverted
from schemaxlate.validation.ontology.data import VALUE
from schemaxlate.validation.ontology.faults import (
    CONTRADICTION,
    CORRECT,
    HINT,
    MISMATCH,
    Fault,
    Rule,
)
from schemaxlate.validation.ontology.inquiry import Inquiry
from schemaxlate.validation.ontology.wording import Say

_INTEGER = XSD + "integer"


class _Flaw(NamedTuple):
    code: str
    wanted: str
    """What follows "a value for the property"."""
    source: Fact | None
    is_sure: bool


def wrong_values(inquiry: Inquiry) -> Iterator[Fault]:
    say = inquiry.say
    for prop, triples in inquiry.world.columns.items():
        if prop not in inquiry.constraints.properties:
            continue
        rules = inquiry.constraints.value_rules(prop)
        flaws = {
            value: flaw
            for value in _doubtful(set(map(VALUE, triples)), rules)
            if (flaw := _flaw(value, rules, say))
        }
        broken = {
            flaw: Rule(flaw.code, f"A value for {say.term(prop)} {flaw.wanted}", (prop,), flaw.source)
            for flaw in flaws.values()
        }
        for triple in triples if flaws else ():
            if flaw := flaws.get(triple[2]):
                rule = broken[flaw]
                message = f"{say.triple(triple)}; a{rule.requirement[1:]}."
                if flaw.code == "malformed-value":
                    message = f"{say.triple(triple)}, which is not a valid {say.term(triple[2][1])}."
                category = HINT if rules.is_hint else CONTRADICTION if flaw.is_sure else MISMATCH
                yield Fault(rule, category, triple[0], message, CORRECT, (prop, triple[2]), triple)


def _doubtful(values: set[Node], rules: ValueRules) -> set[Node]:
    """Most properties have only resources or only plain text, and ask no more than that."""
    if rules.patterns:
        return values
    if Literal not in set(map(type, values)):
        return set() if rules.takes_resources else values
    is_text = all(each == STRING for _, each in rules.datatypes) and not any(
        least for _, least, _ in rules.languages
    )
    if rules.takes_literals and is_text:
        return {value for value in values if type(value) is not Literal or value.datatype != STRING}
    return values


def _flaw(value: Node, rules: ValueRules, say: Say) -> _Flaw | None:
    """The first, since the others follow from it."""
    if not isinstance(value, Literal):
        if not rules.takes_resources:
            return _Flaw(
                "wrong-kind-of-value",
                "is a literal",
                next((fact for fact, _ in rules.datatypes), None),
                False,
            )
        return _pattern_flaw(value, rules) if rules.is_link and is_iri(value) else None
    if not rules.takes_literals:
        return _Flaw("wrong-kind-of-value", "is a resource, not a literal", None, False)
    own = STRING if value.language else value.datatype
    for fact, datatype in [*rules.datatypes, *((fact, STRING) for fact in rules.strings_only)]:
        if not (is_derived(own, datatype) or _is_integer_in(value, datatype)):
            wanted = (
                "is a string" if fact in rules.strings_only else f"is of the datatype {say.term(datatype)}"
            )
            is_sure = (
                is_understood(value)
                and is_known_datatype(datatype)
                and not is_value_of(typed_value(value), datatype)
            )
            return _Flaw("wrong-datatype", wanted, fact, is_sure)
    for fact, least, most in rules.languages:
        if not least <= bool(value.language) <= most:
            return _Flaw(
                "wrong-language", f"is text {'with' if least else 'without'} a language tag", fact, True
            )
    if value.language and not rules.languages:
        return _Flaw(
            "wrong-language", "has no language tag", next((fact for fact, _ in rules.datatypes), None), True
        )
    if rules.datatypes and not is_well_formed(value.text, own):
        return _Flaw("malformed-value", "is well formed", rules.datatypes[0][0], True)
    return _pattern_flaw(value.text, rules)


def _is_integer_in(value: Literal, datatype: str) -> bool:
    """To OWL, 51 is an xsd:nonNegativeInteger."""
    is_integer = is_derived(value.datatype, _INTEGER) and is_derived(datatype, _INTEGER)
    return is_integer and is_well_formed(value.text, datatype)


def _pattern_flaw(text: str, rules: ValueRules) -> _Flaw | None:
    for fact, pattern in rules.patterns:
        if not matches_regexp(pattern, text):
            return _Flaw("regexp-mismatch", f'matches "{pattern}"', fact, True)
    return None


def shared_values(inquiry: Inquiry) -> Iterator[Fault]:
    """An inverse-functional property's literals and addresses. One holder of each is not at fault."""
    world, say = inquiry.world, inquiry.say
    for prop, ends, source in inquiry.constraints.unique:
        backwards = frozenset(map(inverted, ends))
        if max(Counter(value for end in backwards for value in world.nodes_at(end)).values(), default=0) < 2:
            continue
        rule = Rule(
            "value-not-unique", f"No two resources share a value for {say.term(prop)}", (prop,), source
        )
        remedy = "Change one value, or join the two with owl:sameAs if they are one."
        for value, holders in world.values(backwards).items():
            first, *others = sorted(holders, key=lambda node: (is_blank(node), node))
            for node in map(str, others):
                triple, _ = next(world.triples_between(node, ends, value))
                message = f"{say.triple(triple)}, and so has {say.node(first)}; n{rule.requirement[1:]}."
                category = MISMATCH if is_blank(node) else CONTRADICTION
                yield Fault(
                    rule, category, node, message, remedy, ("shared", prop, value), triple, related=(first,)
                )
