from math import inf

import pytest

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.namespaces import TMCL, TMDM, XSD
from schemaxlate.common.terms import Literal, local_name
from tests.validation.tmcl_text import codes_of, schema_of


def constraints(text):
    def short(term):
        return local_name(term) if isinstance(term, str) else term

    return sorted((short(kind), *map(short, arguments)) for _, kind, arguments in schema_of(text).constraints)


def link(association, argument, own="constraint", role="constrained"):
    return f"tmcl:{association}(tmcl:{own}: c, tmcl:{role}: {argument})\n"


def applies(**arguments):
    return "".join(link("applies-to", a, "constraint-role", f"{role}-role") for role, a in arguments.items())


ON_T = link("constrained-topic-type", "t")
ON_S = link("constrained-statement", "s")
HAS_NAME = ON_T + ON_S + "c isa tmcl:topic-name-constraint"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("is-abstract(t)", ("abstract-constraint", "t")),
        ('has-subject-locator(t, 1, *, "a")', ("subject-locator-constraint", "t", 1, inf, Literal("a"))),
        ("has-variant(t, n, v, 1, 2)", ("variant-name-constraint", "t", "n", "v", 1, 2)),
        ("plays-role(t, r, a, 0, 3)", ("topic-role-constraint", "t", "r", "a", 0, 3)),
        ("role-combination(a, r, t, o, u)", ("role-combination-constraint", "a", "r", "t", "o", "u")),
        ("must-have-reifier(s, t)", ("reifier-constraint", "s", "t", 1, 1)),
        ("cannot-reify(t)", ("topic-reifies-constraint", "t", "subject", 0, 0)),
        ("has-datatype(s, xsd:int)", ("occurrence-datatype-constraint", "s", "int")),
        ("overlaps(b, a)", ("overlap-declaration", "a", "b")),
        (HAS_NAME + ".", ("topic-name-constraint", "t", "s", 0, inf)),
        # The drafts of 2009, and what tools wrote.
        (
            HAS_NAME + '; tmcl:card-min: "1"; tmcl:card-max: "*"^^<ctm:integer> .',
            ("topic-name-constraint", "t", "s", 1, inf),
        ),
        (f'has-datatype(s, "{XSD}int")', ("occurrence-datatype-constraint", "s", "int")),
        (
            "c isa tmcl:abstract-constraint ." + "\n" + link("constrained-topic-type", "t", "constrains"),
            ("abstract-constraint", "t"),
        ),
        (
            ON_S + link("allowed-scope", "t", "allows", "allowed") + "c isa tmcl:scope-constraint .",
            ("scope-constraint", "s", "t", 0, inf),
        ),
        (
            ON_S + link("constrained-scope", "t", role="allowed") + "c isa tmcl:scope-constraint .",
            ("scope-constraint", "s", "t", 0, inf),
        ),
        (
            ON_T + ON_S + link("required-scope", "v") + "c isa tmcl:scope-required-constraint .",
            ("scope-required-constraint", "t", "s", "v", 0, inf),
        ),
        (
            ON_T + "c isa tmcl:item-identifier-constraint .",
            ("item-identifier-constraint", "t", 0, inf, Literal(".*")),
        ),
        (ON_T + "mine ako tmcl:abstract-constraint . c isa mine .", ("abstract-constraint", "t")),
        # The draft of 2008.
        (
            applies(topicitype="t", nametype="s") + "c isa tmcl:topicname-constraint .",
            ("topic-name-constraint", "t", "s", 0, inf),
        ),
        (
            applies(topictype="t", roletype="r", assoctype="a") + "c isa tmcl:roleplayer-constraint .",
            ("topic-role-constraint", "t", "r", "a", 0, inf),
        ),
        (
            "".join(applies(asstype=each) for each in "tra")
            + "c isa tmcl:roleplayer-constraint . t isa tmcl:topicType . r isa tmcl:roletype .",
            ("topic-role-constraint", "t", "r", "a", 0, inf),
        ),
    ],
)
def test_every_dialect_comes_to_the_standard_template(text, expected):
    assert constraints(text) == [expected]


def test_both_kinds_of_subtyping_count_and_pass_a_declaration_on():
    schema = schema_of(
        "ex:a isa tmcl:name-type . ex:b ako ex:a . "
        "xtm:superclass-subclass(xtm:subclass: ex:c, xtm:superclass: ex:b)"
    )
    assert sorted(tuple(map(local_name, row)) for row in schema.subtypes) == [("b", "a"), ("c", "b")]
    assert sorted(schema.declarations) == [
        (f"http://example.org/{each}", TMCL + "name-type") for each in "abc"
    ]


def test_data_gives_no_facts():
    schema = schema_of("t isa tmcl:topic-type . x isa t; o: 1 . a(r: x, s: x)")
    assert [len(schema.facts[name]) for name in ("typed", "occurrence", "link")] == [1, 0, 0]


