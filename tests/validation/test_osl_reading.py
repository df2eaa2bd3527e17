import random
import re

import pytest

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.sources import Loader, Source
from schemaxlate.languages.osl.files import is_osl, read_osl
from schemaxlate.languages.osl.model import ANY, Reference, ScopePattern, TypePattern
from schemaxlate.validation.osl import check
from tests.maps import read_text

TYPE = '<instanceOf><internalTopicRef href="#t"/></instanceOf>'

EVERYTHING = """<tm-schema match="strict">
<ruleset id="named"><baseName min="1" max="INF"><scope/>
  <variant max="1"><scope match="subset"><any/></scope></variant></baseName></ruleset>
<topic id="singer" match="Strict">
  <instanceOf subclasses="no"><subjectIndicatorRef href="psi#singer"/></instanceOf>
  <otherClass subclasses="no"><topicRef href="map.ctm#actor"/></otherClass>
  <superclass ref="person"/><ruleref rule="named"/>
  <occurrence internal="no" min="2" max="3"><instanceOf><internalTopicRef href="#page"/></instanceOf>
    <scope match="superset"><internalTopicRef href="#en"/><instanceOf/></scope></occurrence>
  <playing><instanceOf><any/></instanceOf><in><instanceOf><any/></instanceOf></in></playing>
</topic>
<topic id="person"><instanceOf/></topic>
<association><instanceOf><internalTopicRef href="#sings"/></instanceOf><scope/>
  <role min="1"><instanceOf><any/></instanceOf><player/><player><any/></player></role></association>
</tm-schema>"""


def read(text, loader=None):
    return read_osl(Source("s.osl", text, "http://example.org/s.osl"), loader)


def topic(content):
    return f"<tm-schema><topic>{TYPE}\n{content}</topic></tm-schema>"


def test_every_element_is_read():
    loader = Loader()
    schema = read(EVERYTHING, loader)
    (named,), (singer, person), (sings,) = schema.rulesets, schema.topics, schema.associations
    (name,), (page,), (playing,), (role,) = named.names, singer.occurrences, singer.playing, sings.roles

    assert (schema.strict, singer.strict, person.strict) == (True, True, False)
    assert (name.minimum, name.maximum, name.scope) == (1, None, ScopePattern((), "exact"))
    assert [(each.maximum, each.scope) for each in name.variants] == [(1, ScopePattern((ANY,), "subset"))]
    assert singer.type == TypePattern(
        Reference("subjectIndicatorRef", "http://example.org/psi#singer"), False
    )
    assert singer.other_classes == (
        TypePattern(Reference("topicRef", "http://example.org/map.ctm#actor"), False),
    )
    assert schema.inclusions() == {named: [], singer: [named, person], person: []}
    assert (page.internal, page.minimum, page.maximum, page.place) == ("no", 2, 3, Place("s.osl", 8))
    assert page.scope == ScopePattern((Reference("internalTopicRef", "#en"), TypePattern(None)), "superset")
    assert playing.association_types == (TypePattern(ANY),)
    assert (sings.scope, role.players) == (ScopePattern(), (TypePattern(None), TypePattern(ANY)))
    assert loader.warnings == []


