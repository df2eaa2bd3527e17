"""The editor's page in a real browser, with the real shacl-form, and shapes written by hand."""

import json
from base64 import b64encode
from hashlib import sha384

import pyoxigraph
import pytest
from playwright.sync_api import expect

from schemaxlate.common.terms import Literal
from schemaxlate.languages.forms.page import LIBRARY_ADDRESS, LIBRARY_INTEGRITY, editor_page
from tests.editor.graphs import PREFIXES, canonical, quads
from tests.editor.person import LIBRARY
from tests.support import ROOT, npm_file

SHAPES = r"""
:name sh:path rdfs:label; sh:name "name"; sh:order 0; sh:minCount 1; dash:propertyRole dash:LabelRole;
    sh:or ([sh:datatype xsd:string] [sh:datatype rdf:langString]) .
:Person-form sh:targetClass :Person; sh:property :name .
:Poet-form sh:targetClass :Poet; sh:property :name, [sh:path :muse; sh:name "muse"; sh:order 1] .
:Gift-form sh:targetClass :Gift; sh:property :name,
    [sh:path :to; sh:name "to"; sh:order 1; sh:class :Person; sh:minCount 1] .
:Book-form sh:targetClass :Book; sh:property :name,
    [sh:path :author; sh:name "author"; sh:order 1; sh:class :Person],
    [sh:path :price; sh:name "price"; sh:order 2; sh:datatype xsd:decimal; sh:minExclusive 0.5],
    [sh:path :printed; sh:name "printed"; sh:order 3; sh:datatype xsd:dateTime; sh:maxCount 1],
    [sh:path :lent; sh:name "lent"; sh:order 4; sh:datatype xsd:boolean; sh:maxCount 1],
    [sh:path :cover; sh:name "cover"; sh:order 5; sh:in (:hard :soft); sh:maxCount 1],
    [sh:path :page; sh:name "page"; sh:order 6; sh:nodeKind sh:IRI],
    [sh:path :shelf; sh:name "shelf"; sh:order 7; sh:datatype xsd:string; sh:pattern "^\\w\\-\\d$"],
    [sh:path :about; sh:name "about"; sh:order 8; sh:or ([sh:class :Person] [sh:datatype xsd:string])],
    [sh:path [sh:inversePath :item]; sh:name "sale"; sh:order 9; sh:node :Sale-part] .
:Sale-part sh:class :Sale; sh:property
    [sh:path :buyer; sh:name "buyer"; sh:order 0; sh:class :Person; sh:minCount 1; sh:maxCount 1],
    [sh:path :copies; sh:name "copies"; sh:order 1; sh:datatype xsd:integer; sh:maxCount 1] .
:Gift-form sh:property [sh:path :wrap; sh:name "wrap"; sh:order 2; sh:or ([sh:node :Wrap-part])] .
:Wrap-part sh:property [sh:path :colour; sh:name "colour"], [sh:path :wrap; sh:node :Wrap-part] .
:Duet-form sh:targetClass :Duet; sh:property :name, [sh:path :by; sh:name "by"; sh:order 1; sh:class :Person];
    sh:not [sh:path :by; sh:qualifiedValueShape [sh:class :Poet]; sh:qualifiedMaxCount 1] .
:Band-form sh:targetClass :Band; sh:property :name,
    [sh:path [sh:inversePath :host]; sh:name "hosting"; sh:order 1; sh:node :Gig-part],
    [sh:path [sh:inversePath :act]; sh:name "playing"; sh:order 2; sh:node :Gig-part] .
:Gig-part sh:class :Gig; sh:property [sh:path :fee; sh:name "fee"; sh:datatype xsd:integer],
    [sh:path :host; sh:name "host"; sh:class :Band; sh:minCount 1; sh:maxCount 1],
    [sh:path :act; sh:name "act"; sh:class :Band; sh:minCount 2] .
:Album-form sh:targetClass :Album; sh:property :name,
    [sh:path [sh:inversePath :on]; sh:name "track"; sh:order 1; sh:class :Track] .
:Track-form sh:targetClass :Track; sh:property :name,
    [sh:path :on; sh:name "on"; sh:order 1; sh:class :Album; sh:minCount 1; sh:maxCount 1] .
:Track sh:order 1 .
:Poet rdfs:subClassOf :Person . :hard rdfs:label "Hardback" . :homer a :Poet; rdfs:label "Homer" .
"""
PEOPLE = ':ann a :Person; rdfs:label "Ann" . :bo a :Poet; rdfs:label "Bo" . '
ODD = (
    PEOPLE
    + r"""
:odd a :Book, :Poet, :Unknown; rdfs:label "Odd", "Seltsam"@de-ch, " two\r\nlines \"\\ \u0001😀 "@fr;
    :author :ann, :stranger, [ :note "nameless" ], "a text"; :muse 1, :ann;
    :price 05.50, +7, 1E3, "cheap"; :printed "2020-01-01T10:00:00.000+02:00"^^xsd:dateTime;
    :lent "1"^^xsd:boolean; :cover :leather; :page "no address", <http://example.org/it's>;
    :shelf "", "x"^^:t;
    :chapters (1 :ann (2)), (); :unseen [ :deep [ :deeper :odd ] ] .
[] a :Sale; :item :odd; :buyer :bo; :copies 002; :unseen 1 . [] a :Loan; :item :odd .
"""
)


