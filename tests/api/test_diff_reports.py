"""What `diff` says of each change: its sentence, its places, its id, and what it does to data."""

import pytest
import rdflib

import schemaxlate
from tests.ontologies import EX, EXAMPLES, run, turtle

OLD, NEW = EXAMPLES / "bakery.ttl", EXAMPLES / "bakery-2.ttl"
SHOP = """\
:Product a owl:Class . :Maker a owl:Class . :Place a owl:Class .
:price a owl:DatatypeProperty . :madeBy a owl:ObjectProperty ; rdfs:label "made by" .
"""
LONG = "one two three four five six seven eight nine ten " * 4
REPLACED = "<http://purl.org/dc/terms/isReplacedBy>"
DECLARED = f"{REPLACED} a owl:AnnotationProperty . owl:deprecated a owl:AnnotationProperty ."


@pytest.fixture
def compare(tmp_path):
    def report(old, new, data=None, **options):
        files = (turtle(tmp_path / name, SHOP + text) for name, text in (("old.ttl", old), ("new.ttl", new)))
        return schemaxlate.diff(*files, data=data and turtle(tmp_path / "data.ttl", data), **options).report

    return report


def restricted(what, on=":price"):
    return f":Product rdfs:subClassOf [ a owl:Restriction ; owl:onProperty {on} ; {what} ] ."


@pytest.mark.parametrize(
    ("old", "new", "sentence"),
    [
        ("", restricted("owl:cardinality 1"), "A Product now needs exactly one price; before, any number."),
        (restricted("owl:minCardinality 1"), "", "A Product no longer needs a price."),
        (
            "",
            restricted("owl:maxCardinality 2", ":madeBy"),
            "A Product may now have at most two values for “made by”; before, any number.",
        ),
        (
            "",
            restricted("owl:someValuesFrom :Place", "[ owl:inverseOf :madeBy ]"),
            "A Product must now be the value for “made by” of at least one Place; before, any number.",
        ),
        ("", ":madeBy a owl:IrreflexiveProperty .", "A new rule: the property “made by” is irreflexive."),
        ("", ":Maker owl:disjointWith :Place .", "Maker is now disjoint with Place."),
        ("", ":Bun a owl:Class ; rdfs:subClassOf :Product .", "Bun is a new class, a kind of Product."),
        (
            ":Maker rdfs:label 'Place' . :madeBy rdfs:range :Maker .",
            ":Maker rdfs:label 'Place' . :madeBy rdfs:range :Place .",
            "A value for “made by” must now be an ex:Place; before, an ex:Maker.",
        ),
        (
            DECLARED,
            f"{DECLARED} :Maker owl:deprecated true ; {REPLACED} :Place .",
            "Maker is deprecated; use Place instead.",
        ),
        (
            f":Maker rdfs:comment '{LONG}cats' .",
            f":Maker rdfs:comment '{LONG}dogs' .",
            'The “comment” of Maker is now "... seven eight nine ten dogs";'
            ' before, "... seven eight nine ten cats".',
        ),
        (
            ":Maker rdfs:comment 'a'@en-US . :Place rdfs:comment 'b'@en-US .",
            ":Maker rdfs:comment 'a'@en . :Place rdfs:comment 'b'@en .",
            "2 texts now have the language tag en; before, en-us.",
        ),
        (
            ":Maker rdfs:seeAlso [ rdfs:comment 'a' ] .",
            ":Maker rdfs:seeAlso [ rdfs:comment 'b' ] .",
            'The “see also” of Maker is now [comment: "b"]; before, [comment: "a"].',
        ),
    ],
)
def test_a_change_is_one_sentence(compare, old, new, sentence):
    assert [change.text for change in compare(old, new).changes] == [sentence]


def test_the_rules_of_a_removed_class_go_without_saying(compare):
    old = ":Bun a owl:Class . " + restricted("owl:cardinality 1").replace(":Product", ":Bun")
    assert [change.text for change in compare(old, "").changes] == ["The class Bun is removed."]


def test_blank_values_with_the_same_content_are_no_change(compare):
    same = ":Maker rdfs:seeAlso [ rdfs:comment 'a' ] ."
    assert compare(same, f"[] rdfs:comment 'unrelated' . {same}").changes == []


def test_a_breaking_link_says_what_follows_from_it(compare):
    priced = restricted("owl:minCardinality 1")
    (change,) = compare(priced, f"{priced} :Maker rdfs:subClassOf :Product .").changes
    assert change.text.startswith("Maker is now a kind of Product, which brings in the rule that")
    assert change.text.endswith("an instance of Product has at least 1 value for “price”.")
    assert change.witness_resource.endswith("maker1") and "witness:maker1 fails" in change.reason


def test_each_change_is_at_its_own_line_or_else_at_that_of_its_term(compare):
    new = f":price rdfs:domain :Product .\n{restricted('owl:minCardinality 1')}\n:Bun a owl:Class ."
    changes = compare("", new).as_dict()["changes"]
    lines = {each["label"]: (each["old_line"], each["new_line"]) for each in changes}
    assert lines == {"price": (3, 4), "Product": (2, 5), "Bun": (None, 6)}


def test_an_id_outlasts_labels_lines_and_other_changes(compare):
    rule = restricted("owl:cardinality 1")
    (alone,) = compare("", rule).changes
    among = compare("", f"\n:Bun a owl:Class . :price rdfs:label 'cost' .\n{rule}").changes
    assert [each.id for each in among if each.impact == "breaking"] == [alone.id]
    assert len({each.id for each in among}) == len(among) > 1


