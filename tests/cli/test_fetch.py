"""--fetch, against a server of our own on the loopback address."""

import json
import os
import socket
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Event, Thread

import pytest
from click.testing import CliRunner

from schemaxlate.cli import main
from tests.processes import PREFIXES, assert_stops, start

CTM = "<http://psi.topicmaps.org/iso13250/ctm>"
XTM = '<topicMap xmlns="http://www.topicmaps.org/xtm/" version="2.0">{}</topicMap>'
CONTEXT = json.dumps({"@context": {"p": "http://example.org/Far"}})
REFERRERS = {
    "import": (
        "translate",
        "a.ttl",
        PREFIXES + ":A a owl:Class . <> owl:imports <URL> .",
        PREFIXES + ":Far a owl:Class .",
    ),
    "ctm-include": ("convert --syntax ctm", "a.ctm", "%include <URL>\n", "<http://example.org/Far>."),
    "ctm-mergemap": (
        "convert --syntax ctm",
        "a.ctm",
        f"%mergemap <URL> {CTM}\n",
        "<http://example.org/Far>.",
    ),
    "ltm-include": ("convert --syntax ctm", "a.ltm", '#INCLUDE "URL"\n', '[far @"http://example.org/Far"]'),
    "xtm-mergemap": (
        "convert --syntax ctm",
        "a.xtm",
        XTM.format('<mergeMap href="URL"/>'),
        XTM.format('<topic id="Far"/>'),
    ),
    "context": (
        "convert --syntax turtle",
        "a.jsonld",
        '{"@context": "URL", "@id": "urn:a", "p": 1}',
        CONTEXT,
    ),
}
each_referrer = pytest.mark.parametrize(("command", "file", "text", "far"), REFERRERS.values(), ids=REFERRERS)


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        page = self.server.pages.get(self.path, (404, {}, ""))
        page = page(self) if callable(page) else page
        status, headers, body = (200, {}, page) if isinstance(page, str) else page
        with suppress(ConnectionError):
            self.send_response(status)
            for name, value in headers.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(body.encode())

    def log_message(self, *_):
        pass


