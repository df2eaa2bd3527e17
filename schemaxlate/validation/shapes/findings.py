"""Finds the results of all shapes, and makes a finding of each."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from functools import cache
from itertools import chain
from typing import NamedTuple

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.namespaces import SH
from schemaxlate.common.terms import Literal, Node, Triple, is_blank, is_iri
from schemaxlate.engine.terms import Row, parts
from schemaxlate.hub.expressions import ANYTHING
from schemaxlate.rdf.graph import Graph
from schemaxlate.reporting.records import Finding, ShapeResult
from schemaxlate.validation.ontology.faults import ADD, CORRECT, MISSING, REMOVE
from schemaxlate.validation.ontology.findings import citing
from schemaxlate.validation.ontology.nodes import NodeNames
from schemaxlate.validation.shapes.components import COMPONENTS
from schemaxlate.validation.shapes.conformance import Conformance
from schemaxlate.validation.shapes.demands import name_of
from schemaxlate.validation.shapes.model import PROPERTY, VIOLATION, Breach, Constraint, Query
from schemaxlate.validation.shapes.wording import Wording

_REMEDIES = {"maxCount": REMOVE, "qualifiedMaxCount": REMOVE, "uniqueLang": REMOVE, "closed": REMOVE}
_COUNTS = {"minCount": "few", "maxCount": "many"}


class _Result(NamedTuple):
    constraint: Constraint
    breach: Breach
    owner: str
    """What the constraint holds for, in words."""


class Findings:
    def __init__(self, conformance: Conformance, graph: Graph, base: str) -> None:
        self._conformance, self._graph = conformance, graph
        self._shapes, self._data = conformance.shapes, conformance.data
        self._wording, self._names = Wording(conformance, graph.prefixes), NodeNames(graph, base)
        self._requirement = cache(self._wording.demands.requirement)
        self._place, self._key = cache(self._find_place), cache(self._key_of)

    def all(self) -> list[Finding]:
        results = self._one_for_each(list(self._results()))
        triples = [self._triple(each) for each in results]
        anchors = self._first_triples({each.breach.focus for each in results})
        fallbacks = [anchors.get(each.breach.focus) for each in results]
        places = self._graph.places_of(filter(None, chain(triples, fallbacks)))
        findings = [
            self._finding(result, (triple and places.get(triple)) or (fallback and places.get(fallback)))
            for result, triple, fallback in zip(results, triples, fallbacks, strict=True)
        ]
        return findings + [self._unchecked(*each) for each in self._conformance.unchecked.items()]

    def _results(self) -> Iterator[_Result]:
        """A property shape gives results of its own. Any other nested shape only passes or fails."""
        conformance, demands = self._conformance, self._wording.demands
        seen: dict[str, set[Node]] = defaultdict(set)
        for target in self._shapes.targets:
            pending = [(target[0], conformance.focus_nodes(target), demands.owner(target))]
            for shape, reached, owner in pending:
                if not (nodes := reached - seen[shape]):
                    continue
                seen[shape] |= nodes
                constraints = self._shapes.constraints(shape)
                own = [each for each in constraints if each.parameter != PROPERTY]
                yield from (_Result(*found, owner) for found in conformance.breaches(own, nodes))
                if nested := [each for each in constraints if each.parameter == PROPERTY]:
                    if path := nested[0].path:
                        nodes = set(chain.from_iterable(self._data.values(path, nodes).values()))
                        owner = f"each {demands.values(path, 1)}"
                    pending += [(each.value, nodes, owner) for each in nested]

    def _one_for_each(self, results: list[_Result]) -> list[_Result]:
        """Two shapes that demand the same of a node, with the same severity, give one finding."""
        is_in_doubt = cache(self._conformance.is_in_doubt)
        kept: dict[Hashable, _Result] = {}
        for result in results:
            constraint, breach, _ = result
            if not is_in_doubt(constraint):
                severity = self._shapes.severity(constraint.shape)
                argument = constraint.nested or constraint.argument
                kept.setdefault((constraint.parameter, constraint.path, argument, severity, breach), result)
        return list(kept.values())

    def _triple(self, result: _Result) -> Triple | None:
        """The statement at fault, or the last of too many."""
        constraint, (focus, value, own_path, _), _ = result
        if value is None and name_of(constraint) in _REMEDIES:
            value = self._wording.values_of(constraint, focus)[-1]
        match own_path or constraint.path:
            case str(prop) if isinstance(focus, str) and value is not None:
                return focus, prop, value
            case "inverse", str(prop) if isinstance(value, str):
                return value, prop, focus
        return None

    def _first_triples(self, nodes: set[Node]) -> dict[Node, Triple]:
        """A node is where it is first a subject, or else first a value."""
        triples = self._graph.triples if nodes else []
        return {each[end]: each for end in (2, 0) for each in reversed(triples) if each[end] in nodes}

    def _finding(self, result: _Result, place: Place | None) -> Finding:
        constraint, breach, owner = result
        focus, value, path = breach.focus, breach.value, breach.path or constraint.path
        names, name = self._names, name_of(constraint)
        text, category, cause = self._wording.account(constraint, breach, owner)
        messages = self._wording.authors_messages(constraint, breach)
        query = constraint.argument if isinstance(constraint.argument, Query) else None
        component = query.component if query else f"{SH}{name[0].upper()}{name[1:]}ConstraintComponent"
        severity, cited = self._shapes.severity(constraint.shape), self._place(constraint.fact)
        place = place or Place(self._graph.sources[0])
        properties = [each for each in parts(path) if is_iri(each)]
        detail = None if query or name.startswith("qualified") else breach.detail
        classes = self._data.classes(focus) if focus in self._data.mentioned else ()
        return Finding(
            code="sparql-constraint" if query else COMPONENTS[constraint.parameter].code,
            severity="error" if severity == VIOLATION else "warning",
            topic=focus.text if isinstance(focus, Literal) else names.identifier(focus),
            message=f"{text}."
            + (f' The shape says: "{" ".join(messages[0].text.split())}"' if messages else ""),
            constraint=None if is_blank(constraint.shape) else constraint.shape,
            file=place.file,
            line=place.line,
            requirement=self._requirement(constraint, owner),
            remedy=citing(ADD if category == MISSING else _REMEDIES.get(name, CORRECT), cited),
            terms=tuple(dict.fromkeys(properties or filter(is_iri, [constraint.shape]))),
            related=(names.identifier(value),) if isinstance(value, str) and value != focus else (),
            category=category,
            cause=cause,
            identity=(
                names.spelled(focus),
                *self._key(constraint),
                *(names.spelled(each) for each in (breach.path, value, detail) if each is not None),
            ),
            value=value if path else None,
            constraint_place=cited,
            tallied_under=tuple(str(each) for each in classes if is_iri(each)),
            result=ShapeResult(focus, path, value, constraint.shape, component, severity, messages),
        )

    def _key_of(self, constraint: Constraint) -> tuple[str, ...]:
        """What is demanded, with no label of a blank shape. A count has the key that an ontology's has."""
        name, spelled = name_of(constraint), self._names.spelled
        if name in _COUNTS:
            return _COUNTS[name], spelled(constraint.path), spelled(ANYTHING)
        terms = [each for each in parts(constraint.value) if is_iri(each) or isinstance(each, Literal)]
        if constraint.nested:
            terms += [each for shape in constraint.nested for each in self._outline(shape)]
        elif isinstance(constraint.argument, Query):
            terms += filter(is_iri, [constraint.shape, constraint.argument.component])
        return name, spelled(constraint.path or ""), spelled(tuple(terms) if name != "in" else "")

    def _outline(self, shape: str) -> list[Node]:
        """The IRI of a shape, or else the IRIs that its own constraints mention."""
        if not is_blank(shape):
            return [shape]
        stated = ((each.parameter, each.path, each.value) for each in self._shapes.constraints(shape))
        return sorted({str(each) for terms in stated for each in terms if is_iri(each)})

    def _find_place(self, fact: Row) -> Place:
        hub = self._shapes.hub
        return hub.place_of(fact) or Place(hub.sources[0])

    def _unchecked(self, fact: Row, reason: str) -> Finding:
        shape, parameter, _ = fact
        say, place = self._wording.say, self._place(fact)
        holder = "a shape" if is_blank(shape) else say.term(shape)
        return Finding(
            code="not-checked",
            severity="unchecked",
            topic=None if is_blank(shape) else shape,
            message=f"Not checked: the {say.term(parameter)} of {holder}. {reason}",
            constraint=None if is_blank(shape) else shape,
            file=place.file,
            line=place.line,
            requirement="Part of a shape could not be run",
            remedy="Rewrite it in SHACL Core or in plain SPARQL, or pass --allow-unchecked.",
            identity=("" if is_blank(shape) else shape, parameter),
            constraint_place=place,
        )