def test_each_change_counts_the_resources_that_it_touches_and_breaks(compare):
    kept = ":Bun rdfs:subClassOf :Product . :price rdfs:range xsd:integer ."
    new = f"{kept} {restricted('owl:minCardinality 1')} :madeBy rdfs:range :Maker ."
    data = """:a a :Product ; :price 1 ; :madeBy :m . :b a :Bun . [] a :Bun .
        :faulty a :Product ; :price "free" . :m a :Maker . :p a :Place ."""
    report = compare(kept, new, data)
    counts = {each.subject: (each.touched, each.broken) for each in report.changes}
    assert counts == {EX + "Product": (4, 2), EX + "madeBy": (1, 0)}
    assert report.data[1:] == (6, 4, 2, 0, 0)
    assert compare(kept, new, data, profile="practical").data.broken == 0


def test_an_old_error_under_another_spelling_of_its_rule_is_counted_apart(compare):
    shape = "@prefix sh: <http://www.w3.org/ns/shacl#> . :S a sh:NodeShape ; "
    old = shape + "sh:targetSubjectsOf :madeBy ; sh:not [ sh:class :Place ] ."
    new = shape + "sh:targetClass :Place ; sh:property [ sh:path :madeBy ; sh:maxCount 0 ] ."
    data = compare(old, new, ":p a :Place ; :madeBy :m . :m a :Maker .").data
    assert (data.broken, data.restated) == (0, 1)


@pytest.fixture(scope="module")
def in_tmcl():
    return schemaxlate.translate(OLD), schemaxlate.translate(NEW)


def test_an_error_that_two_families_tell_differently_is_not_new(in_tmcl):
    assert schemaxlate.diff(OLD, in_tmcl[0], data=EXAMPLES / "friday.ttl").report.data.broken == 0


def test_topic_maps_get_examples_in_ctm_and_counts_of_their_topics(in_tmcl):
    report = schemaxlate.diff(*in_tmcl, data=EXAMPLES / "monday.ctm").report
    # Both starters, the loaf that contains one, and the croissant that goes with something.
    assert (report.data.broken, report.data.unattributed) == (4, 0)
    assert "```ctm" in report.text("md") and "```turtle" not in report.text("md")


def test_a_witness_is_turtle_with_only_the_prefixes_that_it_uses():
    changes = schemaxlate.diff(OLD, NEW).report.as_dict()["changes"]
    assert all(bool(each["witness"]) == (each["impact"] == "breaking") for each in changes)
    (change,) = (each for each in changes if each["label"] == "Starter" and each["witness"])
    assert change["witness"].count("@prefix") == 2
    assert (
        rdflib.URIRef(change["witness_resource"]) in rdflib.Graph().parse(data=change["witness"]).subjects()
    )


def test_a_subproperty_that_is_still_stated_is_not_said_to_be_gone(compare):
    includes = "<http://purl.org/dc/dcam/rangeIncludes>"
    both = f":soldBy a owl:ObjectProperty ; rdfs:subPropertyOf :madeBy . :soldBy {includes} :Place . "
    report = compare(both, f"{both} :madeBy {includes} :Maker .")
    assert [each.kind for each in report.changes] == ["requirement"]


def test_a_choice_of_datatypes_is_one_phrase_and_a_shacl_rule_demands_nothing(compare):
    shapes = """@prefix sh: <http://www.w3.org/ns/shacl#> .
        [] sh:targetClass :Maker ; sh:rule [ a sh:TripleRule ] .
        :S sh:targetClass :Product ; sh:property [ sh:path :price ;
            sh:or ( [ sh:datatype xsd:decimal ] [ sh:datatype xsd:integer ] ) ] ."""
    [change] = (each for each in compare("", shapes).changes if each.impact != "cosmetic")
    assert change.text.endswith("must now be a decimal or an integer.")


def test_markdown_has_one_line_for_a_loosening_that_many_classes_share(compare):
    classes = "".join(f":C{n} a owl:Class . " for n in range(30)) + ":tag a owl:DatatypeProperty . "
    tags = "".join(f":C{n} rdfs:subClassOf [ owl:onProperty :tag ; owl:hasValue {n} ] . " for n in range(30))
    report = compare(classes + tags, classes)
    assert report.summary["compatible"] == 30
    assert report.text("md").endswith(
        "\n\n- 30 classes have looser requirements for “tag”. The JSON report lists them.\n"
    )


def test_markdown_has_one_line_for_the_documentation_of_a_term(compare):
    report = compare(":Maker rdfs:comment 'a' .", ":Maker rdfs:comment 'b' ; rdfs:label '*M*' .")
    assert report.text("md").endswith("\n- **\\*M\\***: comment changed; label added.\n")


@pytest.mark.parametrize(
    ("new", "statuses"),
    [
        ("", [0, 0]),
        (":Maker rdfs:comment 'a' .", [0, 1]),
        (":Maker owl:disjointWith :Place .", [1, 1]),
    ],
)
def test_the_exit_status_under_fail_on(tmp_path, new, statuses):
    files = turtle(tmp_path / "old.ttl", SHOP), turtle(tmp_path / "new.ttl", SHOP + new)
    runs = (run("diff", *files, "--fail-on", each, cwd=tmp_path) for each in ("breaking", "change"))
    assert [done.returncode for done in runs] == statuses


def test_the_command_writes_each_format_whatever_the_hash_seed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONHASHSEED", "1")
    formats, data = ("md", "html", "json", "sarif"), EXAMPLES / "monday.ttl"
    done = run("diff", OLD, NEW, "--data", data, *(f"--report=r.{each}" for each in formats), cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    report = schemaxlate.diff(OLD, NEW, data=data).report
    for format in formats:
        assert (tmp_path / f"r.{format}").read_text("utf-8") == report.text(format)
