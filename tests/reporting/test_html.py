"""The HTML reports, in a real browser. Each test also fails on a console error or a request."""

import pytest
from playwright.sync_api import expect, sync_playwright

from schemaxlate.reporting.comparison import Change, DiffReport
from tests.ontologies import translate
from tests.reporting.samples import (
    AWKWARD,
    CONTROLS,
    CONTROLS_SHOWN,
    UNCHECKABLE,
    cast,
    element,
    field,
    opera,
    outline,
    saying,
    swollen,
    translation,
    validation,
)
from tests.support import QUIET_BROWSER, program


@pytest.fixture(scope="module")
def browser():
    executable = program("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable, args=QUIET_BROWSER)


@pytest.fixture
def visit(browser, tmp_path):
    pages, problems = [], []

    def opened(report, **options):
        file = tmp_path / f"report{len(pages)}.html"
        report.write(file)
        page = browser.new_page(**options)
        pages.append(page)
        page.on("console", lambda message: problems.append(message.text))
        page.on("pageerror", lambda error: problems.append(error))
        page.on("request", lambda request: request.url == file.as_uri() or problems.append(request.url))
        page.goto(file.as_uri())
        return page

    yield opened
    for page in pages:
        page.close()
    assert not problems


def texts(page, selector):
    return page.locator(selector).all_text_contents()


@pytest.mark.quick
def test_the_weakest_elements_come_first_and_a_shared_reason_is_said_once(visit):
    page = visit(opera())
    assert texts(page, ".group .badge") == ["lost", "approximated", "carried", "residue"]
    expect(page.get_by_text(UNCHECKABLE)).to_have_count(1)
    expect(page.get_by_text("A libretto is a Text")).to_be_visible()
    expect(page.get_by_role("img")).to_have_accessible_name(
        "91 exact, 4 residue, 1 carried, 2 approximated, 2 lost"
    )


def test_search_and_filter(visit):
    page = visit(opera())
    page.get_by_role("checkbox", name="approximated").uncheck()
    assert texts(page, ".group .badge") == ["lost", "carried", "residue"]
    page.get_by_role("checkbox", name="approximated").check()
    page.get_by_role("searchbox", name="Search elements").fill("RANGE libretto")
    assert texts(page, ".rows [data-slot=text]") == ["A libretto is a Text"]
    assert texts(page, "#group-count") == ["1 of 5 match."]
    page.get_by_role("searchbox", name="Search elements").fill("ballet")
    assert texts(page, "#group-count") == ["Nothing matches."]


def test_a_class_shows_what_it_has_and_what_it_inherits(visit):
    page = visit(opera())
    page.get_by_role("treeitem", name="Composer again").click()
    assert texts(page, "#class tbody th") == [
        *["wrote", "Inherited from Artist", "homepage"],
        *["Inherited from Person", "name", "born"],
    ]
    assert texts(page, "#class tbody:first-of-type td") == ["association", "at least 1", "Opera"]
    assert texts(page, "#class li") == ["An Artist is a Person or a Band — from Artist"]
    assert texts(page, ".universal tbody th") == ["comment"]
    page.locator("#class").get_by_role("button", name="Person").first.click()
    assert texts(page, "#class h3") == texts(page, "[aria-selected=true] [data-slot=label]") == ["Person"]
    page.get_by_role("searchbox", name="Search classes").fill("homepage")
    assert texts(page, "#tree [data-slot=label]") == ["Artist"]


def test_the_tree_works_from_the_keyboard(visit):
    page = visit(opera())
    page.get_by_role("searchbox", name="Search classes").focus()
    for key in "Tab", "End", "ArrowLeft", "ArrowLeft":
        page.keyboard.press(key)
    expect(page.get_by_role("treeitem", name="Work")).to_be_focused()
    expect(page.get_by_role("treeitem", name="Opera")).to_have_count(0)
    for key in "ArrowRight", "ArrowDown":
        page.keyboard.press(key)
    assert texts(page, "#class h3") == ["Opera"]


def test_folding_a_class_leaves_it_under_the_pointer(visit):
    classes = [outline(f"Sub{n:02}", f"Top{n:02}") for n in range(90)]
    line = visit(translation(outline=lambda: classes)).get_by_role("treeitem", name="Top50")
    line.evaluate("line => line.scrollIntoView({block: 'center'})")
    before = line.bounding_box()
    line.locator(".twisty").click()
    expect(line).to_have_attribute("aria-expanded", "false")
    assert line.bounding_box() == before


@pytest.mark.large
def test_a_loop_of_ten_thousand_classes(visit):
    classes = [outline(f"C{n}", f"C{(n - 1) % 10_000}", fields=[field(f"f{n}")]) for n in range(10_000)]
    page = visit(translation(outline=lambda: classes))
    page.locator("#class-search").fill("C9999")
    page.locator("[role=treeitem]").click()
    assert texts(page, "#class [data-slot=label]")[:3] == ["f9999", "f9998", "f9997"]
    assert "Show 200 more of 9,950" in texts(page, "#class .more")
    page.locator("#class .link").first.click()
    assert texts(page, "[aria-selected=true]") == ["C9998 level 9,999"]


def test_a_large_translation_is_drawn_lazily(visit):
    report = translation(
        [element(f"e{n}", f"x:y{n % 100}", f"element {n}.", "carried", f"Why {n}") for n in range(20_000)],
        outline=lambda: [
            outline(f"C{n}", fields=[field(f"f{n}-{k}") for k in range(5)]) for n in range(1000)
        ],
    )
    page = visit(report)
    assert page.locator("*").count() < 10_000
    page.locator("#group-search").fill("4999.")
    expect(page.get_by_text("element 4999.")).to_be_visible()


@pytest.mark.large
def test_a_rare_reason_stays_beside_a_common_one_and_the_rest_is_left_to_the_json(visit):
    common = [element(f"e{n}", "x:y", f"element {n}.", "lost") for n in range(50_000)]
    rare = [element("r", "x:y", "Rare", "lost", "Another reason"), element("c", "x:z", "Slight", "carried")]
    page = visit(translation([*common, *rare]))
    [notice] = texts(page, ".left-out")
    shown = int(notice.split()[3].replace(",", ""))
    assert notice.endswith("of the 50,002 entries, and searches only those. The JSON report has them all.")
    expect(page.get_by_text(f"This page has {shown - 1:,} of the 50,001. The JSON")).to_be_visible()
    for word in "Rare", "Slight":
        page.locator("#group-search").fill(word)
        assert texts(page, ".rows [data-slot=text]") == [word]
        assert texts(page, "#group-count") == [f"1 of {shown:,} match."]


@pytest.mark.large
@pytest.mark.parametrize(
    ("number", "text"), [(5000, "t" * 30), (1000, '<\u202e"🎻' * 300)], ids=["many", "long"]
)
def test_no_page_is_over_eight_megabytes_and_each_part_says_what_it_leaves_out(visit, number, text):
    for report, parts in swollen(number, text):
        assert len(report.text("html").encode()) < 8_000_000
        page = visit(report)
        assert all(page.locator(f"#{part} .left-out").count() for part in parts)


def test_a_long_text_is_cut_short_and_says_so(visit):
    for scripted in True, False:
        page = visit(translation([element("A", "x:y", "a" * 5000, "lost")]), java_script_enabled=scripted)
        assert texts(page, ".rows [data-slot=text]") == ["a" * 1000 + "... [of 5,000 characters]"]


def test_ten_thousand_findings_are_one_group(visit):
    page = visit(cast())
    assert texts(page, ".group .amount") == ["10,000 findings", "1 finding", "1 finding"]
    assert texts(page, ".types tbody tr:first-child > *")[:4] == ["Person", "12,000", "2,000", "10,000"]
    page.get_by_role("button", name="Show 200 more of 9,990").click()
    expect(page.locator(".group").first.locator("li")).to_have_count(210)
    page.get_by_role("searchbox").fill("cast.ctm:9876")
    assert texts(page, ".rows li") == ["Person 9876 has 2 birth dates http://example.org/p9876 cast.ctm:9876"]


def test_the_essentials_need_no_javascript(visit):
    text = visit(opera(), java_script_enabled=False).inner_text("body")
    for essential in "2 were lost", "Not in the output", UNCHECKABLE, "A Duet is sung", "Person name, born":
        assert essential in text
    page = visit(cast(), java_script_enabled=False)
    assert "And 9,990 more" in page.inner_text("body")
    expect(page.get_by_role("searchbox")).to_have_count(0)


@pytest.mark.parametrize("scripted", [True, False])
def test_text_stays_text(visit, scripted):
    awkward = " ".join(AWKWARD)
    for reports in zip(saying(awkward + CONTROLS), saying("PLAIN"), strict=True):
        page, plain = (visit(report, java_script_enabled=scripted) for report in reports)
        assert page.locator("*").count() == plain.locator("*").count()
        assert page.inner_text("body") == plain.inner_text("body").replace("PLAIN", awkward + CONTROLS_SHOWN)


@pytest.mark.parametrize("scripted", [True, False])
def test_a_command_in_a_remedy_is_code(visit, scripted):
    lost = element("A", "owl:Class", "`A` is a class", "lost", remedy="See `schemaxlate <x>` first.")
    page = visit(translation([lost]), java_script_enabled=scripted)
    assert texts(page, ".remarks code") == ["schemaxlate <x>"]
    assert "See schemaxlate <x> first." in page.inner_text("body")
    assert "`A` is a class" in page.inner_text("body")


def test_nothing_overflows_a_narrow_screen(visit):
    for report in opera(), *saying("long" * 50), translation(), validation(valid=True):
        page = visit(report, viewport={"width": 320, "height": 640})
        assert page.evaluate("document.documentElement.scrollWidth") == 320


def test_printing_unfolds_the_groups_for_the_while(visit):
    page = visit(opera())
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(page.get_by_text("partOf is transitive")).to_be_visible()
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    expect(page.get_by_text("partOf is transitive")).to_be_hidden()


def test_the_form_of_each_class_is_previewed(visit, tmp_path):
    ontology = """
    :Agent a owl:Class . :Work a owl:Class .
    :Person a owl:Class ; rdfs:label "<b>Person" ;
      rdfs:subClassOf :Agent, [ a owl:Restriction ; owl:onProperty :born ; owl:cardinality 1 ] .
    :born a owl:DatatypeProperty ; rdfs:domain :Person ; rdfs:range xsd:date .
    :wrote a owl:ObjectProperty ; rdfs:domain :Agent ; rdfs:range :Work .
    """
    page = visit(translate(tmp_path, ontology, to="ontopoly").report)
    page.select_option("#form-choice", label="<b>Person")
    expect(page.locator("#form h3")).to_have_text("<b>Person")
    rows = [" ".join(text.split()) for text in page.locator("#form li").all_text_contents()]
    assert [row for row in rows if "Any topic" not in row] == [
        "born occurrence date required",
        "wrote role, from Agent ▾ Work optional, repeats",
    ]


def test_a_diff_unfolds_its_examples_and_says_what_it_leaves_to_the_json(visit):
    def change(number, **more):
        return Change(id=str(number), subject=f"urn:{number}", label="<b>", kind="requirement", **more)

    changes = [change(0, text="It breaks.", impact="breaking", witness="<a> <b> <c> .\n<d> <e> <f> .")]
    changes += [change(number, text="It is fine.", impact="compatible") for number in range(1, 301)]
    page = visit(DiffReport(old=["old.ttl"], new=["new.ttl"], changes=changes))
    page.get_by_text("Example", exact=True).click()
    assert page.locator("pre").inner_text() == "<a> <b> <c> .\n<d> <e> <f> ."
    expect(page.get_by_text("It is fine.")).to_have_count(250)
    expect(page.get_by_text("This page has 250 of the 300. The JSON report has them all.")).to_be_visible()
