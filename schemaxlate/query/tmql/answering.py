"""Answers a user's TMQL query. Unlike a constraint, it may name only topics that the data has."""

import re
from difflib import get_close_matches

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.graphs import edges
from schemaxlate.common.terms import local_name
from schemaxlate.query.answers import Answer, cell_of
from schemaxlate.query.places import place_at
from schemaxlate.query.tmql.evaluation import Evaluator
from schemaxlate.query.tmql.parser import parse
from schemaxlate.query.tmql.syntax import Query
from schemaxlate.query.tmql.tokens import Unsupported
from schemaxlate.topicmaps.model import TopicMap

_PREFIX = re.compile(r"%prefix\s+(\S+)\s+(\S+)")


def _read(text: str, place_name: str) -> Query:
    try:
        return parse(text)
    except Unsupported as refusal:
        raise SchemaxlateError(
            "tmql-unsupported",
            f"This is outside the TMQL subset: {refusal.what}.",
            "Keep to the grammar in docs/reference/residue.md, or ask in tolog or SPARQL.",
            Place(place_name, refusal.line, refusal.column),
        ) from None


def run(text: str, place_name: str, topic_map: TopicMap) -> Answer:
    query = _read(text, place_name)
    for iri in query.topics():
        if iri not in topic_map.by_subject_identifier:
            raise SchemaxlateError(
                "tmql-unknown-topic",
                f"No topic has the subject identifier {iri}.",
                _remedy(iri, topic_map),
                _place_of(iri, text, place_name),
            )
    [items] = Evaluator(topic_map).run([query])
    return Answer(["result"], [(cell,) for cell in sorted(map(cell_of, items))])


def _remedy(iri: str, topic_map: TopicMap) -> str:
    """Compares local names, since a long namespace makes all its IRIs look alike."""
    by_name = edges((local_name(known).lower(), known) for known in topic_map.by_subject_identifier)
    advice = "If only the schema has it, name the TMCL among the data."
    if names := get_close_matches(local_name(iri).lower(), by_name, n=1):
        return f"Did you mean {get_close_matches(iri, by_name[names[0]], n=1, cutoff=0)[0]}? {advice}"
    return f"Correct it. {advice}"


def _place_of(iri: str, text: str, place_name: str) -> Place:
    """The tree keeps no positions, so this looks for the first spelling of the IRI."""
    spellings = [f"<{iri}>", f'"{iri}"']
    spellings += [
        f"{name}:{iri.removeprefix(start)}" for name, start in _PREFIX.findall(text) if iri.startswith(start)
    ]
    found = re.search(rf"(?<![\w.-])(?:{'|'.join(map(re.escape, spellings))})(?![\w./#%~-])", text)
    return place_at(place_name, text, found.start()) if found else Place(place_name)