def test_a_standard_identifier_wins_over_a_lesser_one():
    [(_, _, arguments)] = schema_of("ex:Thing tmdm:subject . is-abstract(ex:Thing)").constraints
    assert arguments == (TMDM + "subject",)


def test_a_subject_locator_is_not_the_topic_that_it_also_identifies():
    assert codes_of("ex:t isa tmcl:topic-type . = ex:t isa tmcl:name-type . x isa = ex:t .") == [
        "undeclared-type"
    ]


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        ("c isa tmcl:topic-nmae-constraint .", "tmcl-unknown-type", "tmcl:topic-nmae-constraint is no kind"),
        ("mine ako tmcl:user-defined-constraint . c isa mine .", "tmcl-unknown-type", "of no kind"),
        (ON_T, "tmcl-unknown-type", "c has a tmcl:constrained-topic-type"),
        (
            ON_T + "c isa tmcl:topic-name-constraint .",
            "tmcl-missing-argument",
            "no tmcl:constrained-statement",
        ),
        (ON_S + "c isa tmcl:regular-expression-constraint .", "tmcl-missing-argument", "no tmcl:regexp"),
        ("overlaps(a, a)", "tmcl-missing-argument", "names only a"),
        (
            link("constrained-role", "r") + HAS_NAME + ".",
            "tmcl-unexpected-argument",
            "takes no tmcl:constrained-role",
        ),
        (HAS_NAME + "; tmcl:cardmin: 1 .", "tmcl-unexpected-argument", "takes no tmcl:cardmin"),
        (
            link("constrained-topic-type", "t", "user") + "c isa tmcl:abstract-constraint .",
            "tmcl-unexpected-argument",
            "plays tmcl:user",
        ),
        (
            "tmcl:overlaps(tmcl:allows: c) c isa tmcl:overlap-declaration .",
            "tmcl-unexpected-argument",
            "two roles",
        ),
        (link("constrained-statement", "u") + HAS_NAME + ".", "tmcl-repeated-argument", "2 values"),
        (HAS_NAME + "; tmcl:card-min: 1; tmcl:card-min: 2 .", "tmcl-repeated-argument", "tmcl:card-min"),
        ("has-name(t, n, -1, 1)", "tmcl-bad-bound", '"-1"'),
        ("has-name(t, n, *, *)", "tmcl-bad-bound", "card-min is *"),
        ("has-name(t, n, 10, 9)", "tmcl-bad-bound", "10, is above the maximum, 9"),
        ('has-datatype(o, "xsd:int")', "tmcl-bad-datatype", "not an IRI"),
        ('matches-regexp(o, "[a")', "tmcl-bad-regexp", '"[a"'),
        (
            "n isa tmcl:name-type; has-datatype(xsd:int) .",
            "tmcl-wrong-kind",
            "needs a tmcl:occurrence-type, but n is a tmcl:name-type",
        ),
        ("n isa tmcl:name-type; is-abstract() .", "tmcl-wrong-kind", "needs a tmcl:topic-type"),
        ("tmdm:supertype-subtype(tmdm:subtype: a, tmdm:subtype: b)", "tmcl-bad-subtyping", "has the roles"),
        ("tmdm:supertype-subtype(tmdm:subtype: a)", "tmcl-bad-subtyping", "two roles"),
    ],
)
def test_a_bad_schema_is_refused_at_its_line(text, code, words):
    with pytest.raises(SchemaxlateError) as refusal:
        schema_of("\n" + text.replace("\n", " "))
    diagnostic = refusal.value.diagnostic
    assert (diagnostic.code, diagnostic.place.line) == (code, 2)
    assert words in diagnostic.message


def test_in_the_2008_draft_only_what_is_said_to_be_exclusive_is():
    types = "a isa tmcl:topictype . b isa tmcl:topictype . s ako a . x isa s; isa b .\n"
    assert codes_of(types) == []
    exclusion = applies(topictype="a") + applies(topictype="b") + "c isa tmcl:exclusive-instance ."
    assert codes_of(types + exclusion) == ["types-overlap"]


@pytest.mark.parametrize(("type", "expected"), [("a", ["value-not-unique"] * 2), ("b", [])])
def test_in_the_2008_draft_values_are_unique_within_a_type(type, expected):
    schema = "a isa tmcl:topictype . b isa tmcl:topictype . o isa tmcl:occurrencetype .\n"
    schema += "has-occurrence(tmdm:subject, o, 0, 1)\n"
    unique = applies(topictype="a", occurrencetype="o") + "c isa tmcl:uniqueoccurrence-constraint .\n"
    assert codes_of(f"{schema}{unique} x isa a; o: 1 . y isa {type}; o: 1 .") == expected
