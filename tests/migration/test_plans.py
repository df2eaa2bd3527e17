"""A plan: each edit of it, each mistake in it, and how two are combined."""

from pathlib import Path

import pytest
from rdflib import RDF, RDFS, SKOS, Literal, Namespace, URIRef

import schemaxlate
from schemaxlate.common.sources import Source
from schemaxlate.migration.plans.reading import read_plan
from schemaxlate.migration.plans.values import typed
from tests.maps import read_file
from tests.migration.owner import (
    BASE,
    PLAN,
    SONGS,
    among_the_examples,  # noqa: F401
    edit,
    files,
    graph,
    migrate,
)
from tests.support import shared

XSD = Namespace("http://www.w3.org/2001/XMLSchema#")
EX = Namespace("http://example.org/")
FOLLOWS = 'from = "#encore"\nto = "#opener"'
SWAPPED = 'from = "#opener"\nto = "#encore"'
SHELF = """\
@prefix ex: <http://example.org/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
ex:tales a ex:Book; ex:heading "Tales"; ex:writtenBy ex:ann; ex:heldBy ex:club .
ex:ann a ex:Writer . ex:club a ex:Library; ex:heading "The club" .
"""
SHELF_SCHEMA = """\
@prefix ex: <http://example.org/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
ex:Book a owl:Class . ex:Writer a owl:Class . ex:Library a owl:Class .
ex:heading a owl:DatatypeProperty . ex:heldBy a owl:ObjectProperty .
ex:writtenBy a owl:ObjectProperty; owl:inverseOf ex:wrote .
"""


def edited(*edits, data="songs.ltm", **options):
    """Migrates, edits the plan and migrates again, which must prove its result and keep the plan."""
    migrate(data, base=BASE, **options)
    for old, new in edits:
        edit(old, new)
    plan = PLAN.read_text("utf-8")
    migration = migrate(data, **options)
    assert migration
    assert PLAN.read_text("utf-8") == plan
    return migration


def refusal(data="songs.ltm", **options):
    before = files()
    with pytest.raises(schemaxlate.SchemaxlateError) as raised:
        migrate(data, **options)
    assert files() == before
    return raised.value.diagnostic


def warnings(migration):
    return [(each.code, each.place.line) for each in migration.report.warnings]


# Edits, on the way to RDF.


def test_swapping_from_and_to_turns_an_association_round():
    edited((FOLLOWS, f"# Ada says so.\n{SWAPPED}  # turned round"))
    assert list(graph().subject_objects(SONGS.follows)) == [(SONGS.thaw, SONGS.lantern)]


@pytest.mark.large
def test_a_term_is_renamed_in_the_data_the_ontology_and_the_shapes():
    edited(('":composed-by"', '"schema:composer"'), ("", '[term."#song"]\niri = ":Piece"\n'))
    assert (SONGS.thaw, URIRef("https://schema.org/composer"), SONGS.ada) in graph()
    for name in ("data", "ontology", "shapes"):
        terms = {term for triple in graph(f"out/{name}.ttl") for term in triple}
        assert SONGS.Piece in terms
        assert not terms & {SONGS.song, SONGS["composed-by"]}


@pytest.mark.parametrize(
    ("old", "new", "gone", "statements"),
    [
        ("", '[term."#person"]\nleave-out = true\n', {"person", "ada"}, 7),
        ('property = ":bars"', "leave-out = true", {"bars"}, 4),
        ('property = ":follows"', "leave-out = true", {"follows"}, 3),
        ('property = ":nickname"', "leave-out = true", {"nickname"}, 3),
    ],
)
@pytest.mark.large
def test_what_is_left_out_is_gone_and_counted(old, new, gone, statements):
    """The count has each topic that goes, its name and its typings, and the statements that use it."""
    report = edited((old, new)).report
    for name in ("data", "ontology", "shapes"):
        assert not {term for triple in graph(f"out/{name}.ttl") for term in triple} & {*map(SONGS.term, gone)}
    assert [each.statements for each in report.differences if each.cause == "It was left out"] == [statements]


