from decimal import Decimal

import pytest

from schemaxlate.common.limits import MAX_TMQL_DEPTH
from schemaxlate.query.tmql import Query, Unsupported, parse
from schemaxlate.query.tmql import syntax as tree
from schemaxlate.query.tmql.syntax import INSTANCES, SUBJECT, Current, Group, Path, Step, Text, TopicRef

HEADER = "%prefix ex urn:x:\n%pragma taxonometry tm:transitive\n"
A, B = TopicRef("urn:x:a"), TopicRef("urn:x:b")
XSD = "http://www.w3.org/2001/XMLSchema#"


@pytest.mark.parametrize(
    ("text", "body"),
    [
        ("ex:a", Path(A)),
        ("<urn:x:a>", Path(A)),
        ('sx:topic ( "urn:x:a" ) >> instances', Path(A, (INSTANCES,))),
        (r'"say \"\\n\" ]"', Path(Text(r'say "\n" ]'))),
        ("tm:subject>>instances[^ex:a]", Path(SUBJECT, (INSTANCES, tree.TypeFilter(A)))),
        ("ex:a << roles <urn:x:b> >> players", Path(A, (Step("<<", "roles", B), Step(">>", "players")))),
        ("ex:a [ . >= -1.50 ]", Path(A, (tree.NumberFilter(">=", Decimal("-1.5")),))),
        (
            "ex:a [ fn:count ( fn:uniq ( . ) ) < 2 ]",
            Path(A, (tree.CountFilter(Group(Path(Current())), "<", 2),)),
        ),
        ("ex:a MINUS fn:uniq ( fn:uniq ( ex:b ) )", tree.Minus(Path(A), Group(Group(Path(B))))),
        ("ex:a INTERSECT ex:b INTERSECT ex:a", tree.Intersect((Path(A), Path(B), Path(A)))),
        ('ex:a UNION sx:tagged ( "hei" , "no" )', tree.Union((Path(A), tree.Tagged("hei", "no")))),
        ("sx:holders ( sx:values ( ex:a ) , ex:b )", tree.Holders(tree.Values(Path(A)), B)),
        ('sx:literal ( "1" , "urn:x:t" )', tree.TypedLiteral("1", "urn:x:t")),
        ('sx:datatype ( "urn:x:t" )', tree.Datatype("urn:x:t")),
        (f'sx:facet ( "length" , "2" , "{XSD}int" )', tree.Facet("length", "2", XSD + "int")),
    ],
)
def test_the_tree_is_as_written(text, body):
    assert parse(HEADER + text) == Query(body, transitive=True)


def test_the_pragma_is_optional():
    assert parse("<urn:x:a>") == Query(Path(A), transitive=False)


def test_our_functions_are_known_by_namespace():
    assert parse('%prefix our https://w3id.org/schemaxlate/ our:datatype("t")').body == tree.Datatype("t")
    with pytest.raises(Unsupported):
        parse('%prefix sx urn:other: sx:datatype ( "t" )')


def test_a_query_lists_its_topics():
    text = """tm:subject >> instances [ fn:count ( fn:uniq ( . >> traverse ex:p INTERSECT ex:a ) ) > 0 ]
        [ ^ ex:t ]
        MINUS sx:holders ( sx:values ( "urn:x:i" << indicators >> roles ex:p UNION "v" ) , ex:h )"""
    assert parse(HEADER + text).topics() == [f"urn:x:{name}" for name in "patih"]


@pytest.mark.parametrize(
    ("marked", "what"),
    [
        ("ex:a MINUS ex:b ☞MINUS ex:c", "needs fn:uniq"),
        ("ex:a UNION ex:b ☞INTERSECT ex:c", "needs fn:uniq"),
        ("fn:uniq ( ex:a ) ☞UNION ex:b", "cannot mix"),
        ("ex:a ☞++ ex:b", "found `++`"),
        ("☞ex:a--ex:b", "expected a topic"),
        ("☞SELECT $x WHERE $x isa ex:a", "found `SELECT`"),
        ("ex:a [ ☞NOT . >= 1 ]", "to begin the filter"),
        ("ex:a [ . ☞== 1 ]", "found `==`"),
        ("ex:a [ fn:count ( ☞. ) >= 1 ]", "expected `fn:uniq`"),
        ("ex:a [ fn:count ( fn:uniq ( . ) ) >= ☞1.5 ]", "an integer"),
        ("ex:a\n  << ☞instances", "found `instances`"),
        ("ex:a >> players ☞ex:b", "the end of the query"),
        ("ex:a >> characteristics☞", "found the end"),
        ("ex:a >> characteristics ☞tm:name", "tm:name is not supported"),
        ("ex:a >> roles ☞tm:subject", "tm:subject is not supported"),
        ("fn:uniq ( ex:a ) ☞>> instances", "found `>>`"),
        ("☞. >> instances", "outside a filter"),
        ("☞other:a", "prefix other"),
        ("☞fn:concat ( ex:a )", "fn:concat"),
        ('☞"open', "never closed"),
        (r'☞"\d"', "escapes"),
        ('sx:literal ( "1" ☞)', "expected `,`"),
        ('☞sx:facet ( "whiteSpace" , "" , "" )', "the facets are"),
        ('☞sx:facet ( "pattern" , "[a" , "" )', "is not closed"),
        (f'☞sx:facet ( "minInclusive" , "x" , "{XSD}int" )', "not a number"),
        ('☞sx:passes ( "colour" , "red" , "IRI" )', "the tests are"),
        ('☞sx:passes ( "minLength" , "1" )', "two strings"),
        ('☞sx:passes ( "minLength" , "urn:x:a" , "IRI" )', "takes literals"),
        ('☞sx:compares ( "like" , . , . )', "the comparisons are"),
        ('☞sx:compares ( "equals" , . )', "number of arguments"),
        ('☞sx:one-of ( "urn:x:a" )', "two strings"),
        ("☞sx:in-sequence ( )", "number of arguments"),
        ("sx:inverse ( ☞. )", "outside a filter"),
        ("☞%prefix b <urn:y:> b:a", "angle brackets"),
        ("%prefix ☞tm urn:y: tm:subject", "belongs to TMQL"),
        ("☞%pragma other thing ex:a", "directives"),
    ],
)
def test_all_else_is_refused_with_its_place(marked, what):
    before = (HEADER + marked).partition("☞")[0].split("\n")
    with pytest.raises(Unsupported) as refusal:
        parse(HEADER + marked.replace("☞", ""))
    assert what in refusal.value.what
    assert (refusal.value.line, refusal.value.column) == (len(before), len(before[-1]) + 1)


def test_an_empty_query_is_refused():
    with pytest.raises(Unsupported, match=r"end of the query \(line 1, column 1"):
        parse("")


def test_nesting_is_limited():
    def nested(depth):
        return HEADER + "fn:uniq ( " * depth + "ex:a" + " )" * depth

    assert parse(nested(MAX_TMQL_DEPTH)).topics() == [A.iri]
    with pytest.raises(Unsupported, match="10,000 deep"):
        parse(nested(MAX_TMQL_DEPTH + 1))
