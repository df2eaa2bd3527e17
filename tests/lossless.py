"""The maps that every lossless encoding must give back, and a way to write small graphs."""

from schemaxlate.common.sources import Loader, Source
from schemaxlate.rdf.reading import read_graph
from schemaxlate.topicmaps.syntaxes import write_map
from tests.maps import BASE, assert_same_map

REAL_MAPS = ["corpus/topicmaps/ItalianOpera.ltm", "corpus/topicmaps/pokemon.ltm"]


def read_rdf(text, syntax="turtle"):
    return read_graph([Source("test", text, BASE)], Loader(), syntax=syntax)


def assert_nothing_lost(actual, expected):
    assert_same_map(actual, expected)
    assert write_map(actual, "cxtm", []) == write_map(expected, "cxtm", [])