def test_the_base_and_the_pattern_make_the_iris():
    edited((BASE, "https://choir.example/"), ('"{id}"', '"{type}/{name}"'))
    choir = Namespace("https://choir.example/")
    assert (choir["song/The_Thaw"], choir["composed-by"], choir["person/Ada_Lind"]) in graph()
    assert BASE not in Path("out/data.ttl").read_text("utf-8")


def test_names_become_skos_labels():
    edited(('"rdfs:label"', '"skos:prefLabel"'), ('":nickname"', '"skos:altLabel"'))
    labels = {(p, o) for p, o in graph().predicate_objects(SONGS.thaw) if p in (RDFS.label, *dir(SKOS))}
    assert labels == {
        (SKOS.prefLabel, Literal("The Thaw")),
        (SKOS.prefLabel, Literal("Tauwetter", lang="de")),
        (SKOS.altLabel, Literal("The drippy one")),
    }


def test_datatypes_formats_and_languages():
    edited(
        ('"xsd:integer"', '"xsd:positiveInteger"'),
        ('"DD.MM.YYYY"', '"MM.DD.YYYY"'),
        ('language = "de"', 'language = "de-AT"'),
        ('property = ":nickname"', 'language = "en"'),
    )
    data = graph()
    assert data.value(SONGS.thaw, SONGS.bars).datatype == XSD.positiveInteger
    assert data.value(SONGS.thaw, SONGS["first-sung"]) == Literal("21.03.1998")  # There is no 21st month.
    assert data.value(SONGS.lantern, SONGS["first-sung"]) == Literal("2001-11-11", datatype=XSD.date)
    assert {each.language for each in data.objects(SONGS.thaw, RDFS.label)} == {None, "de-at", "en"}


@pytest.mark.parametrize(
    ("text", "datatypes", "expected"),
    [
        (" 7 ", ["integer"], ("7", "integer")),
        ("1998", ["date", "gYear"], ("1998", "gYear")),
        ("1.2.1998", ["date"], ("1998-02-01", "date")),
        ("30.2.1998", ["date"], None),
        ("see http://example.org/", ["anyURI"], None),
    ],
)
def test_a_value_gets_the_first_datatype_that_it_fits(text, datatypes, expected):
    value = typed(text, [f"{XSD}{name}" for name in datatypes], "DD.MM.YYYY")
    assert (value and (value.text, value.datatype.removeprefix(str(XSD)))) == expected


def test_a_new_iri_is_made_legal():
    edited(('":bars"', '"https://example.org/how long"'))
    assert (SONGS.thaw, URIRef("https://example.org/how%20long"), Literal(48)) in graph()


# Edits, on the way to Topic Maps.


@pytest.fixture(params=[None, "shelf-schema.ttl"])
def shelf(request):
    Path("shelf.ttl").write_text(SHELF)
    Path("shelf-schema.ttl").write_text(SHELF_SCHEMA)
    return {"data": "shelf.ttl", "schema": request.param}


def test_kinds_role_names_renaming_and_leaving_out(shelf):
    edited(
        ('as = "occurrence"', 'as = "name"'),
        ('object-role = "Writer"', 'object-role = "Author"\niri = "ex:author"'),
        ("", '[term."ex:Library"]\nleave-out = true\n'),
        **shelf,
    )
    data = read_file(Path("out/data.xtm"))
    topics = data.by_subject_identifier
    assert [each.value for each in topics[str(EX.tales)].names] == ["Tales"]
    assert [each.type for each in data.associations] == [topics[str(EX.author)]]
    assert str(EX.club) not in topics
    schema = Path("out/schema.ctm").read_text("utf-8")
    assert '- "Author"' in schema
    assert "ex:Library" not in schema


