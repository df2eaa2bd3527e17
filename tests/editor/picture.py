"""Takes the README's picture of the bakery's editor: `make docs/editor.png`."""

import shutil
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.editor.person import Person
from tests.support import QUIET_BROWSER

if __name__ == "__main__":
    chromium, editor, picture = sys.argv[1:]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which(chromium), args=QUIET_BROWSER)
        person = Person(browser.new_context(viewport={"width": 1200, "height": 850}), Path(editor).resolve())
        person.edit("Dark rye loaf")
        person.page.get_by_label("Search").fill("")
        person.fill(Oven_heat="300")
        person.box("Oven heat").blur()
        person.page.mouse.move(0, 0)
        person.page.screenshot(path=picture)
