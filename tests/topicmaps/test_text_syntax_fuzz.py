"""Damaged CTM and LTM gives a map or a refusal with a place, and any such map can be written."""

import random
import re

import pytest

from schemaxlate.common.diagnostics import SchemaxlateError
from tests.maps import assert_same_map, write_and_read
from tests.topicmaps.text_syntaxes import read

ROUNDS = 1500
SAMPLES = {
    "ctm": r'''%encoding "utf-8" %version 1.0 %prefix ex <urn:x:> ~ [- "Map"] #( a #( b )# )#
        def t($a, $b) ?c isa $a; o: $b; = $b; - $a : "n" . r(p : ?c, q : ^ $b) end # c
        a isa ex:T; ako ? ; ex:a; - "\u00e9\d" @s ~ r1 (1.5 @u); t(http://e/x); o: """x"""^^ex:d .
        ?w o: 2020-01-02T03:04:05Z; o: * . t([o: -1], <y>) k(p: =<z> ~ r2) @s, ?w ~ r3''',
    "ltm": r"""@"utf-8" #VERSION "1.3" #PREFIX ex @"urn:x:" #PREFIX l %"y/" #TOPICMAP tm #TOPICMAP ~ m
        /* c */ [a : ex:T b = "A""\u00e9"; "s"; "d" / s ~ r1 ("v" / u ~ r2) %"urn:l" @"#b"]
        {a, o, [[x]y]]} / s ~ r3 {l:p, o, "z"} k(a, [c = "C"] : q ~ r4) / s u k(b : q)""",
}
STRAYS = ["\0", "\\", "\n", '"', "é", "×", "\\uD800", "]]", "%include", "#INCLUDE", '#BASEURI "//["']


def damaged(pieces, chance):
    pieces = list(pieces)
    for _ in range(chance.randint(1, 2)):
        at = chance.randrange(len(pieces))
        pieces[at : at + chance.randint(0, 2)] = chance.choices(pieces + STRAYS, k=chance.randint(0, 2))
    return "".join(pieces[: chance.choice([None, None, None, at])])


@pytest.mark.parametrize("syntax", SAMPLES)
@pytest.mark.large
def test_damage_gives_a_map_or_a_clean_refusal(syntax):
    chance = random.Random(13250)
    pieces = re.findall(r"\w+|\s+|.", SAMPLES[syntax])
    accepted = 0
    for _ in range(ROUNDS):
        text = damaged(pieces, chance)
        try:
            topic_map = read(text, syntax)
        except SchemaxlateError as error:
            assert error.diagnostic.place, text
            continue
        accepted += 1
        for target in SAMPLES:
            returned, losses = write_and_read(topic_map, target)
            if not losses:
                assert_same_map(returned, topic_map)
    assert ROUNDS / 20 < accepted < ROUNDS / 2