@pytest.mark.parametrize("shelf", ["shelf-schema.ttl"], indirect=True)
@pytest.mark.parametrize("flag", ["true", "false"])
def test_an_inverse_is_written_back_if_the_plan_says_so(shelf, flag):
    edited(("write-back = false", f"write-back = {flag}"), **shelf)
    back = schemaxlate.convert("out/data.xtm", schema="out/schema.ctm", mapping=PLAN).graph()
    assert (EX.tales, EX.writtenBy, EX.ann) in back
    assert ((EX.ann, EX.wrote, EX.tales) in back) == (flag == "true")


@pytest.mark.parametrize("shelf", [None], indirect=True)
@pytest.mark.parametrize(
    ("old", "new", "offset"),
    [
        ('as = "occurrence"', 'as = "association"', 0),
        ('object-role = "Writer"', 'as = "name"', 0),
        ("", '[occurrence."ex:heading"]\ndatatype = "xsd:token"\n', 1),
        ("", '[term."ex:Libary"]\nleave-out = true\n', 0),
    ],
)
def test_an_entry_that_cannot_be_followed_for_rdf_gets_a_warning(shelf, old, new, offset):
    migrate(**shelf)
    line = edit(old, new) + offset
    assert ("plan-entry-unused", line) in warnings(migrate(**shelf))


# A later run.


@pytest.mark.parametrize("base", [None, BASE])
@pytest.mark.parametrize(
    ("data", "schema"),
    [
        ("songs.ltm", None),
        ("night.ctm", "observatory.ctm"),
        ("monday.ttl", None),
        ("friday.ttl", "bakery.ttl"),
    ],
)
@pytest.mark.large
def test_a_second_run_gives_the_same_bytes(data, schema, base):
    migrate(data, schema=schema, base=base)
    first = files()
    migrate(data, schema=schema, base=base)
    assert files() == first


@pytest.mark.parametrize(
    "name", ["topicmaps/pokemon.ltm", "wild/JillsMusic.xtm", "data/doap-apache-httpd.rdf"]
)
@pytest.mark.large
def test_a_second_run_on_real_data_gives_the_same_bytes(name):
    assert migrate(shared(f"corpus/{name}"))
    first = files()
    migrate(shared(f"corpus/{name}"))
    assert files() == first


def test_what_is_new_in_the_data_is_added_below_the_edits():
    edited((FOLLOWS, f"# Ada says so.\n{SWAPPED}"))
    plan = PLAN.read_text("utf-8")
    edit("", "{thaw, voices, [[4]]}\n", "songs.ltm")
    assert migrate()
    old, added = PLAN.read_text("utf-8").split("added by a later run")
    assert old.startswith(plan)
    assert [line for line in added.splitlines() if line.startswith("[")] == ['[occurrence."#voices"]']
    assert (SONGS.thaw, SONGS.voices, Literal(4)) in graph()


def test_a_doubt_lasts_until_its_mark_is_deleted():
    assert edited().report.doubts == ['[association."#follows"]', '[occurrence."#first-sung"]']
    edit("]  # doubtful", "]")
    assert migrate().report.doubts == ['[occurrence."#first-sung"]']


def test_a_plan_keeps_its_line_ends():
    migrate()
    PLAN.write_bytes(saved := PLAN.read_bytes().replace(b"\n", b"\r\n"))
    migrate()
    assert PLAN.read_bytes() == saved


def test_a_guess_follows_the_iri_that_the_plan_gives_its_term():
    Path("mine.toml").write_text('format = 1\n[term."#id7"]\niri = ":voices"\n')
    edit("", '[id7 = "Parts"]\n{thaw, id7, [[4]]}\n', "songs.ltm")
    assert migrate(mapping="mine.toml", base=BASE)
    assert (SONGS.thaw, SONGS.voices, Literal(4)) in graph()


