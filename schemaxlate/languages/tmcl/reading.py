"""Brings a TMCL schema into the hub."""

from collections.abc import Sequence

from schemaxlate.common.diagnostics import Diagnostic, Place, SchemaxlateError
from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import TMCL, TMDM
from schemaxlate.common.sources import Source
from schemaxlate.common.terms import Literal, is_iri
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.hub.maps.facts import STATEMENTS, MapFacts
from schemaxlate.hub.maps.origin import RDF_ORIGIN
from schemaxlate.hub.maps.statements import MapStatements
from schemaxlate.hub.maps.terms import TopicTerms
from schemaxlate.hub.names import prefixes_for
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub, into_hub
from schemaxlate.languages.tmcl.programs import READING
from schemaxlate.languages.tmcl.schema import Schema, read_schema
from schemaxlate.reporting.ledger import Description, Fact, account
from schemaxlate.reporting.wording import counted
from schemaxlate.topicmaps.model import Topic, TopicMap

_FAULTY = "faulty constraint"


def read_tmcl(topic_map: TopicMap, sources: Sequence[Source], run: Run) -> Hub:
    if not topic_map.topics:
        raise SchemaxlateError("empty-schema", "This map is empty.", "Name a schema.", Place(sources[0].name))
    schema = read_schema(topic_map, run.rules, run.loader, run.keeps_going)
    if not (schema.constraints or schema.declarations or schema.faults):
        raise SchemaxlateError(
            "data-as-schema",
            "This map declares no type and holds no TMCL constraint, so it is data and not a schema.",
            "Give its schema too, or make one with `schemaxlate infer`. `schemaxlate convert` moves data.",
            Place(sources[0].name),
        )
    constraints, headers = schema.constraint_topics, _headers(schema, topic_map)
    types = schema.types | headers
    is_from_rdf = schema.origin == RDF_ORIGIN
    # From RDF, a schema without an identifier is an ontology without an IRI, and stays one.
    named = types - headers if is_from_rdf else types
    terms = TopicTerms(run.loader, lambda topic: topic in named or not (is_from_rdf or topic in constraints))
    topics = set(topic_map.topics) if is_from_rdf else types
    said = MapFacts(topic_map, terms, topics, constraints, schema.origin)
    given = said.facts | _schema_facts(schema, terms)
    given["term-of"] = [(iri, terms(topic)) for topic in types for iri in topic.subject_identifiers]
    has_faults = bool(schema.faults)
    del schema  # Its facts take as much memory as those that come next.
    facts = run.evaluate(READING, given)

    prefixes = prefixes_for(map(terms, types), topic_map.prefixes)
    relations = (*STATEMENTS, "declaration", "constraint", "faulty", "disjoint-by-default")
    statements = _Statements(facts, relations, prefixes, terms.topic, said.places)
    run.announce(
        facts, statements.spelled, lambda about: topic.place if (topic := terms.topic(about[0])) else None
    )
    if data := sum(map(_is_data, set(topic_map.topics) - topics - constraints)):
        run.notes.append(
            f"The map also describes {counted(data, 'topic')} outside the schema. "
            "That is data, which `schemaxlate convert` moves."
        )
    names = [source.name for source in sources]
    hub = into_hub(facts, statements, names, prefixes, run, hints=("spelled", "spelled-with"))
    if has_faults:
        _, elements = account(hub.input, hub.stages, {}, False)
        run.left_out += [each for each in elements if each.construct == _FAULTY]
    return hub


def _headers(schema: Schema, topic_map: TopicMap) -> set[Topic]:
    """The instances of tmcl:schema, which describe the schema as a whole."""
    header = topic_map.by_subject_identifier.get(TMCL + "schema")
    return {topic for topic, kind in schema.taxonomy.typings() if kind is header}


def _is_data(topic: Topic) -> bool:
    is_standard = any(iri.startswith((TMCL, TMDM)) for iri in topic.subject_identifiers)
    return not is_standard and bool(topic.types or topic.names or topic.occurrences)


def _schema_facts(schema: Schema, terms: TopicTerms) -> dict[str, list[Row]]:
    def in_hub(term: Term) -> Term:
        return terms(schema.terms.topic(term)) if type(term) is str else term

    # A subtype needs no declaration of its own.
    built_in = {topic for topic, _ in schema.facts["built-in"]}
    inherited = [row for row in schema.facts["has-kind"] if row[0] not in built_in]
    messages = edges((about, _located(diagnostic)) for about, diagnostic in schema.faults)
    return {
        "declaration": [(in_hub(topic), kind) for topic, kind in (*schema.declarations, *inherited)],
        "constraint": [(in_hub(c), kind, Items(map(in_hub, given))) for c, kind, given in schema.constraints],
        "undeclared": [(in_hub(c), in_hub(term), kinds) for c, term, kinds in schema.undeclared],
        "faulty": [(in_hub(c), Literal(" ".join(each))) for c, each in messages.items()],
        "disjoint-by-default": [] if schema.has_explicit_disjointness else [(Literal("TMCL"),)],
    }


def _located(fault: Diagnostic) -> str:
    return f"{fault.place}: {fault.message}" if fault.place else fault.message


class _Statements(MapStatements):
    def describe(self, fact: Fact) -> Description:
        relation, row = fact
        if relation == "faulty":
            return Description(row[0] if is_iri(row[0]) else "", _FAULTY, row[1].text)
        if relation not in ("declaration", "constraint"):
            return super().describe(fact)
        phrases = self._facts["constraint-phrase"].index((0,))
        phrase = phrases[row[1]][0][1].text if row[1] in phrases else "{all}"
        return self.in_words(self.spelled(row[1]), phrase, row[2] if relation == "constraint" else row[:1])
