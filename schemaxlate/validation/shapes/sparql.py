"""SHACL-SPARQL: sections 5 and 6 of the Recommendation, and the SPARQL targets of its Advanced Features."""

from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from typing import Any

import pyoxigraph
from pyoxigraph import BlankNode, NamedNode, QueryBoolean, QuerySolutions, Store, Variable

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.namespaces import OWL, SH, XSD
from schemaxlate.common.terms import Literal, Node, is_blank, is_iri
from schemaxlate.query.deadline import within
from schemaxlate.query.sparql import is_valid_iri, store_of
from schemaxlate.query.sparql_checks import admitted
from schemaxlate.rdf.prefixes import WELL_KNOWN
from schemaxlate.validation.shapes.data import DataGraph, Values
from schemaxlate.validation.shapes.model import Breach, Constraint, NotRunnable, Shapes
from schemaxlate.validation.shapes.paths import spelled_path
from schemaxlate.validation.shapes.prebinding import VALUE_OF, with_bindings

_Term = NamedNode | BlankNode | pyoxigraph.Literal
Solution = dict[str, Node]

_TRUE = Literal("true", XSD + "boolean")


class Queries:
    """The time limit is for one constraint, on all the nodes that it is asked about."""

    def __init__(self, shapes: Shapes, data: DataGraph, timeout: float) -> None:
        self._shapes, self._data, self._timeout = shapes, data, timeout

    def targets(self, target: str) -> set[Node]:
        if not self._shapes.one(target, SH + "select"):
            raise NotRunnable("Only a target with sh:select can be run.")
        return {found["this"] for _, found in self._run(target, [{}], None) if "this" in found}

    def breaches(self, constraint: Constraint, nodes: set[Node], values: Values) -> list[Breach]:
        """The detail of each is its solution, for the message."""
        query, path = constraint.argument, constraint.path
        fixed: Solution = {"currentShape": constraint.shape, **dict(query.bindings)}
        if not all(isinstance(each, str | Literal) for each in fixed.values()):
            raise NotRunnable("A list cannot be given to its query.")
        if self._shapes.one(query.node, SH + "ask"):
            cases = [
                {**fixed, "this": node, "value": each} for node in nodes for each in values.get(node, ())
            ]
        else:
            cases = [{**fixed, "this": node} for node in nodes]
        breaches = []
        for number, found in self._run(query.node, cases, path and spelled_path(path, "<{}>".format)):
            if found.get("failure") == _TRUE:
                raise NotRunnable("Its query reported a failure.")
            solution = found | cases[number]
            focus, own_path = solution["this"], found.get("path")
            value = solution.get("value", None if path else focus)
            del solution["currentShape"]
            detail = tuple(sorted(solution.items()))
            breaches.append(Breach(focus, value, own_path if is_iri(own_path) else None, detail))
        return breaches

    def _run(self, node: str, cases: Sequence[Solution], path: str | None) -> list[tuple[int, Solution]]:
        """The solutions, each with the number of its case. An ASK has an empty one if it is false."""
        text = self._shapes.one(node, SH + "ask") or self._shapes.one(node, SH + "select")
        if text is None:
            raise NotRunnable("It has no SPARQL query.")
        if not cases:
            return []
        bound = with_bindings(text.text, list(cases[0]), path)
        try:
            work = partial(_solve, self._store, bound, self._prefixes(node), cases)
            return within(self._timeout, work)
        except SchemaxlateError as error:
            raise NotRunnable(error.diagnostic.message) from None

    @cached_property
    def _store(self) -> Store:
        return store_of(self._data.triples)

    def _prefixes(self, node: str) -> dict[str, str]:
        """5.2.1. Those of the schema's files, and the well-known ones, need no declaration."""
        said = self._shapes.annotations
        imports = edges((s, o) for s, p, o in self._shapes.hub.facts["statement"] if p == OWL + "imports")
        declared = {
            prefix.text: namespace.text
            for holder in reversed(reachable(sorted(said(node, SH + "prefixes")), imports))
            for declaration in sorted(said(holder, SH + "declare"))
            for prefix in said(declaration, SH + "prefix")
            for namespace in said(declaration, SH + "namespace")
            if isinstance(prefix, Literal) and isinstance(namespace, Literal)
        }
        prefixes = {**WELL_KNOWN, **self._shapes.hub.prefixes, **declared}
        return {name: iri for name, iri in prefixes.items() if is_valid_iri(iri)}


def _solve(
    store: Store, text: str, prefixes: dict[str, str], cases: Sequence[Solution]
) -> list[tuple[int, Solution]]:
    """The bindings in the text give the right answer. To substitute as well spares a scan in each case."""
    text = admitted(text, "query", prefixes, None)
    prefixes = {name: iri for name, iri in prefixes.items() if f"{name}:" in text}
    terms: dict[str, _Term] = {}
    names = [name for name in cases[0] if f"<{VALUE_OF}{name}>" in text]
    functions: Any = {NamedNode(VALUE_OF + name): partial(terms.get, name) for name in names}
    solutions = []
    try:
        trial = Store().query(text, prefixes=prefixes, custom_functions=functions)
        if isinstance(trial, QuerySolutions):
            names = [name for name in names if Variable(name) in trial.variables]
        for number, case in enumerate(cases):
            terms.update((name, _term(node)) for name, node in case.items())
            given: Any = {Variable(name): terms[name] for name in names}
            found = store.query(text, prefixes=prefixes, custom_functions=functions, substitutions=given)
            solutions += [(number, each) for each in _solutions(found)]
    except (RuntimeError, SyntaxError, ValueError) as error:
        raise SchemaxlateError("sparql-failed", f"The query cannot be run: {error}.", "") from None
    return solutions


def _solutions(found: object) -> Iterator[Solution]:
    if isinstance(found, QuerySolutions):
        names = [variable.value for variable in found.variables]
        for solution in found:
            yield {name: _node(term) for name in names if (term := solution[name]) is not None}
    elif not isinstance(found, QueryBoolean):
        raise ValueError("it is neither a SELECT nor an ASK")
    elif not found:
        yield {}


def _term(node: Node) -> _Term:
    if not isinstance(node, Literal):
        return BlankNode(node[2:]) if is_blank(node) else NamedNode(node)
    if node.language:
        return pyoxigraph.Literal(node.text, language=node.language)
    return pyoxigraph.Literal(node.text, datatype=NamedNode(node.datatype))


def _node(term: object) -> Node:
    if isinstance(term, pyoxigraph.Literal):
        return Literal(term.value, term.datatype.value, term.language or "")
    return term.value if isinstance(term, NamedNode) else str(term)