def test_text_from_the_data_stays_in_its_comment():
    awkward = 'x\n[term."#song"]\nleave-out = true  # doubtful\x1b\u202e'
    edit("", f"{{thaw, note, [[{awkward}]]}}\n", "songs.ltm")
    assert len(migrate(base=BASE).report.doubts) == 2
    assert r"leave-out = true # doubtful\x1b\u202e" in PLAN.read_text("utf-8")
    assert (SONGS.thaw, SONGS.note, Literal(awkward)) in graph()


# --mapping and --base, with the plan in the folder.


def test_another_plan_overrides_only_what_it_says_and_that_is_told():
    edited(('":bars"', '":length"  # mine'), ('":follows"', '":after"'))
    Path("mine.toml").write_text(
        'format = 1\n[occurrence."#bars"]\nproperty = ":size"\n[term."#song"]\niri = ":Piece"\n'
        '[association."#follows"]\nlabel = "comes after"\n'
    )
    [warning] = migrate(mapping="mine.toml").report.warnings
    assert warning.code == "plan-overridden"
    assert warning.message == 'mine.toml overrides `property = ":length"  # mine`.'
    lines = PLAN.read_text("utf-8").splitlines()
    assert lines[warning.place.line - 1] == 'property = ":size"  # mine'
    assert lines[lines.index('label = "comes after"') - 1].startswith('[association."#follows"]')
    assert {(SONGS.size, Literal(32)), (SONGS.after, SONGS.thaw), (RDF.type, SONGS.Piece)} <= {
        *graph().predicate_objects(SONGS.lantern)
    }
    plan = PLAN.read_bytes()
    assert migrate(mapping="mine.toml").report.warnings == []
    assert PLAN.read_bytes() == plan


@pytest.mark.parametrize(
    ("entry", "p", "value"),
    [
        ('[occurrence."#first-sung"]\ndatatype = "xsd:string"', SONGS["first-sung"], Literal("21.03.1998")),
        ('[theme."#nickname"]\nlanguage = "en"', RDFS.label, Literal("The drippy one", lang="en")),
        ('[term."#bars"]\niri = ":size"', SONGS.size, Literal(48)),
    ],
)
def test_what_does_not_go_with_the_other_plan_gives_way(entry, p, value):
    migrate(base=BASE)
    Path("mine.toml").write_text(f"format = 1\n{entry}\n")
    assert {code for code, _ in warnings(migrate(mapping="mine.toml"))} == {"plan-overridden"}
    assert (SONGS.thaw, p, value) in graph()


def test_the_base_goes_into_the_plan_and_a_change_of_it_is_told():
    migrate()
    assert migrate(base="https://choir.example/").report.warnings == []
    assert '[iris]\nbase = "https://choir.example/"\n' in PLAN.read_text("utf-8")
    [warning] = migrate(base=BASE).report.warnings
    assert warning.message == '--base overrides `base = "https://choir.example/"`.'
    assert (SONGS.thaw, SONGS.bars, Literal(48)) in graph()


def test_a_mistake_is_placed_in_the_file_that_has_it():
    migrate()
    Path("mine.toml").write_text('format = 1\n[association."#follows"]\nfrom = "#openr"\nto = "#encore"\n')
    assert str(refusal(mapping="mine.toml").place) == "mine.toml:3"
    line = edit('"#work"', '"#wrok"')
    assert refusal(base=BASE).place.line == line  # The base would add a line above it.


# Mistakes.


