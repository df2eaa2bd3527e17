"""Checks that a file, read again, holds what was to be written in it."""

from collections.abc import Iterator, Sequence

from schemaxlate.common.terms import Triple
from schemaxlate.data.to_map.accounting import Triples
from schemaxlate.rdf.blanks import canonical
from schemaxlate.reporting.records import Difference


def misread_graph(meant: Sequence[Triple], read: Sequence[Triple], name: str) -> Iterator[Difference]:
    """`read` has canonical blank nodes, as every graph that was read does."""
    spelled = Triples(0, {}).spelled
    for triple in set(canonical(meant)) ^ set(read):
        text, reason = " ".join(map(spelled, triple)), "Read again, the file does not have the same triples."
        remedy = "Mend the IRI or the value in the source. If it is sound, please report it."
        yield Difference("unexplained", "It was not written as it is", triple[0], text, reason, remedy, name)
