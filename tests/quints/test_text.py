"""The `.q` text form, and the constraints on a model."""

from random import Random

import pytest

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.sources import Source
from schemaxlate.common.terms import ANY_URI, Literal
from schemaxlate.quints import text
from schemaxlate.quints.from_map import from_map
from schemaxlate.quints.graphs import from_graph, to_triples
from schemaxlate.quints.model import Model, Quint
from schemaxlate.quints.to_map import read_into
from schemaxlate.rdf.writing import write_graph
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.syntaxes import write_map
from tests.lossless import read_rdf
from tests.maps import BASE
from tests.topicmaps.random_maps import random_map


def read(written):
    return text.read(Source("test.q", written, BASE))


def test_comments_spacing_and_escapes():
    model = read('%Q 1\n\n# a\n%prefix ex: <urn:x:>\n  a\tb  c U "#\\u00e9\\"\\n"^^<#t>  # b\n')
    assert model.quints == [Quint("a", "b", "c", "U", Literal('#é"\n', BASE + "#t"))]
    assert (model.prefixes, model.places) == ({"ex": "urn:x:"}, {"c": Place("test.q", 5)})


@pytest.mark.parametrize(
    ("iri", "spelled"),
    [
        (BASE + "#a", "<#a>"),
        ("file:///maps/img/a.png", "<img/a.png>"),
        ("file:///c:/a.png", "<file:///c:/a.png>"),
        ('urn:a >"\\', r"<urn:a \u003E\"\\>"),
    ],
)
def test_how_an_iri_is_spelled(iri, spelled):
    value = Literal(iri, ANY_URI)
    written = text.write(Model([Quint("a", "b", "c", "U", value)], BASE))
    assert written == f"%Q 1\na b _ U {spelled}\n"
    assert read(written).quints[0].value == value


@pytest.mark.parametrize(
    ("written", "code", "place"),
    [
        ("", "q-version", "1"),
        ("%Q 2\n", "q-version", "1"),
        ("%Q 1\na b _ U", "q-syntax", "2:8"),
        ('%Q 1\n"a" b _ U c', "q-syntax", "2:1"),
        ("%Q 1\na b _ U c d", "q-syntax", "2:11"),
        ('%Q 1\na b _ U "open', "q-syntax", "2:9"),
        ('%Q 1\na b _ U "\\ud800"', "q-syntax", "2:9"),
        ("%Q 1\na b i U c\na b i U d", "q-identity-taken", "3"),
        ("%Q 1\na b TOPIC U c", "q-identity-taken", "2"),
        ("%Q 1\na b _ U c\na b _ U c", "q-stated-twice", "3"),
        ("%Q 1\na b i U c\na i _ U c", "q-positions", "3"),
        ("%Q 1\na b _ i c\na b i U c", "q-positions", "3"),
        ("%Q 1\na b _ b c", "q-positions", "2"),
    ],
)
def test_a_fault_is_told_with_its_place(written, code, place):
    with pytest.raises(SchemaxlateError) as raised:
        read(written)
    found = raised.value.diagnostic
    assert (found.code, str(found.place)) == (code, f"test.q:{place}")


def mutated(written, random):
    lines = [line.split(" ") for line in written.split("\n")]
    line = random.choice(lines[1:])
    index, words = random.randrange(len(line)), written.split()
    word, cut = line[index], random.randint(0, len(line[index]))
    damaged = word[:cut] + random.choice('"<>\\^#_\0 \n') + word[cut + 1 :]
    line[index] = random.choice(["", damaged, *random.sample(words, 4)])
    if random.random() < 0.3:
        line.clear()
    return "\n".join(map(" ".join, lines))


@pytest.mark.large
def test_a_damaged_file_is_read_or_refused_with_a_line():
    graph = read_rdf('<a> <p> "x"@en, 1, [ <q> <a> ] .')
    samples = [text.write(from_map(random_map(seed))) for seed in range(8)]
    samples += [text.write(from_graph(graph, BASE))] * 4
    random, refused, rounds = Random(1), 0, 1200
    for _ in range(rounds):
        try:
            model = read(mutated(random.choice(samples), random))
            if model.topic_map:
                read_into(model, builder := Builder(BASE))
                write_map(builder.finish(), "ctm", [])
            else:
                write_graph(to_triples(model), model.prefixes, "turtle")
        except SchemaxlateError as error:
            refused += 1
            assert error.diagnostic.place.line
    assert 0 < refused < rounds