def triples(text):
    def term(node):
        if isinstance(node, pyoxigraph.Literal):
            return Literal(node.value, node.datatype.value, node.language or "")
        return node.value if isinstance(node, pyoxigraph.NamedNode) else str(node)

    return [tuple(map(term, quad.triple)) for quad in quads(text)]


@pytest.fixture
def editor(tmp_path, visit):
    def made(data="", *, shapes=SHAPES, name="editor.html", title="Books", library=None, **options):
        base = "http://example.org/"
        page = editor_page(
            triples(shapes),
            triples(data),
            prefixes={"ex": base},
            base=base,
            language="en",
            title=title,
            library=library,
        )
        (tmp_path / name).write_text(page, "utf-8")
        return visit(tmp_path / name, **options)

    return made


def test_the_pinned_library_is_npms():
    version = json.loads((ROOT / "package.json").read_text())["devDependencies"]["@ulb-darmstadt/shacl-form"]
    assert LIBRARY_ADDRESS.endswith(LIBRARY.replace("/dist", f"@{version}/dist"))
    assert (
        f"sha384-{b64encode(sha384(npm_file(LIBRARY).read_bytes()).digest()).decode()}" == LIBRARY_INTEGRITY
    )


def test_each_kind_of_field_gives_its_kind_of_value(editor):
    person = editor(PEOPLE)
    person.new("Book")
    person.fill(Name="Ann", Price="4.50", Printed="2024-02-29T10:30", Page="ann@example.org")
    person.fill(Shelf="é-1", About="Tides")
    person.box("Language of name").fill("en-GB")
    person.box("Lent").select_option("No")
    person.box("Cover").select_option("Hardback")
    person.pick("Author", "Bo")
    person.add_another("Author")
    person.pick("Author", "Homer")
    person.press("Add Sale")
    person.pick("Buyer", "Ann")
    person.fill(Copies="2")
    person.press("Add Sale")
    person.done()
    assert canonical(person.save()) == canonical(f"""{PEOPLE}
        :ann-2 a :Book; rdfs:label "Ann"@en-gb; :price 4.50; :printed "2024-02-29T10:30:00"^^xsd:dateTime;
            :page <mailto:ann@example.org>; :shelf "é-1"; :about "Tides"; :lent false; :cover :hard;
            :author :bo, :homer .
        [] a :Sale; :item :ann-2; :buyer :ann; :copies 2 .""")


