"""Brings an RDFS or OWL ontology into the hub."""

from dataclasses import replace

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.namespaces import OWL, RTM
from schemaxlate.common.terms import local_name
from schemaxlate.engine.database import Database
from schemaxlate.engine.relations import Relation
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.hub.language import Embedded
from schemaxlate.hub.maps.origin import RDF_ORIGIN
from schemaxlate.hub.names import prefixes_for
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub, into_hub
from schemaxlate.languages.owl import numerals
from schemaxlate.languages.owl.folding import fold
from schemaxlate.languages.owl.programs import READING, SYNTAX
from schemaxlate.languages.owl.statements import Statements
from schemaxlate.rdf.graph import Graph
from schemaxlate.reporting.ledger import Joined


def read_ontology(graph: Graph, mapping: Graph, embedded: Embedded | None, run: Run) -> Hub:
    shapes = run.evaluate(SYNTAX, {"triple": Relation.of_distinct(graph.triples)})
    folded = fold(graph.triples, shapes)
    facts = run.evaluate(
        READING,
        {
            "triple": Relation.of_distinct(folded.statements),
            "folded": Relation.of_distinct(
                [(*statement, Items(map(Items, triples))) for statement, triples in folded.origins.items()]
            ),
            "origin": [(RDF_ORIGIN,)],
            "habit": shapes["habit"].rows,
            "numeral-hint": list(numerals.hints(folded, dict(shapes["unusual-number"].rows))),
            "mapping-triple": mapping.triples,
            **(embedded.facts if embedded else {}),
        },
    )
    terms = [term for relation in ("class", "property") for (term,) in facts[relation]]
    prefixes = prefixes_for(terms, {**mapping.prefixes, **graph.prefixes})
    statements = Statements(graph, folded, facts, prefixes)

    def locate(about: Items) -> Place | None:
        triple = folded.origins.get(tuple(about), [about])[0]
        return place_in(triple, mapping) or place_in(triple, graph)

    run.announce(shapes, statements.spelled, lambda about: graph.place_of(tuple(about)))
    run.announce(facts, statements.spelled, locate)
    _require_schema(graph, facts, run)

    def place_of(row: Row) -> Place | None:
        of_shape = embedded and embedded.input.place(("shape-has", row))
        return of_shape or graph.locate((folded.origins.get(row) or [row])[0])

    counted = Joined(embedded.input, statements) if embedded else statements
    return replace(into_hub(facts, counted, graph.sources, prefixes, run), place_of=place_of)


def place_in(about: Term, graph: Graph) -> Place | None:
    """The rules know RTM's terms by one spelling, and the file may have another."""
    subject, predicate, value = about
    alike = [
        (s, p, o)
        for s, p, o in graph.triples
        if s == subject
        and (p == predicate or (predicate.startswith(RTM) and local_name(p) == local_name(predicate)))
    ]
    return graph.place_of(max(alike, key=lambda triple: triple[2] == value)) if alike else None


def _require_schema(graph: Graph, facts: Database, run: Run) -> None:
    if facts["describes-schema"]:
        return
    if missing := next((each for each in run.loader.warnings if each.code == "missing-import"), None):
        message = f"{missing.message} Without them there is no class, property or axiom."
        raise SchemaxlateError(missing.code, message, missing.remedy, missing.place)
    place = Place(graph.sources[0]) if graph.sources else None
    if not graph.triples:
        raise SchemaxlateError("empty-schema", "There are no statements here.", "Name an ontology.", place)
    if {s for s, _, _ in graph.triples} == {s for s, _, o in graph.triples if o == OWL + "Ontology"}:
        raise SchemaxlateError(
            "empty-schema",
            "This ontology has a header, but no class, property or axiom.",
            "Name an ontology that has some.",
            place,
        )
    raise SchemaxlateError(
        "data-as-schema",
        "This declares no class or property and holds no axiom, so it is data and not a schema.",
        "Name its ontology, or make one with `schemaxlate infer`. `schemaxlate convert` moves data.",
        place,
    )