@pytest.fixture(autouse=True)
def web(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("no_proxy", "*")
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.pages, server.asked, server.url = {}, [], f"http://127.0.0.1:{server.server_port}"
        Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


def run(line):
    return CliRunner().invoke(main, line.split())


def importing(*addresses):
    return PREFIXES + ":A a owl:Class ." + "".join(f"<> owl:imports <{each}> ." for each in addresses)


def translate(*addresses):
    Path("a.ttl").write_text(importing(*addresses))
    return run("translate a.ttl --fetch")


def redirect(address):
    return 303, {"Location": address}, ""


@each_referrer
def test_the_flag_fetches_and_without_it_no_socket_opens(web, monkeypatch, command, file, text, far):
    web.pages["/far"] = far
    Path(file).write_text(text.replace("URL", f"{web.url}/far"))
    fetched = run(f"{command} {file} --fetch")
    assert fetched.exit_code == 0, fetched.stderr
    assert "Far" in fetched.stdout

    opened = []
    monkeypatch.setattr(socket.socket, "__init__", lambda *arguments, **_: opened.append(arguments))
    offline = run(f"{command} {file}")
    assert "--fetch" in offline.stderr
    assert "Far" not in offline.stdout
    assert (opened, web.asked) == ([], ["/far"])


@each_referrer
@pytest.mark.parametrize("by_redirect", [False, True])
def test_the_web_cannot_name_a_local_file(web, command, file, text, far, by_redirect):
    Path("private").write_text(far)
    private = Path("private").absolute().as_uri()
    web.pages["/far"] = redirect(private) if by_redirect else text.replace("URL", private)
    Path(file).write_text(text.replace("URL", f"{web.url}/far"))
    result = run(f"{command} {file} --fetch")
    assert private in result.stderr
    assert "Far" not in result.stdout


def test_the_web_cannot_climb_out_of_a_catalogs_folder(web):
    Path("copies").mkdir()
    Path("copies/near.ttl").write_text(PREFIXES + ":Near a owl:Class .")
    Path("private.ttl").write_text(PREFIXES + ":Private a owl:Class .")
    rewrite = f'<rewriteURI uriStartString="{web.url}/c/" rewritePrefix="copies/"/>'
    Path("catalog-v001.xml").write_text(f"<catalog>{rewrite}</catalog>")
    web.pages["/far"] = importing(f"{web.url}/c/near.ttl", f"{web.url}/c/%2e%2e/private.ttl")
    output = translate(f"{web.url}/far").stdout
    assert "Near" in output
    assert "Private" not in output


@pytest.mark.parametrize("flag", ["", "--fetch"])
@pytest.mark.parametrize("is_local", [True, False])
def test_no_external_entity_or_dtd_is_read(web, flag, is_local):
    Path("private").write_text("Private")
    address = Path("private").absolute().as_uri() if is_local else f"{web.url}/entity"
    doctype = f'<!DOCTYPE topicMap SYSTEM "{web.url}/dtd" [<!ENTITY e SYSTEM "{address}">]>'
    Path("a.xtm").write_text(doctype + XTM.format('<topic id="a"><name><value>&e;</value></name></topic>'))
    result = run(f"convert a.xtm {flag}")
    assert "[xml-entity]" in result.stderr
    assert (result.stdout, web.asked) == ("", [])


def test_negotiation_redirects_relative_imports_and_cycles(web):
    web.pages = {
        "/o": lambda asked: redirect(
            "/v/o" if asked.headers["Accept"].startswith("text/turtle") else "/page"
        ),
        "/v/o": importing("n%C3%A6r"),
        "/v/n%C3%A6r": importing("../o") + ":Far a owl:Class .",
    }
    result = translate(f"{web.url}/o#")
    assert "Far" in result.stdout
    assert "missing-import" not in result.stderr


def test_a_local_copy_wins(web):
    Path("copy.ttl").write_text(f"{PREFIXES} <{web.url}/far> a owl:Ontology . :Near a owl:Class .")
    assert "Near" in translate(f"{web.url}/far").stdout
    assert web.asked == []


def test_the_cache_serves_until_it_is_old(web):
    web.pages["/far"] = PREFIXES + ":First a owl:Class ."
    translate(f"{web.url}/far")
    web.pages["/far"] = PREFIXES + ":Second a owl:Class ."
    assert "First" in translate(f"{web.url}/far").stdout
    [entry] = Path("cache/schemaxlate").glob("*.fetched")
    os.utime(entry, (0, 0))
    assert "Second" in translate(f"{web.url}/far").stdout


@pytest.mark.parametrize(
    ("page", "cause"),
    [
        ((404, {}, ""), "status 404"),
        ("", "an empty document"),
        (" \n", "an empty document"),
        ("<!DOCTYPE html><p>About", "only a web page"),
        ((200, {"Content-Length": "9999"}, PREFIXES), "ended before"),
    ],
)
def test_an_import_that_fails_is_a_warning_with_its_cause_and_is_not_kept(web, page, cause):
    web.pages["/far"] = page
    result = translate(f"{web.url}/far")
    assert result.exit_code == 0
    assert cause in result.stderr
    assert not list(Path("cache").rglob("*.fetched"))


@each_referrer
@pytest.mark.parametrize("page", ["", "Sorry, try again later!"])
def test_a_download_that_cannot_be_read_is_not_kept(web, command, file, text, far, page):
    Path(file).write_text(text.replace("URL", f"{web.url}/far"))
    web.pages["/far"] = page
    assert f"{web.url}/far" in run(f"{command} {file} --fetch").stderr
    web.pages["/far"] = far
    assert "Far" in run(f"{command} {file} --fetch").stdout


@pytest.mark.parametrize("damage", [b"", bytes(20)], ids=["cut-short", "zeroed"])
def test_a_damaged_download_is_fetched_again(web, damage):
    web.pages["/far"] = PREFIXES + ":Far a owl:Class .  "
    translate(f"{web.url}/far")
    [entry] = Path("cache/schemaxlate").glob("*.fetched")
    entry.write_bytes(entry.read_bytes()[:-20] + damage)
    assert "Far" in translate(f"{web.url}/far").stdout


def test_an_ontology_that_only_imports_is_refused_for_the_failed_download(web):
    Path("a.ttl").write_text(f"{PREFIXES} <> a owl:Ontology ; owl:imports <{web.url}/far> .")
    result = run("translate a.ttl --fetch")
    assert result.exit_code == 2
    assert "status 404" in result.stderr
    assert "[missing-import]" in result.stderr


@pytest.mark.parametrize(
    ("name", "value", "page", "told"),
    [
        ("MAX_FETCH_BYTES", 2**20, lambda _: "#" * 2**21, "1 MiB"),
        ("MAX_FETCH_SECONDS", 0.1, lambda _: Event().wait(5) or "", "0.1 seconds"),
        ("MAX_REDIRECTS", 3, redirect("/far"), "3 redirects"),
        ("MAX_FETCHED_DOCUMENTS", 1, importing("farther"), "1 documents"),
    ],
    ids=["size", "time", "redirects", "documents"],
)
def test_past_a_limit(web, name, value, page, told):
    web.pages["/far"] = page
    Path("a.ttl").write_text(importing(f"{web.url}/far"))
    lowered = f"from schemaxlate.common import limits; limits.{name} = {value}"
    assert_stops(start("translate", "a.ttl", "--fetch", before=lowered), "fetch-limit", f"limit of {told}")


def test_contexts_may_be_linked_nested_imported_and_scoped_but_set_no_base(web):
    terms = {
        "@version": 1.1,
        "@base": "urn:no/",
        "@import": "old",
        "p": {"@id": "urn:p", "@context": "inner"},
    }
    web.pages = {
        "/": (200, {"Link": '</c/all>; rel="alternate"; type="application/ld+json"'}, "<html>"),
        "/c/all": json.dumps({"@context": ["terms"]}),
        "/c/terms": json.dumps({"@context": terms}),
        "/c/old": json.dumps({"@context": {"p": "urn:old", "q": "urn:q"}}),
        "/c/inner": json.dumps({"@context": {"q": "urn:inner"}}),
    }
    data = {"@context": [f"{web.url}/"], "@id": "a", "q": "1", "p": {"@id": "b", "q": "2"}}
    Path("a.jsonld").write_text(json.dumps(data))
    result = run(f"convert a.jsonld --fetch --syntax ntriples --base {web.url}/d/")
    assert sorted(result.stdout.replace(web.url, "").splitlines()) == [
        "</d/a> <urn:p> </d/b> .",
        '</d/a> <urn:q> "1" .',
        '</d/b> <urn:inner> "2" .',
    ], result.stderr


@pytest.mark.parametrize(
    "command", ["translate", "convert", "validate", "infer", "mapping", "query --tolog topic($T)?"]
)
def test_every_command_that_reads_files_can_fetch(web, command):
    Path("a.jsonld").write_text(json.dumps({"@context": f"{web.url}/far"}))
    run(f"{command} a.jsonld --fetch")
    assert web.asked == ["/far"]