def test_a_wrong_field_says_why(editor):
    person = editor(PEOPLE)
    person.new("Book")
    person.fill(Price="0.5", Page="my page", Shelf="top", Author="Nobody")
    person.press("Add Sale")
    person.fill(Copies="1.5")
    person.press("Done")
    for name, why in {
        "Name": "This is required.",
        "Price": "This must be more than 0.5.",
        "Page": "Enter a full address",
        "Shelf": r"matches the pattern \w\-\d.",
        "Author": "This must be a Person from the list.",
        "Buyer": "This is required.",
        "Copies": "This must be a whole number.",
    }.items():
        expect(person.field(name).get_by_text(why)).to_be_visible()
    expect(person.page.get_by_role("alert")).to_have_text("7 fields to mend first.")


def test_only_what_was_changed_changes(editor):
    person = editor(ODD)
    person.edit("Odd")
    expect(person.box("Muse")).to_have_count(2)
    person.done()
    expect(person.status).to_have_text("Nothing to save")
    assert canonical(person.save()) == canonical(ODD)
    person.edit("Odd")
    person.box("Price").first.fill("6")
    person.fill(Copies="3")
    person.done()
    changed = ODD.replace("05.50", '"6"^^xsd:decimal').replace("002", "3")
    assert canonical(person.save()) == canonical(changed)


def test_a_nested_record_is_removed_whole(editor):
    person = editor(ODD)
    person.edit("Odd")
    person.press("Remove Sale")
    expect(person.box("Buyer")).to_have_count(0)
    person.done()
    sale = "[] a :Sale; :item :odd; :buyer :bo; :copies 002; :unseen 1 ."
    assert canonical(person.save()) == canonical(ODD.replace(sale, ""))


def test_a_nested_record_that_is_shared_stays_even_where_the_shapes_go_round(editor):
    rest = ':a a :Gift; rdfs:label "A" . :b a :Gift; :wrap :w . :w :colour "red"; :wrap :w .'
    person = editor(f"{rest} :a :wrap :w .")
    person.edit("A")
    person.press("Remove Wrap")
    expect(person.box("Colour")).to_have_count(0)
    person.done()
    assert canonical(person.save()) == canonical(rest)


def test_a_record_in_two_roles_of_one_association(editor):
    data = (
        ':a a :Band; rdfs:label "A" . :b a :Band; rdfs:label "B" . [] a :Gig; :host :a; :act :a, :b; :fee 1 .'
    )
    person = editor(data)
    person.edit("A")
    # Each of the two nested forms leaves out the record's own place.
    expect(person.box("Host")).to_have_count(1)
    expect(person.box("Act")).to_have_count(3)
    person.fill(Fee="2")
    person.done()
    assert canonical(person.save()) == canonical(data.replace("1", "2"))


def test_a_need_that_the_form_states_is_said_at_its_field(editor):
    person = editor(PEOPLE)
    person.new("Duet")
    person.fill(Name="Two")
    person.pick("By", "Bo")
    person.press("Done")
    expect(person.field("By")).to_contain_text("At least 2 must be a Poet.")
    person.add_another("By")
    person.pick("By", "Homer")
    person.done()


def test_a_class_lists_its_subclasses_records_and_each_has_its_own_form(editor):
    person = editor(PEOPLE + ':b a :Book; rdfs:label "Émile"; :shelf "z-9" .')
    person.page.get_by_label("Search").fill("Z-9 emi")
    expect(person.records).to_have_text(["ÉmileBook"])
    person.page.get_by_label("Search").fill("")
    person.show("Person")
    expect(person.records).to_have_text(["AnnPerson", "BoPoet"])
    person.edit("Bo")
    expect(person.box("Muse")).to_be_visible()


def test_a_linked_record_is_made_on_the_spot_even_across_a_reload(editor):
    person = editor()
    person.new("Book")
    person.fill(Name="Odes")
    person.pick("Author", "Cy", "New Person")
    person.await_form("New Person")
    person.press("Cancel")
    person.await_form("New Book")
    expect(person.box("Author")).to_have_value("")
    person.pick("Author", "Di", "New Poet")
    person.await_form("New Poet")
    person.fill(Muse="Rain")
    person.page.reload()
    person.await_form("New Poet")
    person.press("Done")
    person.await_form("New Book")
    person.done()
    assert canonical(person.save()) == canonical(
        ':odes a :Book; rdfs:label "Odes"; :author :di . :di a :Poet; rdfs:label "Di"; :muse "Rain" .'
    )


