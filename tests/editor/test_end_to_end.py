"""From a schema to its editor by the command line, and from what the editor saves back to the schema."""

import pyoxigraph
import pytest
from playwright.sync_api import expect

import schemaxlate
from tests.editor.graphs import canonical
from tests.editor.person import LIBRARY
from tests.ontologies import EXAMPLES, run
from tests.support import npm_file, shared, shared_files

BAKERY, MONDAY = EXAMPLES / "bakery.ttl", EXAMPLES / "monday.ttl"
SHOP = "http://example.org/shop/"
SCHEMAS = {"doap": "doap.rdf", "prov": "prov-o.ttl", "skos": "skos.rdf"}


@pytest.fixture
def command(tmp_path):
    def succeeding(*arguments):
        done = run(*arguments, cwd=tmp_path)
        assert done.returncode == 0, (done.stdout + done.stderr).decode()

    return succeeding


@pytest.fixture
def editor(command, tmp_path, visit):
    def made(schema, *options, name="editor.html"):
        command("translate", schema, "--to", "forms", "--base", SHOP, "-o", name, *options)
        return visit(tmp_path / name)

    return made


@pytest.mark.quick
def test_a_sourdough_with_its_starter_and_its_baker(editor, command):
    person = editor(BAKERY)
    person.new("Sourdough")
    person.fill(Name="Country loaf", Price="4.80", Till_code="X99")
    for field, kind, name in [("Contains", "Starter", "Bubbles"), ("Baked by", "Baker", "Ann")]:
        person.pick(field, name, f"New {kind}")
        person.await_form(f"New {kind}")
        person.press("Done")
        person.await_form("New Sourdough")

    person.press("Done")
    expect(person.field("Till code").locator(".problem:visible")).to_have_text(
        "It must be B or P, then 2 digits."
    )
    expect(person.page.get_by_role("button", name="Finish later")).to_be_hidden()
    expect(person.records).to_have_count(0)

    person.fill(Till_code="B07")
    person.done()
    saved = person.save()
    command("validate", saved, "--schema", BAKERY)
    assert canonical(saved) == canonical(f"""
        @prefix bake: <http://example.org/bakery/> . @prefix shop: <{SHOP}> .
        shop:bubbles a bake:Starter; rdfs:label "Bubbles" . shop:ann a bake:Baker; rdfs:label "Ann" .
        shop:country-loaf a bake:Sourdough; rdfs:label "Country loaf"; bake:price 4.80; bake:tillCode "B07";
            bake:contains shop:bubbles; bake:bakedBy shop:ann .""")


def test_a_record_keeps_to_each_of_its_classes(editor):
    person = editor(BAKERY, "--data", MONDAY, "--system", npm_file(LIBRARY))
    expect(person.records.filter(has_text="needs attention")).to_have_count(0)
    person.edit("Dark rye loaf")
    person.box("Contains").last.click()
    expect(person.field("Contains").get_by_role("option", name="Wheat flour")).to_be_visible()
    expect(person.field("Contains").get_by_role("option", name="Butter")).to_have_count(0)
    person.pick("Contains", "Wheat flour")
    person.press("Done")
    expect(person.field("Contains").locator(".problem:visible")).to_have_text(
        "At least one must be a Starter."
    )


def test_a_topic_map_is_edited_and_converts_back(editor, command, tmp_path):
    person = editor(BAKERY, "--data", EXAMPLES / "monday.ctm")
    person.edit("Croissant")
    person.fill(Price="2.10")
    person.done()
    command("convert", person.save(), "--schema", BAKERY, "-o", "tuesday.xtm")
    command("validate", "tuesday.xtm", "--schema", BAKERY)
    command("convert", "tuesday.xtm", "--schema", BAKERY, "-o", "tuesday.ttl")
    assert canonical(MONDAY.read_text("utf-8").replace("1.90", "2.10")) <= canonical(tmp_path / "tuesday.ttl")


def test_an_association_of_three_is_entered_in_a_nested_form(editor, command, tmp_path):
    schema = EXAMPLES / "observatory.ctm"
    person = editor(schema, "--data", EXAMPLES / "night.ctm")
    person.edit("The keeper of the dome")
    person.page.locator(".nested > .add-button").click()
    person.pick("Target", "Mizar")
    person.pick("Instrument", "The light bucket")
    person.done()
    command("convert", person.save(), "--schema", schema, "-o", "later.xtm")
    command("validate", "later.xtm", "--schema", schema)
    query = """using sky for i"http://example.org/observatory/"
        sky:sighting(i"http://example.org/logbook/keeper" : sky:observer, $T : sky:target)?"""
    assert len(schemaxlate.query(tmp_path / "later.xtm", tolog=query).rows) == 2


@pytest.mark.parametrize("path", shared_files("corpus/data/*"))
def test_opening_and_saving_gives_the_same_graph(editor, path, tmp_path):
    data = shared(path)
    schema = shared("corpus/ontologies") / SCHEMAS[data.name.split("-")[0]]
    quads = list(pyoxigraph.parse(path=data, base_iri=SHOP))
    expected = canonical(quads)

    person = editor(schema, "--data", data)
    assert person.records.count() > 0
    for number in range(0, person.records.count(), person.records.count() // 4 + 1):
        person.records.nth(number).click()
        person.await_form(person.records.nth(number).locator("span").inner_text())
        person.done()
    expect(person.status).to_have_text("Nothing to save")
    assert canonical(person.save()) == expected

    turtle = data if data.suffix == ".ttl" else tmp_path / "data.ttl"
    if turtle != data:
        pyoxigraph.serialize(quads, turtle)
    person = editor(schema, name="empty.html")
    person.open_file(turtle)
    expect(person.notices).to_contain_text("Opened", timeout=30_000)
    assert canonical(person.save()) == expected
