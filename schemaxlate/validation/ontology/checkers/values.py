"""The values of a property: literal or resource, datatype, language, pattern, and whether they are shared."""

from collections.abc import Iterator
from itertools import chain
from operator import itemgetter
from typing import NamedTuple

from schemaxlate.common.datatypes import (
    ill_formed,
    is_derived,
    is_value_of,
    is_well_formed,
    matches_regexp,
    typed_value,
)
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import LANG_STRING, STRING, Literal, Node, is_blank, is_iri
from schemaxlate.hub.expressions import inverted
from schemaxlate.reporting.ledger import Fact
from schemaxlate.validation.ontology.certainty import is_known_datatype, is_understood
from schemaxlate.validation.ontology.constraints import ValueRules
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
_TEXT, _DATATYPE = itemgetter(0), itemgetter(1)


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
            for value in _doubtful(list(map(VALUE, triples)), rules, say)
            if (flaw := _flaw(value, rules, say))
        }
        broken = {
            flaw: Rule(flaw.code, f"A value for {say.term(prop)} {flaw.wanted}", (prop,), flaw.source)
            for flaw in flaws.values()
        }
        verdicts = {}
        for value, flaw in flaws.items():
            ending = f"; a{broken[flaw].requirement[1:]}."
            if flaw.code == "malformed-value":
                ending = f", which is not a valid {say.term(value[1])}."
            category = HINT if rules.is_hint else CONTRADICTION if flaw.is_sure else MISMATCH
            verdicts[value] = broken[flaw], category, ending, (prop, value)
        for triple in triples if flaws else ():
            if triple[2] in verdicts:
                rule, category, ending, key = verdicts[triple[2]]
                yield Fault(rule, category, triple[0], say.triple(triple) + ending, CORRECT, key, triple)


def _doubtful(values: list[Node], rules: ValueRules, say: Say) -> set[Node]:
    """For speed: values of one datatype and language mostly stand or fall together."""
    kinds = set(map(type, values))
    if Literal not in kinds:
        return set(values) if rules.patterns or not rules.takes_resources else set()
    if len(kinds) > 1:
        literals: list[Node] = [each for each in values if type(each) is Literal]
        return _doubtful(literals, rules, say) | _doubtful(list({*values} - {*literals}), rules, say)
    doubtful: set[Node] = set()
    datatypes = set(map(_DATATYPE, values))
    for datatype in datatypes:
        alike = values if len(datatypes) == 1 else [each for each in values if each[1] == datatype]
        own = STRING if datatype == LANG_STRING else datatype
        depends_on_text = rules.patterns or not all(is_derived(own, each) for _, each in rules.datatypes)
        lacks_tags = datatype == LANG_STRING and not all(each[2] for each in alike)
        if depends_on_text or lacks_tags or _flaw(alike[0], rules, say):
            doubtful.update(alike)
        elif rules.datatypes and (texts := ill_formed(set(map(_TEXT, alike)), own)):
            doubtful.update(each for each in alike if each[0] in texts)
    return doubtful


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
        held = list(chain.from_iterable(map(world.nodes_at, backwards)))
        if len(set(held)) == len(held):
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
