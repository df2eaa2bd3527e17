"""Damaged XTM, JTM and TM/XML give a map that can be written, or a clean refusal."""

import re
from random import Random

import pytest

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.sources import Source
from schemaxlate.topicmaps.syntaxes import detect, write_map
from tests.maps import BASE, read_text
from tests.topicmaps.random_maps import random_map

XTM_1 = """<topicMap xmlns="http://www.topicmaps.org/xtm/1.0/" xmlns:x="http://www.w3.org/1999/xlink" id="m">
<topic id="a" xml:base="urn:b"><instanceOf><topicRef x:href="#t"/></instanceOf>
<subjectIdentity><subjectIndicatorRef x:href="#n"/><resourceRef x:href="http://e/"/></subjectIdentity>
<baseName id="n"><scope><topicRef x:href="#s"/></scope><baseNameString>A</baseNameString>
<variant><parameters><topicRef x:href="#p"/></parameters>
<variantName><resourceData>a</resourceData></variantName></variant></baseName>
<occurrence id="o"><resourceRef x:href="photo"/></occurrence></topic>
<association><member id="r"><roleSpec><topicRef x:href="#t"/></roleSpec><topicRef x:href="#a"/></member>
</association></topicMap>"""
TM_XML = """<map xmlns:tm="http://psi.ontopia.net/xml/tm-xml/" xmlns:e="http://e/" reifier="m">
<e:person id="a"><tm:identifier>http://e/a</tm:identifier><tm:locator>http://e/</tm:locator>
<e:name scope="e:en" reifier="n"><tm:value>A</tm:value><tm:variant scope="s">a</tm:variant></e:name>
<e:age datatype="http://e/years">7</e:age><e:likes role="e:x" otherrole="e:y" topicref="b"/>
<e:gives role="e:x"><e:gift topicref="c"/><e:to topicref="b"/></e:gives></e:person></map>"""

ROUNDS = 600
PIECES = re.compile(r"""<\w[^<>]*/>|"[^"]*"|[\w:]+|.""", re.DOTALL)
ODDITIES = [
    '""',
    '"#"',
    '"[x]"',
    '"//["',
    '"file://[#a"',
    "null",
    "1",
    "[]",
    "{}",
    "\x00",
    "<a/>",
    "&e;",
    "é",
]


def mutated(text, random):
    """Mostly swaps a piece for another of its kind, so that the damage gets past the XML or JSON parser."""
    pieces = PIECES.findall(text)
    telling = [index for index, piece in enumerate(pieces) if len(piece) > 1]
    for _ in range(random.randint(1, 3)):
        index = random.choice(telling)
        alike = [piece for piece in pieces if piece[:1] == pieces[index][:1]]
        pieces[index] = random.choice([*random.choices(alike, k=4), random.choice(ODDITIES), ""])
    return "".join(pieces)


def samples(syntax):
    if syntax == "tmxml":
        return [TM_XML]
    written = [write_map(random_map(seed), syntax, []) for seed in range(12)]
    smallest = sorted(written, key=len)[:4]
    return [*smallest, XTM_1, XTM_1] if syntax == "xtm" else smallest


@pytest.mark.parametrize("syntax", ["xtm", "jtm", "tmxml"])
def test_only_results_and_clean_refusals(syntax):
    random, texts = Random(1), samples(syntax)
    refused = 0
    for _ in range(ROUNDS):
        text = mutated(random.choice(texts), random)
        detect(Source("test", text, BASE))
        try:
            topic_map = read_text(text, syntax)
        except SchemaxlateError as error:
            assert error.diagnostic.place
            refused += 1
        else:
            assert all(write_map(topic_map, each, []).encode() for each in ("xtm", "jtm", "cxtm"))
    assert ROUNDS / 20 < refused < ROUNDS * 19 / 20
