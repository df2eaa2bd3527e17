"""The hub's `shape-has` facts, arranged as shapes and their constraints."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import product
from typing import NamedTuple

from schemaxlate.common.datatypes import typed_value
from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import RDF, SH
from schemaxlate.common.terms import Literal, Node, local_name
from schemaxlate.engine.terms import Items, Row, Term, order
from schemaxlate.hub.schema import Hub

Path = Term
Parameters = Mapping[str, Sequence[Term]]

VIOLATION, PROPERTY, SPARQL = SH + "Violation", SH + "property", SH + "sparql"
TARGETS = tuple(SH + "target" + kind for kind in ("Class", "SubjectsOf", "ObjectsOf", "Node", ""))
QUALIFIED = (SH + "qualifiedMinCount", SH + "qualifiedMaxCount")

_SPIN_CONSTRAINT = "http://spinrdf.org/spin#constraint"
"""It is taken for a constraint on the instances of its class, so that they are reported as not checked."""
_ONE_SHAPE = (SH + "not", SH + "node", PROPERTY)
_LIST_OF_SHAPES = (SH + "and", SH + "or", SH + "xone")
_SWITCHES = (SH + "closed", SH + "uniqueLang")
_VALIDATORS = (SH + "validator", SH + "nodeValidator", SH + "propertyValidator")
_NO_CONSTRAINTS = {
    RDF + "type",
    *TARGETS,
    *_VALIDATORS,
    *(SH + name for name in ("select", "ask", "parameter")),
    *(SH + name for name in ("path", "severity", "deactivated", "optional", "flags", "ignoredProperties")),
    *(SH + name for name in ("qualifiedValueShape", "qualifiedValueShapesDisjoint")),
}


@dataclass(frozen=True, eq=False)
class Constraint:
    """It is hashed by identity, which is quick."""

    shape: str
    path: Path | None
    parameter: str
    value: Term
    """As the shape states it."""
    argument: Term
    """The value, with what other parameters add to it, such as the flags of a pattern."""
    nested: tuple[str, ...] = ()
    """The shapes that it tries on the values. A qualified count has its own first, and then its siblings."""

    @property
    def fact(self) -> Row:
        return self.shape, self.parameter, self.value


class Query(NamedTuple):
    """The argument of a constraint of SHACL-SPARQL."""

    node: str
    """What has the sh:select or sh:ask."""
    component: str = SH + "SPARQLConstraintComponent"
    bindings: tuple[tuple[str, Node], ...] = ()


class Breach(NamedTuple):
    """A focus node does not meet a constraint."""

    focus: Node
    value: Node | None = None
    path: Path | None = None
    """Only where it is not that of the constraint."""
    detail: Hashable = None
    """What else tells it from the other breaches, such as the value that it was compared with."""


class NotRunnable(Exception):
    """Its text is a sentence that says why a query gives no verdict."""


class Shapes:
    def __init__(self, hub: Hub) -> None:
        self.hub = hub
        spin = [row for row in hub.facts["statement"] if row[1] == _SPIN_CONSTRAINT]
        stated = {*hub.facts["shape-has"], *spin, *((kind, SH + "targetClass", kind) for kind, _, _ in spin)}
        rows = sorted(stated, key=lambda row: order(Items(row)))
        self._parameters: dict[str, Parameters] = {
            shape: edges(pairs) for shape, pairs in edges((row[0], row[1:]) for row in rows).items()
        }
        self.constraints = cache(self._constraints)

    def all(self, node: str, parameter: str) -> Sequence[Term]:
        return self._parameters.get(node, {}).get(parameter, ())

    def one(self, node: str, parameter: str, default: Term = None) -> Term:
        return next(iter(self.all(node, parameter)), default)

    def annotations(self, node: str, prop: str) -> Sequence[Term]:
        return self._annotations.get((node, prop)) or self.all(node, prop)

    def severity(self, shape: str) -> str:
        return str(self.one(shape, SH + "severity", VIOLATION))

    @cached_property
    def targets(self) -> list[Row]:
        """The facts that give a target to a shape that has constraints."""
        return [
            (shape, kind, target)
            for kind in TARGETS
            for shape in self._parameters
            for target in self.all(shape, kind)
            if self.constraints(shape)
        ]

    @cached_property
    def references(self) -> dict[str, list[str]]:
        """The shapes that each shape tries."""
        return {
            shape: [each for constraint in self.constraints(shape) for each in constraint.nested]
            for shape in self._parameters
        }

    def _is_on(self, node: str, parameter: str) -> bool:
        """What is deactivated is no more than annotations in the hub."""
        return any(map(_is_true, self.annotations(node, parameter)))

    def _constraints(self, shape: str) -> list[Constraint]:
        if self._is_on(shape, SH + "deactivated"):
            return []
        path = self.one(shape, SH + "path")
        return [
            Constraint(shape, path, parameter, value, argument, nested)
            for parameter, values in self._parameters.get(shape, {}).items()
            if parameter not in _NO_CONSTRAINTS
            for value in values
            for argument, nested in self._arguments(shape, parameter, value)
        ]

    def _arguments(self, shape: str, parameter: str, value: Term) -> Iterator[tuple[Term, tuple[str, ...]]]:
        """One for each constraint that the value makes, with the shapes nested in it."""
        if parameter in _SWITCHES and not _is_true(value):
            return
        if parameter in _ONE_SHAPE:
            yield value, (value,)
        elif parameter in _LIST_OF_SHAPES:
            yield value, tuple(value)
        elif parameter in QUALIFIED:
            for own in self.all(shape, SH + "qualifiedValueShape"):
                yield value, (own, *self._siblings(shape, own))
        elif parameter == SH + "pattern":
            yield (value, self.one(shape, SH + "flags", Literal(""))), ()
        elif parameter == SH + "closed":
            paths = (
                path for each in self.all(shape, PROPERTY) for path in self.annotations(each, SH + "path")
            )
            yield frozenset([*paths, *self.one(shape, SH + "ignoredProperties", ())]), ()
        elif parameter == SPARQL:
            yield from () if self._is_on(value, SH + "deactivated") else [(Query(value), ())]
        elif parameter in self._components:
            for component in self._components[parameter]:
                yield from ((query, ()) for query in self._uses(component, shape, parameter, value))
        else:
            yield value, ()

    def _siblings(self, shape: str, own: str) -> list[str]:
        """4.7.3"""
        if not self._is_on(shape, SH + "qualifiedValueShapesDisjoint"):
            return []
        beside = (each for parent in self._parents.get(shape, ()) for each in self.all(parent, PROPERTY))
        return sorted(
            {other for each in beside for other in self.all(each, SH + "qualifiedValueShape")} - {own}
        )

    def _uses(self, component: str, shape: str, parameter: str, value: Term) -> Iterator[Query]:
        """6.3. They are counted under the component's first mandatory parameter, so that each comes once."""
        declared = sorted(
            (self._is_on(each, SH + "optional"), self.one(each, SH + "path", ""))
            for each in self.all(component, SH + "parameter")
        )
        given = [name for _, name in declared if self.all(shape, name)]
        if given[0] != parameter or any(
            name not in given for is_optional, name in declared if not is_optional
        ):
            return
        kind = "propertyValidator" if self.one(shape, SH + "path") else "nodeValidator"
        fitting = [*self.all(component, SH + kind), *self.all(component, SH + "validator")]
        if not fitting and any(self.all(component, each) for each in _VALIDATORS):
            return
        runnable = (each for each in fitting if self.one(each, SH + "select") or self.one(each, SH + "ask"))
        validator = next(runnable, component)
        for values in product([value], *(self.all(shape, name) for name in given[1:])):
            yield Query(validator, component, tuple(zip(map(local_name, given), values, strict=True)))

    @cached_property
    def _components(self) -> dict[str, list[str]]:
        """The user's own constraint components, by each of their parameters."""
        pairs = (
            (self.one(each, SH + "path", ""), component)
            for component in self._parameters
            for each in self.all(component, SH + "parameter")
        )
        return edges(pair for pair in pairs if not str(pair[0]).startswith(SH))

    @cached_property
    def _parents(self) -> dict[str, list[str]]:
        return edges((each, shape) for shape in self._parameters for each in self.all(shape, PROPERTY))

    @cached_property
    def _annotations(self) -> dict[tuple[str, str], list[Term]]:
        return edges(((s, p), o) for s, p, o in self.hub.facts["statement"])


def _is_true(value: Term) -> bool:
    """The Recommendation speaks only of `true`, and its tests hold that "1"^^xsd:boolean is not that."""
    return isinstance(value, Literal) and value.text == "true" and typed_value(value).key is True
