"""Someone at the editor, who finds things by the words on the page."""

from playwright.sync_api import expect

from schemaxlate.languages.forms.page import LIBRARY_ADDRESS
from tests.support import npm_file

LIBRARY = "@ulb-darmstadt/shacl-form/dist/form-default.js"


class Person:
    """The CDN is answered from npm's package, or with `cdn`. Any other request or error is a mishap."""

    def __init__(self, context, file, cdn=None):
        self.file, self.cdn, self.mishaps = file, cdn, []
        self.page = context.new_page()
        self.page.set_default_timeout(20_000)
        self.page.route(lambda address: not address.startswith(("file:", "blob:")), self._answer)
        self.page.on("pageerror", self.mishaps.append)
        self.page.on("console", lambda message: cdn or self.mishaps.append(message.text))
        self.page.goto(file.as_uri())
        self.records = self.page.locator("#records button")
        self.notices = self.page.locator("#notices")
        self.status = self.page.locator("#status")

    def _answer(self, route):
        if route.request.url != LIBRARY_ADDRESS:
            self.mishaps.append(route.request.url)
            route.abort()
        elif self.cdn:
            self.cdn(route)
        else:
            route.fulfill(path=npm_file(LIBRARY), headers={"Access-Control-Allow-Origin": "*"})

    def press(self, name):
        within = self.page.locator("dialog") if self.page.locator("dialog").count() else self.page
        within.get_by_role("button", name=name, exact=True).click()

    def show(self, kind):
        options = self.page.locator("#kinds option")
        labels = [text.split(" (")[0].strip() for text in options.all_text_contents()]
        self.page.locator("#kinds").select_option(index=labels.index(kind))

    def await_form(self, heading):
        expect(self.page.locator("#heading")).to_have_text(heading)
        self.page.locator("shacl-property > label").first.wait_for()

    def new(self, kind):
        self.show(kind)
        self.press(f"New {kind}")
        self.await_form(f"New {kind}")

    def edit(self, name):
        self.page.get_by_label("Search").fill(name)
        self.records.filter(has=self.page.get_by_text(name, exact=True)).first.click()
        self.await_form(name)

    def box(self, name):
        return self.page.get_by_label(name, exact=True)

    def field(self, name):
        return self.page.locator("shacl-property").filter(has=self.box(name)).last

    def fill(self, **values):
        for name, text in values.items():
            self.box(name.replace("_", " ")).last.fill(text)

    def pick(self, name, typed, option=None):
        self.box(name).last.fill(typed)
        self.field(name).get_by_role("option", name=option or typed).first.click()

    def add_another(self, name):
        self.field(name).get_by_role("button", name=f"Add {name}").click()

    def done(self):
        self.press("Done")
        expect(self.page.locator("#record")).to_be_hidden()

    def open_file(self, file):
        with self.page.expect_file_chooser() as chooser:
            self.press("Open file")
        chooser.value.set_files(file)

    def save(self):
        with self.page.expect_download() as download:
            self.press("Save file")
        saved = self.file.with_name("saved.ttl")
        download.value.save_as(saved)
        return saved
