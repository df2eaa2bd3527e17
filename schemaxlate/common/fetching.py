"""Gets documents over http(s), and keeps them for a day. Only `Loader` calls it, and only under --fetch."""

import hashlib
import io
import re
import time
from contextlib import suppress
from http.client import HTTPException, HTTPResponse
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Thread
from typing import NamedTuple
from urllib import request
from urllib.parse import quote, urldefrag, urljoin

from schemaxlate.common import limits
from schemaxlate.common.addresses import is_web
from schemaxlate.common.cache import cache_folder, read_entry, write_entry
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.iris import document_of
from schemaxlate.common.version import __version__

_FRESH_SECONDS = 24 * 3600
_REDIRECTS = (301, 302, 303, 307, 308)
_JSON_LD = "application/ld+json"
_LINK = re.compile(r"<([^<>]*)>([^<]*)")
_WEB_PAGE = re.compile(rb"\s*<(?:!doctype\s+)?html", re.IGNORECASE)
_RESERVED = "%/:?@!$&'()*+,;=[]"


class Fetched(NamedTuple):
    address: str
    """Where the redirects ended."""
    content: bytes
    cached: Path | None = None


def fetch(iri: str, accept: str, place: Place) -> Fetched:
    """`accept` lists the media types wanted, and `place` is where the document is referred to."""
    entry = _cache_entry(iri, accept)
    with suppress(OSError):
        if entry and time.time() - entry.stat().st_mtime < _FRESH_SECONDS and (kept := read_entry(entry)):
            address, content = kept.split(b"\n", 1)
            return Fetched(address.decode(), content, entry)
    fetched = _Download(iri, accept, place).in_time()
    if entry:
        write_entry(entry, b"%b\n%b" % (fetched.address.encode(), fetched.content))
    return fetched._replace(cached=entry)


def unfetched(iri: str, cause: str, place: Place) -> SchemaxlateError:
    message = f"Cannot fetch {iri}: {cause}."
    return SchemaxlateError("missing-document", message, "Check the address, or use a copy.", place)


def _cache_entry(iri: str, accept: str) -> Path | None:
    folder = cache_folder()
    key = hashlib.sha256(f"{accept}\n{document_of(iri)}".encode(errors="replace")).hexdigest()
    return folder and folder / f"{key}.fetched"


class _Download:
    def __init__(self, iri: str, accept: str, place: Place) -> None:
        self._iri, self._accept, self._place = iri, accept, place
        self._deadline = time.monotonic() + limits.MAX_FETCH_SECONDS
        # The default opener would also read file: and ftp: addresses, and follow redirects unseen.
        self._opener = request.OpenerDirector()
        for handler in (
            request.ProxyHandler,
            request.HTTPHandler,
            request.HTTPSHandler,
            request.UnknownHandler,
        ):
            self._opener.add_handler(handler())

    def in_time(self) -> Fetched:
        """In a thread, because a socket's time-out starts anew with each byte that a slow server sends."""
        outcomes: SimpleQueue[Fetched | Exception] = SimpleQueue()
        Thread(target=lambda: outcomes.put(self._attempt()), daemon=True).start()
        try:
            outcome = outcomes.get(timeout=limits.MAX_FETCH_SECONDS)
        except Empty:
            raise self._too_slow() from None
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    def _attempt(self) -> Fetched | Exception:
        try:
            return self._follow_redirects()
        except (OSError, HTTPException, ValueError) as error:
            if time.monotonic() >= self._deadline:
                return self._too_slow()
            cause = getattr(error, "reason", error)
            return self._failure(getattr(cause, "strerror", None) or str(cause))
        except Exception as error:
            return error

    def _follow_redirects(self) -> Fetched:
        address = self._iri
        headers = {"Accept": self._accept, "User-Agent": f"schemaxlate/{__version__}"}
        for _ in range(limits.MAX_REDIRECTS + 1):
            address = urldefrag(address).url
            if not is_web(address):
                raise self._failure(f"it redirects to {address}, which is not an http or https address")
            asked = request.Request(quote(address, safe=_RESERVED), headers=headers)
            with self._opener.open(asked, timeout=limits.MAX_FETCH_SECONDS) as response:
                onward = self._onward(response)
                if onward is None:
                    return Fetched(address, self._content(response))
            address = urljoin(address, onward)
        raise self._past_limit(f"{limits.MAX_REDIRECTS} redirects")

    def _onward(self, response: HTTPResponse) -> str | None:
        """Where it redirects to. JSON-LD also lets a page point at its context, as schema.org's does."""
        if response.status in _REDIRECTS:
            return response.getheader("Location")
        if self._accept.startswith(_JSON_LD) and not response.headers.get_content_type().endswith("json"):
            links = _LINK.finditer(response.getheader("Link", ""))
            return next((link[1] for link in links if "alternate" in link[2] and _JSON_LD in link[2]), None)
        return None

    def _content(self, response: HTTPResponse) -> bytes:
        if response.status not in (200, 203):
            raise self._failure(f"the server answers with status {response.status}")
        content = io.BytesIO()
        while chunk := response.read1(2**20):
            content.write(chunk)
            if content.tell() + (response.length or 0) > limits.MAX_FETCH_BYTES:
                raise self._past_limit(f"{limits.MAX_FETCH_BYTES // 2**20} MiB")
            if time.monotonic() > self._deadline:
                raise self._too_slow()
        # Half a Turtle file may well parse.
        if response.length:
            raise self._failure("the connection ended before the document did")
        if _WEB_PAGE.match(content.getvalue()):
            raise self._failure("the server offers only a web page")
        return content.getvalue()

    def _failure(self, cause: str) -> SchemaxlateError:
        return unfetched(self._iri, cause, self._place)

    def _too_slow(self) -> SchemaxlateError:
        return self._past_limit(f"{limits.MAX_FETCH_SECONDS} seconds")

    def _past_limit(self, limit: str) -> SchemaxlateError:
        message = f"Fetching {self._iri} went past the limit of {limit}."
        return SchemaxlateError(
            "fetch-limit", message, "Download it yourself, and use the copy.", self._place
        )