def test_a_record_made_on_the_spot_is_not_asked_for_the_link_back(editor):
    person = editor()
    expect(person.page.locator("#kinds option").nth(1)).to_have_text("Track")
    person.new("Album")
    person.fill(Name="Odes")
    person.pick("Track", "Rain", "New Track")
    person.await_form("New Track")
    person.press("Done")
    person.await_form("New Album")
    person.done()
    assert canonical(person.save()) == canonical(
        ':odes a :Album; rdfs:label "Odes" . :rain a :Track; rdfs:label "Rain"; :on :odes .'
    )


def test_a_record_with_a_gap_can_be_finished_later(editor):
    person = editor()
    person.new("Gift")
    person.fill(Name="Socks")
    person.press("Done")
    person.press("Finish later")
    expect(person.records).to_have_text(["SocksGift · needs attention"])


def test_leaving_a_form_keeps_what_is_right_and_asks_about_the_rest(editor):
    person = editor(PEOPLE)
    person.edit("Ann")
    person.fill(Name="Anna")
    person.edit("Bo")
    person.fill(Name="")
    person.press("Save file")
    person.press("Keep editing")
    person.press("Cancel")
    assert canonical(person.save()) == canonical(PEOPLE.replace("Ann", "Anna"))


def test_deleting_what_others_point_to_asks_first_and_can_be_undone(editor):
    book = ':b a :Book; rdfs:label "Odes" . '
    data = f"{PEOPLE} {book} :b :author :ann . :ann :home [ :town 1 ] ."
    person = editor(data)
    person.edit("Ann")
    person.press("Delete")
    expect(person.page.get_by_role("dialog")).to_contain_text("Odes")
    person.press("Cancel")
    expect(person.status).to_have_text("Nothing to save")
    for undo in (True, False):
        person.edit("Ann")
        person.press("Delete")
        person.press("Delete")
        expect(person.notices).to_contain_text("Deleted “Ann”.")
        if undo:
            person.press("Undo")
        assert canonical(person.save()) == canonical(
            data if undo else f'{book} :bo a :Poet; rdfs:label "Bo" .'
        )


def test_unsaved_work_survives_a_reload_in_its_own_editor(editor):
    person = editor(PEOPLE)
    person.new("Person")
    person.fill(Name="Cy")
    person.done()
    person.page.reload()
    expect(person.status).to_have_text("Unsaved changes")
    expect(person.records).to_have_count(3)
    expect(editor(PEOPLE, name="other.html").records).to_have_count(2)
    person.save()
    expect(person.status).to_have_text("Nothing to save")
    person.page.reload()
    expect(person.records).to_have_count(3)
    person.press("Start over")
    expect(person.records).to_have_count(2)


@pytest.mark.parametrize(
    "fault",
    [
        "Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError') }",
        "Object.defineProperty(window, 'localStorage', { get() { throw new Error() } })",
    ],
)
def test_storage_that_fails_is_said(editor, context, fault):
    context.add_init_script(fault)
    person = editor()
    person.new("Person")
    person.fill(Name="Cy")
    person.done()
    expect(person.notices).to_contain_text("cannot keep your work")
    assert canonical(person.save()) == canonical(':cy a :Person; rdfs:label "Cy" .')


def test_a_file_is_opened_whole_or_not_at_all(editor, tmp_path):
    person, file = editor(), tmp_path / "in.ttl"
    file.write_text(PREFIXES + ODD, "utf-8")
    person.open_file(file)
    expect(person.notices).to_contain_text("Opened in.ttl, with 3 records.")
    for content, line in [
        (b"<a> <b> 1 .\n<a> <b> ;", 2),
        (b'\n\n<a> <b> "caf\xe9" .', 3),
        (b"<g> { <a> <b> <c> }", 1),
        (b'{"@context": "https://example.org/"}', 1),
    ]:
        person.press("Close")
        file.write_bytes(content)
        person.open_file(file)
        expect(person.notices).to_contain_text(f"on line {line}. Your work is as it was.")
    assert canonical(person.save()) == canonical(ODD)


