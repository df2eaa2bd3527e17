"""The steps and filters that let residue do without our functions."""

import pytest

from schemaxlate.query.tmql import Evaluator, Unsupported, parse
from tests.maps import read_text
from tests.ontologies import EX

HEAD = f"%prefix ex {EX} %prefix xsd http://www.w3.org/2001/XMLSchema# "
MAP = f"""
%prefix ex <{EX}>
%prefix xsd <http://www.w3.org/2001/XMLSchema#>
ex:Dog ako ex:Pet . ex:Pug ako ex:Dog .
ex:any isa ex:Pet; ex:age: "3" .
ex:rex isa ex:Dog; ex:age: 3; ex:age: 2.5 .
ex:fifi isa ex:Pug; ex:age: "3"^^xsd:double .
ex:ann ex:says: "hi" @ex:calm .
ex:bob ex:says: "hi"^^xsd:token .
ex:owns(ex:owner : ex:ann, ex:owned : ex:rex) @ex:lately
"""
TRANSITIVE = "%pragma taxonometry tm:transitive "


def aged(test):
    return f"tm:subject >> instances [ fn:count ( fn:uniq ( . / ex:age {test} ) ) >= 1 ]"


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("ex:Pet >> subtypes", "Dog"),
        (TRANSITIVE + "ex:Pet >> subtypes", "Dog Pug"),
        ("ex:Pet >> instances UNION ex:Pet >> subtypes >> instances", "any rex"),
        (TRANSITIVE + "ex:Pet >> instances UNION ex:Pet >> subtypes >> instances", "any fifi rex"),
        (TRANSITIVE + "ex:Pug >> instances UNION ex:Pet >> subtypes >> instances", "fifi rex"),
        ("ex:owner >> typed >> players", "ann"),
        ("ex:age >> typed << characteristics", "any fifi rex"),
        ('tm:subject >> instances [ . >> indicators >> atomify =~ ".*/(an|re)." ]', "ann any rex"),
        ("ex:says >> typed >> scope", "calm"),
        ("ex:owns >> typed >> scope", "lately"),
        ('ex:age >> typed [ . >> atomify == "3" ] << characteristics', "any"),
        ('ex:says >> typed [ . >> atomify == "hi" ] << characteristics', "ann bob"),
        ("ex:age >> typed [ . >> atomify >= 3 ] << characteristics", "rex"),
        ('ex:age >> typed [ . >> atomify =~ "2.*" ] << characteristics', "rex"),
        (aged("[ . >= 3 ]"), "rex"),
        (aged("[ . > 3 ]"), ""),
        (aged('[ . < "4"^^xsd:double ]'), "fifi"),
        (aged('[ . =~ "[0-9]" ] [ . < 3 ]'), ""),
        (aged('[ . =~ "2.*" ]'), "rex"),
    ],
)
def test_what_a_query_finds(query, expected):
    [topics] = Evaluator(read_text(MAP, "ctm")).run([parse(HEAD + query)])
    assert sorted(topic.identifier.removeprefix(EX) for topic in topics) == expected.split()


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("ex:rex / ex:age << atomify", "no step can follow"),
        ('ex:rex / ex:age [ . >= "old"^^xsd:int ]', "not a value of its datatype"),
        ('ex:rex / ex:age [ . =~ "(" ]', "pattern cannot be tested"),
    ],
)
def test_what_is_refused(query, cause):
    with pytest.raises(Unsupported, match=cause):
        parse(HEAD + query)