def test_an_omitted_match_is_loose_whatever_the_dtd_says():
    doctype = (
        '<!DOCTYPE tm-schema PUBLIC "+//IDN ontopia.net//DTD Ontopia Schema Language (1.0)//EN" "osl.dtd">'
    )
    schema = read(doctype + topic(""))
    assert (schema.strict, schema.topics[0].strict) == (False, False)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("<tm-schema/>", True),
        ('<?xml version="1.0" encoding="ISO-8859-1"?><!-- é --><tm-schema><unclosed></tm-schema>', True),
        ('<!DOCTYPE tm-schema SYSTEM "osl.dtd">\n<tm-schema match="strict"/>', True),
        (f"<!--{'x' * 200_000}--><tm-schema/>", True),
        ("<!-- <tm-schema> --><topicMap/>", False),
        ('ann - "<tm-schema/>" .', False),
        ("", False),
    ],
    ids=range(7),
)
def test_a_schema_is_told_by_its_root(text, expected):
    assert is_osl(Source("input", text)) is expected


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("\n<topicMap/>", "bad-element"),
        (topic("<name/>"), "bad-element"),
        (topic(f"<role>{TYPE}</role>"), "bad-element"),
        (topic("<otherClass><any/></otherClass>"), "bad-element"),
        (topic("<otherClass><topicRef/></otherClass>"), "bad-element"),
        (topic("<occurrence/>"), "bad-element"),
        (topic("<baseName/>"), "bad-element"),
        (topic("<baseName><scope/><variant/></baseName>"), "bad-element"),
        ("<tm-schema>\n<ruleset/></tm-schema>", "bad-element"),
        *(
            (topic(f"<baseName {bounds}><scope/></baseName>"), "osl-bad-value")
            for bounds in ['min="-1"', 'max="-1"', 'max="1.5"', 'min=""', 'min="Inf"', 'min="2" max="1"']
        ),
        (topic('<baseName><scope match="strict"/></baseName>'), "osl-bad-value"),
        (topic(f'<occurrence internal="maybe">{TYPE}</occurrence>'), "osl-bad-value"),
        (topic('<otherClass subclasses="true"/>'), "osl-bad-value"),
        (topic('<superclass ref="nobody"/>'), "osl-bad-reference"),
        (topic('<ruleref rule="nothing"/>'), "osl-bad-reference"),
        (topic('<ruleref rule="late"/>').replace("</tm-", '<ruleset id="late"/></tm-'), "osl-bad-reference"),
        (
            topic('<superclass ref="a"/>').replace("</tm-", f'<topic id="a">{TYPE}</topic>' * 2 + "</tm-"),
            "osl-bad-reference",
        ),
    ],
)
def test_a_bad_schema_is_refused_at_its_line(text, code):
    with pytest.raises(SchemaxlateError) as caught:
        read(text)
    assert (caught.value.diagnostic.code, caught.value.diagnostic.place) == (code, Place("s.osl", 2))


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (f'<occurrence external="no">{TYPE}</occurrence>' * 3, "unknown-attribute"),
        ("<occurrence><instanceOf>born</instanceOf></occurrence>", "osl-stray-text"),
        (f"<occurrence>{TYPE}{TYPE}</occurrence>", "osl-overridden-element"),
        (f"<playing>{TYPE}</playing>", "osl-matches-nothing"),
    ],
)
def test_what_has_no_effect_gives_one_warning(content, code):
    loader = Loader()
    read(topic(content), loader)
    assert [(warning.code, warning.place.line) for warning in loader.warnings] == [(code, 2)]


@pytest.mark.large
def test_a_mutated_schema_is_refused_or_can_be_used():
    """Swaps, drops and copies lines, tags, names and values, so that many mutants are still well formed."""
    topic_map = read_text('ann isa actor; - "Ann" ("A" @en); page: "1" . sings(a: ann, b: bob)', "ctm")
    splitters = [r"(\n)", r"(<[^<>]*/>)", r'("[^"]*")', r"(\w+=)", r"(<instanceOf.*?</instanceOf>)", r"(\w+)"]
    generator = random.Random(1)
    outcomes = set()
    for _ in range(1500):
        parts = re.split(generator.choice(splitters), EVERYTHING)
        position = generator.randrange(1, len(parts), 2)
        other = generator.choice(parts[1::2])
        parts[position] = generator.choice(["", other, parts[position] + other, f'"{"9" * 5000}"', '"//[é"'])
        source = Source("s.osl", "".join(parts))
        is_osl(source)
        try:
            check(read_osl(source), topic_map)
            outcomes.add("read")
        except SchemaxlateError as error:
            assert error.diagnostic.place.line
            outcomes.add(error.diagnostic.code)
    assert outcomes == {"read", "xml-syntax", "bad-element", "osl-bad-value", "osl-bad-reference"}
