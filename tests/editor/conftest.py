import pytest
from playwright.sync_api import sync_playwright

from tests.editor.person import LIBRARY, Person
from tests.support import QUIET_BROWSER, npm_file, program


@pytest.fixture(scope="module")
def browser():
    executable = program("chromium")
    npm_file(LIBRARY)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable, args=QUIET_BROWSER)


@pytest.fixture
def context(browser):
    with browser.new_context() as made:
        yield made


@pytest.fixture
def visit(context):
    """Opens an editor. The test fails on an error in the page, or a request for anything but the library."""
    people = []

    def visiting(file, **options):
        people.append(Person(context, file, **options))
        return people[-1]

    yield visiting
    assert [mishap for person in people for mishap in person.mishaps] == []
