"""What the conformance suite leaves out. Each case is some CTM, added to TYPES, and the codes it gives."""

import pytest

from tests.validation.tmcl_text import codes_of, query_constraint

TYPES = """
person isa tmcl:topic-type . student ako person . firm isa tmcl:topic-type . note isa tmcl:topic-type .
nick isa tmcl:name-type . age isa tmcl:occurrence-type . real-age ako age . mail isa tmcl:occurrence-type .
job isa tmcl:association-type . side-job ako job .
worker isa tmcl:role-type . intern ako worker . boss isa tmcl:role-type .
"""
AGES = "has-occurrence(person, age, 0, *) "
JOBS = """binary-association(job, worker, boss)
plays-role(tmdm:subject, worker, job, 0, *) plays-role(tmdm:subject, boss, job, 0, *)
ann isa student . bob isa person . acme isa firm . """
LANGUAGES = AGES + "has-scope(age, sx:language, 0, 1) "
SORTED = 'has-name(person, nick, 0, *) ann isa student; - nick: "a" ("b" @sort) . '

CASES = {
    "an undeclared argument": ("is-abstract(ghost)", "undeclared-type"),
    "a type of another kind": ("x isa nick .", "undeclared-type"),
    "a reified typing": (
        "is-abstract(firm) tmdm:type-instance(tmdm:instance: x, tmdm:type: firm) ~ r",
        "abstract-type",
    ),
    "an instance of a metaclass": ("kind ako tmcl:topic-type . dog isa kind . rex isa dog .", ""),
    "a topic type that is a role type": ("person isa tmcl:role-type .", ""),
    "a type of two other kinds": ("age isa tmcl:association-type .", "types-overlap"),
    "that overlap declared": ("age isa tmcl:name-type . overlaps(tmcl:name-type, tmcl:occurrence-type)", ""),
    "overlap is not inherited": ("overlaps(person, firm) x isa student; isa firm .", "types-overlap"),
    "overlap of all pairs": ("overlaps(person, firm) overlaps(student, firm) x isa student; isa firm .", ""),
    "two unrelated supertypes": ("student ako firm . x isa student .", "types-overlap"),
    "a loop of subtypes": (
        "person ako student . is-abstract(firm) has-name(student, nick, 1, 1) x isa person .",
        "name-count",
    ),
    "only matching identifiers count": (
        'has-subject-identifier(firm, 1, 1, "urn:.*") <urn:a> ex:a; isa firm .',
        "",
    ),
    "no matching identifier": (
        'has-subject-identifier(person, 1, 1, "urn:") <urn:a> isa student .',
        "identifier-count",
    ),
    "too many locators": ('has-subject-locator(firm, 0, 0, ".*") = ex:a isa firm .', "identifier-count"),
    "a topic's item identifier": (
        'has-item-identifier(firm, 1, 1, ".*#a") a isa firm . b isa firm .',
        "identifier-count",
    ),
    "a statement's item identifier": (
        AGES + 'has-item-identifier(age, 1, 1, ".*") x isa person; real-age: 1 .',
        "identifier-count",
    ),
    "a role's item identifier": (
        JOBS + 'has-item-identifier(boss, 1, *, ".*") job(worker: ann, boss: bob)',
        "identifier-count",
    ),
    "a subtype meets a minimum": ("has-occurrence(person, age, 1, 1) x isa student; real-age: 1 .", ""),
    "a subtype breaks a maximum": (
        "has-occurrence(person, age, 1, 1) x isa student; real-age: 1; age: 2 .",
        "occurrence-count",
    ),
    "a subtype's leave is not its supertype's": (
        "has-occurrence(person, real-age, 0, 1) x isa person; age: 1 .",
        "occurrence-not-allowed",
    ),
    "a subtype only tightens": (
        "has-name(person, nick, 1, 1) has-name(student, nick, 0, 1) x isa student .",
        "name-count",
    ),
    "bounds on every topic": (
        "has-name(tmdm:subject, nick, 1, 1) x . lang:en . t isa sx:term . s isa tmcl:schema .",
        "name-count",
    ),
    "any occurrence": (
        "has-occurrence(firm, tmdm:subject, 0, 1) x isa firm; age: 1; mail: 2 .",
        "occurrence-count",
    ),
    "an untyped topic, unconstrained type": ("x mail: 1 .", ""),
    "an untyped topic, constrained supertype": (AGES + "x real-age: 1 .", "occurrence-not-allowed"),
    "documentation": (
        'person - "Person"; tmcl:comment: "c"; belongs-to(s) . s isa tmcl:schema; tmcl:version: "1" .',
        "",
    ),
    "documentation of data": ('x isa firm; tmcl:comment: "c" .', "occurrence-not-allowed"),
    "a scoped name on a type": ('person - "Person" @lang:en .', "theme-not-allowed"),
    "a plain name on a type": (
        'has-scope(tmdm:topic-name, sx:language, 1, 1) person - "P"; - "P" @lang:en .',
        "",
    ),
    "an inherited variant": (SORTED + "has-variant(person, nick, sort, 1, 1)", ""),
    "a variant of another theme": (SORTED + "has-variant(person, nick, other, 0, 1)", "variant-not-allowed"),
    "subtypes of association and role": (
        JOBS + "plays-role(student, worker, job, 1, 1) side-job(intern: ann, boss: bob)",
        "",
    ),
    "counted together": (
        JOBS + "plays-role(person, worker, job, 0, 1) side-job(intern: ann, boss: bob) "
        "job(worker: ann, boss: acme)",
        "role-count",
    ),
    "inherited roles": (JOBS + "side-job(intern: ann)", "association-role-count"),
    "a symmetric loop": (
        "symmetric-association(job, worker) plays-role(firm, worker, job, 0, *) "
        "x isa firm . job(worker: x, worker: x)",
        "association-role-count",
    ),
    "a combination, by subtypes": (
        JOBS + "role-combination(job, boss, firm, worker, person) side-job(intern: ann, boss: acme)",
        "",
    ),
    "no combination": (
        JOBS + "role-combination(job, boss, firm, worker, person) side-job(intern: ann, boss: bob)",
        "role-combination",
    ),
    "combinations of a subtype and its supertype": (
        JOBS + "role-combination(job, boss, firm, worker, person) "
        "role-combination(side-job, boss, person, worker, person) side-job(worker: ann, boss: bob)",
        "role-combination",
    ),
    "a language needs no type": (LANGUAGES + "x isa person; real-age: 1 @lang:nb .", ""),
    "two languages": (LANGUAGES + "x isa person; age: 1 @lang:nb, lang:en .", "theme-count"),
    "a theme of another type": (LANGUAGES + "x isa person; age: 1 @x .", "theme-not-allowed"),
    "a subtype forbids scope": (
        LANGUAGES + "has-scope(real-age, tmdm:subject, 0, 0) x isa person; real-age: 1 @lang:nb .",
        "theme-count",
    ),
    "any statement, but not the schema's own": (
        AGES + "has-scope(tmdm:subject, tmdm:subject, 1, 1) x isa person; age: 1 .",
        "theme-count",
    ),
    "a required scope on associations": (
        JOBS + "has-scope(job, tmdm:subject, 0, 1) requires-scope(person, job, now, 1, 1) "
        "job(boss: acme, worker: ann) @now",
        "required-scope",
    ),
    "a reifier of another type": (
        AGES + "may-have-reifier(age, note) x isa person; age: 1 ~ r .",
        "reifier-type",
    ),
    "either type of reifier": (
        AGES
        + "may-have-reifier(age, note) may-have-reifier(age, firm) x isa person; age: 1 ~ r . r isa firm .",
        "",
    ),
    "no reifier": (AGES + "cannot-have-reifier(age) x isa person; real-age: 1 ~ r .", "reifier-count"),
    "reifying nothing": (
        AGES + "cannot-reify(note) x isa person; age: 1 ~ r . r isa note .",
        "topic-reifies",
    ),
    "reifying something else": (
        AGES + "may-reify(note, mail) x isa person; age: 1 ~ r . r isa note .",
        "topic-reifies",
    ),
    "reifying either": (
        AGES + "may-reify(note, mail) may-reify(note, age) x isa person; real-age: 1 ~ r . r isa note .",
        "",
    ),
    "a derived datatype": (AGES + 'has-datatype(age, xsd:decimal) x isa person; age: "1"^^xsd:byte .', ""),
    "a wider datatype": (AGES + "has-datatype(age, xsd:int) x isa person; real-age: 1 .", "wrong-datatype"),
    "any datatype": (AGES + "has-datatype(age, xsd:anyType) x isa person; age: ex:a .", ""),
    "a malformed value": (
        AGES + 'has-datatype(age, xsd:integer) x isa person; age: "300"^^xsd:byte .',
        "malformed-value",
    ),
    "one text in two datatypes": (
        AGES + 'has-unique-value(age) x isa person; age: 1 . y isa person; age: "1" .',
        "",
    ),
    "one value in a subtype": (
        AGES + "has-unique-value(age) x isa person; age: 1 . y isa person; real-age: 1 .",
        "value-not-unique value-not-unique",
    ),
    "a whole value matches": (
        AGES + 'matches-regexp(age, "[0-9]") x isa person; age: 1; real-age: 12 .',
        "regexp-mismatch",
    ),
    "a name matches": (
        r'has-name(firm, nick, 0, *) matches-regexp(nick, "\\p{Lu}.*") '
        'x isa firm; - nick: "Å"; - nick: "å" .',
        "regexp-mismatch",
    ),
    "a denial passes over the schema": (query_constraint("tm:subject >> instances") + "x .", "denied"),
    "a denial about the schema": (
        query_constraint("<http://psi.topicmaps.org/tmcl/name-type> >> instances"),
        "denied",
    ),
    "a denial of statements": (
        query_constraint("ex:x >> characteristics ex:age")
        + AGES
        + "age ex:age . ex:x isa person; age: 1; age: 2 .",
        "denied denied",
    ),
    "a denial of values": (
        query_constraint("ex:x >> characteristics ex:age >> atomify")
        + AGES
        + "age ex:age . ex:x isa person; age: 1 .",
        "denied",
    ),
    "a requirement met": (
        query_constraint("ex:P >> instances", "requirement") + "person ex:P . x isa student .",
        "",
    ),
    "a requirement unmet": (
        query_constraint("ex:P >> instances", "requirement") + "person ex:P .",
        "requirement-unmet",
    ),
    "a foreign query": (query_constraint("select $x where $x isa ex:P"), "not-checked"),
}


@pytest.mark.parametrize("case", CASES)
def test_closed(case):
    text, codes = CASES[case]
    assert codes_of(TYPES + text) == codes.split()


@pytest.mark.parametrize(
    ("text", "codes"),
    [
        ('x isa person; isa alien; - "X" @a; - tag: "x" ("y" @b); size: 1 @c .', ""),
        ("likes(who: x, worker: y) @then", ""),
        (AGES + "x isa alien; age: 1 .", "occurrence-not-allowed"),
        ("x isa person; isa alien; isa firm .", "types-overlap"),
        ("x isa person; firm: 1 .", "occurrence-not-allowed undeclared-type"),
        ('has-name(firm, tmdm:topic-name, 0, 1) x isa person; - "X" .', "name-not-allowed"),
        (JOBS + "job(worker: ann, boss: bob, place: acme)", "association-role-not-allowed role-not-allowed"),
    ],
)
def test_open_lets_be_only_what_the_schema_does_not_know(text, codes):
    assert codes_of(TYPES + text, is_open=True) == codes.split()
    assert codes_of(TYPES + text)
