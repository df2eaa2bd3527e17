"""Takes the shapes out of a graph. The reader of ontologies brings them into the hub with the rest."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from functools import partial
from itertools import chain

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.namespaces import RDF, SH, SX
from schemaxlate.common.terms import STRING, Literal, Triple, is_blank, is_iri
from schemaxlate.engine.database import Database
from schemaxlate.engine.relations import Relation
from schemaxlate.engine.terms import Items, Term
from schemaxlate.hub.language import Documents, Embedded
from schemaxlate.hub.run import Run
from schemaxlate.languages.shacl.reading_program import READING
from schemaxlate.languages.shacl.statements import ShapeStatements
from schemaxlate.languages.shacl.structures import Structures
from schemaxlate.rdf.graph import Graph
from schemaxlate.rdf.prefixes import speller
from schemaxlate.reporting.ledger import Fact


def take_shapes(documents: Documents, graph: Graph, run: Run) -> Documents:
    facts = run.evaluate(READING, {"triple": Relation.of_distinct(graph.triples)})
    run.announce(
        facts, partial(_spelled, speller(graph.prefixes)), lambda about: graph.place_of(tuple(about))
    )
    if side := run.options.get(SX + "constraints"):
        kept = _without(graph.triples, facts["left-out"])
        if left_out := len(graph.triples) - len(kept):
            run.notes.append(f"--constraints {side} left out {left_out:,} statements, which are not counted.")
        graph = replace(graph, triples=kept)
    if side == "owl" or not (origins := _origins(facts, Structures(graph.triples))):
        return replace(documents, graph=graph)
    own = [(s, p, o) for s, p, o, _ in facts["said"]] + [*facts["noted"]]
    own += [tuple(statement) for _, statement in facts["not-checked"]]
    # A list that has an IRI stays, since anything may refer to it.
    parts = (each for each in chain(*origins.values()) if is_blank(each[0]))
    rest = replace(graph, triples=_without(graph.triples, own, parts))
    for shape, shape_type in sorted(facts["implicit-target"]):
        target = ("shape-has", (shape, SH + "targetClass", shape))
        origins.setdefault(target, [(shape, RDF + "type", shape_type)])
    statements = ShapeStatements(graph, origins, dict(facts["wording"].rows))
    return replace(documents, graph=rest, embedded=Embedded(edges(origins), statements))


def _spelled(spell: Callable[[str], str], term: Term) -> str:
    """A rule puts a value in a list to have it shown as written, and not as words of the message."""
    if type(term) is Items:
        return " ".join(_spelled(spell, each) for each in term)
    if is_blank(term):
        return "the one here"
    if type(term) is not Literal:
        return spell(term) if is_iri(term) else str(term)
    if term.language:
        return f'"{term.text}"@{term.language}'
    return f'"{term.text}"' + ("" if term.datatype == STRING else f"^^{spell(term.datatype)}")


def _origins(facts: Database, structures: Structures) -> dict[Fact, list[Triple]]:
    """The triples that each fact stands for, its own first."""
    origins: dict[Fact, list[Triple]] = {}
    for shape, parameter, written, value in facts["said"]:
        triples = origins.setdefault(("shape-has", (shape, parameter, value)), [])
        triples += [
            (shape, parameter, written),
            *(structures.triples_of(written) if value != written else ()),
        ]
    origins |= {("shape-stray", tuple(row)): [tuple(row)] for _, row in facts["not-checked"]}
    return origins | {("shape-note", row): [row] for row in facts["noted"]}


def _without(
    triples: list[Triple], gone: Collection[Triple], parts: Iterable[Triple] | None = None
) -> list[Triple]:
    """The `parts` of what goes go with it, unless something that stays leads to them too.

    By default they are all that is said of the blank nodes which it leads to.
    """
    gone = set(gone)
    about = edges((triple[0], triple) for triple in triples if is_blank(triple[0]) and triple not in gone)
    onward = {node: [o for _, _, o in said if is_blank(o)] for node, said in about.items()}
    if parts is None:
        parts = (each for node in reachable((o for _, _, o in gone), onward) for each in about.get(node, ()))
    gone |= (shared := set(parts) - gone)
    needed = set(reachable((each[2] for each in triples if is_blank(each[2]) and each not in gone), onward))
    return [each for each in triples if each not in gone or (each in shared and each[0] in needed)]