@pytest.mark.parametrize(
    ("old", "new", "remedy"),
    [
        ("format = 1", "format = 2", "newer"),
        ("format = 1", 'format = "1"', "format = 1"),
        ("[iris]", "[irsi]", "Did you mean iris?"),
        ("[iris]", "[[iris]]", "[iris]"),
        ("[iris]", 'base = "https://example.org/"\n[iris]', "under [iris]"),
        ("pattern =", 'base = "example.org"\npattern =', "https://"),
        ('"{id}"', '"{nmae}"', "Did you mean {name}?"),
        ('"{id}"', '"type}/{id}"', "Did you mean {type}?"),
        ('"{id}"', '"{type}"', "{id} or {name}"),
        ('[occurrence."#bars"]', '[occurence."#bars"]', "Did you mean occurrence?"),
        ('[occurrence."#bars"]', '[occurrence."#bras"]', "Did you mean #bars?"),
        ('[occurrence."#bars"]', "[occurrence.bars]", '"#bars"'),
        ('datatype = "xsd:integer"', 'datatyp = "xsd:integer"', "Did you mean datatype?"),
        ('"xsd:integer"', '"xsd:intger"', "Did you mean xsd:integer?"),
        ('"xsd:integer"', '"integer"', "Did you mean xsd:integer?"),
        ('datatype = "xsd:integer"', 'format = "DD.MM.YYYY"', "xsd:date"),
        ('"DD.MM.YYYY"', '"DD.MM.YY"', "YYYY"),
        ('"rdfs:label"', '"skso:prefLabel"', "Did you mean skos:prefLabel?"),
        ('":bars"', '"#length"', 'Write ":length" for an IRI under the base.'),
        ('":bars"', '""', "Fill it in"),
        ('":bars"', "7", "quotes"),
        ('":bars"', '":follows"', "its own property"),
        ('":composed-by"', '":follows"', "its own property"),
        ('property = ":bars"', 'leave-out = "yes"', "without quotes"),
        ('property = ":bars"', "leave_out = true", "Did you mean leave-out?"),
        ('"#work"', '"#wrok"', "Did you mean #work?"),
        ('"#work"', '"#composer"', "swap"),
        ('language = "de"', 'language = "German"', '"en"'),
        ('property = ":bars"', 'iri = ":size"', "Use one of datatype, format, property, leave-out"),
    ],
)
def test_a_mistake_gets_its_line_and_a_remedy_and_nothing_is_written(old, new, remedy):
    migrate()
    line = edit(old, new)
    told = refusal()
    assert (told.code, told.place.file, told.place.line) == ("plan-mistake", str(PLAN), line)
    assert remedy in told.remedy


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ('[association."#a"]\nfrom = "#b"', 2, "both from and to"),
        ('[property."rdfs:label"]\nas = "nmae"', 3, "not a kind of statement"),
        ('[prefixes]\n"my own" = "https://example.org/"', 3, "cannot be a prefix"),
        (f'[term."rdfs:label"]\n[term."{RDFS.label}"]', 3, "has an entry already, on line 2"),
        ('[term."#a"]\niri = ":b"\n[name."#a"]\nproperty = ":c"', 3, "gets another IRI on line 5"),
        ('[theme."#a"]\nlanguage = "en"\nproperty = ":a"', 2, "both a language and a property"),
        ('[term."#a"]\niri = :b', 3, "not TOML"),
        ('[term."#a"]\n\n[term."#a"]', 4, "not TOML"),
    ],
)
def test_a_mistake_that_the_plan_alone_shows(text, line, message):
    with pytest.raises(schemaxlate.SchemaxlateError, match=message) as raised:
        read_plan(Source("plan.toml", f"format = 1\n{text}\n"))
    assert raised.value.diagnostic.place.line == line


@pytest.mark.parametrize(
    ("entry", "offset", "remedy"),
    [
        ('[term."#tempo"]\nleave-out = true', 0, "Correct or delete"),
        ('[term."#persons-2"]\nleave-out = true', 0, "Did you mean #person?"),
        ('[occurrence."#follows"]\ndatatype = "xsd:date"', 1, 'Did you mean [association."#follows"]?'),
    ],
)
def test_an_entry_that_does_nothing_gets_a_warning(entry, offset, remedy):
    migrate(base=BASE)
    line = edit("", entry + "\n") + offset
    migration = migrate()
    assert warnings(migration) == [("plan-entry-unused", line)]
    assert remedy in migration.report.warnings[0].remedy