def test_opening_a_file_over_unsaved_work_asks_first(editor, tmp_path):
    person, file = editor(), tmp_path / "in.ttl"
    file.write_text(PREFIXES + PEOPLE, "utf-8")
    person.new("Person")
    person.fill(Name="Cy")
    person.open_file(file)
    expect(person.page.get_by_role("dialog")).to_contain_text("Replace your work?")
    person.press("Cancel")
    expect(person.records).to_have_text(["CyPerson"])


def altered(route):
    route.fulfill(body=npm_file(LIBRARY).read_bytes() + b" ", headers={"Access-Control-Allow-Origin": "*"})


@pytest.mark.parametrize("cdn", [lambda route: route.abort(), altered], ids=["unreachable", "altered"])
def test_without_its_library_the_page_says_so_and_still_saves(editor, cdn):
    person = editor(ODD, cdn=cdn)
    expect(person.notices).to_contain_text("check your connection")
    assert canonical(person.save()) == canonical(ODD)


def test_text_stays_text_and_an_embedded_library_needs_no_network(editor):
    text = "</script><!--<img src=x onerror=alert(1)>&amp; $title"
    shapes = f"""{SHAPES} :hard rdfs:label "{text}"@en . :Book rdfs:label "{text}" .
        :Book-form rdfs:comment "{text}"; owl:imports <https://example.org/more>; sh:property
            [sh:path :p; sh:name "{text}"; sh:description "{text}"; sh:group [rdfs:label "{text}"]] ."""
    data = f':b a :Book; rdfs:label "{text}"; :author :c . :c a :Person; rdfs:label "x{text}" .'
    library = f"{npm_file(LIBRARY).read_text('utf-8')}\n// {text}"
    person = editor(data, shapes=shapes, title=text, library=library, cdn=lambda route: route.abort())
    person.edit(text)
    person.box("Author").click()
    expect(person.field("Author").get_by_role("option").filter(has_text=text)).to_have_count(1)
    expect(person.field("Cover")).to_contain_text(text)
    expect(person.page).to_have_title(text)
    expect(person.page.locator("img")).to_have_count(0)
    assert canonical(person.save()) == canonical(data)


def test_the_keyboard_is_enough(editor):
    person = editor(PEOPLE)
    keys = person.page.keyboard
    person.page.locator("#kinds").focus()
    for key in (*["ArrowDown"] * 4, "Tab", "Tab", "Enter"):  # Down to Book.
        keys.press(key)
    expect(person.box("Name")).to_be_focused()
    keys.type("Odes")
    for key in ("Tab", "Tab", "Tab", "b", "Enter", "Tab", "Enter", "ArrowDown", "Enter", "Control+Enter"):
        keys.press(key)
    expect(person.records).to_be_focused()
    with person.page.expect_download() as download:
        keys.press("Control+s")
    assert canonical(download.value.path().read_text("utf-8")) == canonical(
        f'{PEOPLE} :odes a :Book; rdfs:label "Odes"; :author :ann, :bo .'
    )


def test_a_narrow_screen_shows_the_list_or_the_form(editor):
    person = editor(ODD)
    person.page.set_viewport_size({"width": 340, "height": 640})
    person.edit("Odd")
    expect(person.records).to_be_hidden()
    overflows = "[...document.querySelectorAll('html, .sheet')].some((it) => it.scrollWidth > it.clientWidth)"
    assert not person.page.evaluate(overflows)
    person.done()
    expect(person.records).to_be_visible()


@pytest.mark.large
def test_one_of_thousands_of_records_can_be_picked(editor):
    person = editor("".join(f':p{n} a :Person; rdfs:label "Person {n}"; :n {n} .' for n in range(5000)))
    expect(person.page.locator("#count")).to_have_text("5,000 records")
    person.new("Book")
    person.fill(Name="Odes")
    person.box("Author").click()
    expect(person.field("Author")).to_contain_text("4,961 more")
    person.pick("Author", "4321")
    person.done()
    assert "ex:author ex:p4321" in person.save().read_text("utf-8")
