"""The constraint components of SHACL Core, grouped and numbered as in section 4 of the Recommendation.

A checker is given many focus nodes at once, and takes time in step with those, not with the whole graph.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache, partial
from itertools import chain, filterfalse
from typing import NamedTuple, Protocol

from schemaxlate.common.datatypes.term_tests import compare, term_test
from schemaxlate.common.namespaces import SH
from schemaxlate.common.terms import Literal, Node
from schemaxlate.validation.ontology.faults import CONTRADICTION, MISMATCH, MISSING
from schemaxlate.validation.shapes.data import DataGraph, Values
from schemaxlate.validation.shapes.model import Breach, Constraint


class Judgement(Protocol):
    data: DataGraph

    def failing(self, shape: str, nodes: set[Node]) -> set[Node]: ...


class Case(NamedTuple):
    """What a checker is given."""

    judgement: Judgement
    constraint: Constraint
    focus_nodes: set[Node]
    values: Values

    def value_nodes(self) -> set[Node]:
        return set(chain.from_iterable(self.values.values()))

    def failing(self, nodes: set[Node]) -> list[set[Node]]:
        """For each nested shape, those that do not conform to it."""
        return [self.judgement.failing(shape, nodes) for shape in self.constraint.nested]

    def others(self) -> Values:
        """The values of the property that a pair is made with."""
        return self.judgement.data.values(self.constraint.value, self.focus_nodes)

    @property
    def limit(self) -> int:
        return int(self.constraint.value.text)


Checker = Callable[[Case], Iterable[Breach]]


def _of_each_value(wrong_among: Callable[[Case, set[Node]], set[Node]]) -> Checker:
    """For a component that judges a value alone. Each is judged once, however many nodes have it."""

    def check(case: Case) -> list[Breach]:
        wrong = wrong_among(case, case.value_nodes())
        holders = case.values.items() if wrong else ()
        return [Breach(node, value) for node, values in holders for value in values if value in wrong]

    return check


_term_test = lru_cache(maxsize=4096)(term_test)


@_of_each_value
def _term(case: Case, values: set[Node]) -> set[Node]:
    return set(filterfalse(_term_test(case.constraint.parameter, case.constraint.argument), values))


@_of_each_value
def _class(case: Case, values: set[Node]) -> set[Node]:
    return values - case.judgement.data.instances(case.constraint.value)


def _min_count(case: Case) -> Iterable[Breach]:
    least = case.limit
    enough = {node for node, values in case.values.items() if len(values) >= least}
    return map(Breach, case.focus_nodes - enough if least > 0 else ())


def _max_count(case: Case) -> Iterable[Breach]:
    most = case.limit
    return (Breach(node) for node, values in case.values.items() if len(values) > most)


def _unique_lang(case: Case) -> Iterator[Breach]:
    for node, values in case.values.items():
        if len(values) > 1:
            tags = Counter(each.language for each in values if isinstance(each, Literal) and each.language)
            yield from (Breach(node, detail=tag) for tag, number in tags.items() if number > 1)


def _equals(case: Case) -> Iterator[Breach]:
    others = case.others()
    for node in case.values.keys() | others.keys():
        yield from (Breach(node, each) for each in {*case.values.get(node, ())} ^ {*others.get(node, ())})


def _disjoint(case: Case) -> Iterator[Breach]:
    for node, others in case.others().items():
        yield from (Breach(node, each) for each in {*case.values.get(node, ())} & {*others})


def _ordered(allowed: tuple[int, ...], case: Case) -> Iterator[Breach]:
    for node, others in case.others().items():
        for value in case.values.get(node, ()):
            yield from (
                Breach(node, value, detail=each) for each in others if compare(value, each) not in allowed
            )


@_of_each_value
def _not(case: Case, values: set[Node]) -> set[Node]:
    return values.difference(*case.failing(values))


@_of_each_value
def _all(case: Case, values: set[Node]) -> set[Node]:
    return set().union(*case.failing(values))


@_of_each_value
def _or(case: Case, values: set[Node]) -> set[Node]:
    for shape in case.constraint.nested:
        values = case.judgement.failing(shape, values)
    return values


@_of_each_value
def _xone(case: Case, values: set[Node]) -> set[Node]:
    fits = Counter(chain.from_iterable(values - failing for failing in case.failing(values)))
    return {value for value in values if fits[value] != 1}


def _qualified(is_minimum: bool, case: Case) -> Iterator[Breach]:
    values, limit = case.value_nodes(), case.limit
    own, *siblings = case.failing(values)
    counted = (values - own).intersection(*siblings)
    for node in case.focus_nodes:
        number = len(counted.intersection(case.values.get(node, ())))
        if number < limit if is_minimum else number > limit:
            yield Breach(node, detail=number)


def _closed(case: Case) -> Iterator[Breach]:
    allowed, statements = case.constraint.argument, case.judgement.data.by_subject
    for node, values in case.values.items():
        for value in values:
            yield from (
                Breach(node, o, p, value) for _, p, o in statements.get(value, ()) if p not in allowed
            )


def _has_value(case: Case) -> Iterable[Breach]:
    wanted = case.constraint.value
    return map(Breach, case.focus_nodes - {node for node, values in case.values.items() if wanted in values})


class Component(NamedTuple):
    check: Checker
    code: str
    category: str
    """Of most of its findings. `wording` knows the exceptions."""


_TABLE = {
    # 4.1 Value type
    "class": Component(_class, "wrong-class", MISMATCH),
    "datatype": Component(_term, "wrong-datatype", CONTRADICTION),
    "nodeKind": Component(_term, "wrong-kind-of-value", MISMATCH),
    # 4.2 Cardinality
    "minCount": Component(_min_count, "value-count", MISSING),
    "maxCount": Component(_max_count, "value-count", CONTRADICTION),
    # 4.3 Value range
    "minExclusive": Component(_term, "value-out-of-bounds", CONTRADICTION),
    "minInclusive": Component(_term, "value-out-of-bounds", CONTRADICTION),
    "maxExclusive": Component(_term, "value-out-of-bounds", CONTRADICTION),
    "maxInclusive": Component(_term, "value-out-of-bounds", CONTRADICTION),
    # 4.4 String-based
    "minLength": Component(_term, "wrong-length", CONTRADICTION),
    "maxLength": Component(_term, "wrong-length", CONTRADICTION),
    "pattern": Component(_term, "regexp-mismatch", CONTRADICTION),
    "languageIn": Component(_term, "wrong-language", CONTRADICTION),
    "uniqueLang": Component(_unique_lang, "repeated-language", CONTRADICTION),
    # 4.5 Property pair
    "equals": Component(_equals, "values-disagree", MISSING),
    "disjoint": Component(_disjoint, "values-disagree", CONTRADICTION),
    "lessThan": Component(partial(_ordered, (-1,)), "values-disagree", CONTRADICTION),
    "lessThanOrEquals": Component(partial(_ordered, (-1, 0)), "values-disagree", CONTRADICTION),
    # 4.6 Logical
    "not": Component(_not, "shape-mismatch", MISMATCH),
    "and": Component(_all, "shape-mismatch", MISMATCH),
    "or": Component(_or, "shape-mismatch", MISMATCH),
    "xone": Component(_xone, "shape-mismatch", MISMATCH),
    # 4.7 Shape-based
    "node": Component(_all, "shape-mismatch", MISMATCH),
    "property": Component(_all, "shape-mismatch", MISMATCH),
    "qualifiedMinCount": Component(partial(_qualified, True), "value-count", MISSING),
    "qualifiedMaxCount": Component(partial(_qualified, False), "value-count", CONTRADICTION),
    # 4.8 Other
    "closed": Component(_closed, "property-not-allowed", MISMATCH),
    "hasValue": Component(_has_value, "value-missing", MISSING),
    "in": Component(_term, "value-not-listed", CONTRADICTION),
}
COMPONENTS = {SH + name: component for name, component in _TABLE.items()}
