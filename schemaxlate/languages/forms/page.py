"""Puts the editor of reports/editor together as one page, with its shapes and its data inside."""

import json
import re
from base64 import b64encode
from collections.abc import Mapping, Sequence
from hashlib import sha256
from html import escape
from string import Template

from schemaxlate.common.bundled import bundled
from schemaxlate.common.terms import STRING, Literal, Node, Triple

# The version is also in package.json, and a test compares the hash with that package's file.
LIBRARY_ADDRESS = "https://cdn.jsdelivr.net/npm/@ulb-darmstadt/shacl-form@1.4.6/dist/form-default.js"
LIBRARY_INTEGRITY = "sha384-fK4vkUyN31QasOX/Uxe0sdxf/rFMYmWIyc/7SnRneDJ8PwdhykD/6eIxHY5+qdZr"

_IMPORT = re.compile(r'^import \{[^}]*\} from "\./([\w.]+)";\n', re.MULTILINE)


def editor_page(
    shapes: Sequence[Triple],
    data: Sequence[Triple],
    *,
    prefixes: Mapping[str, str],
    base: str,
    language: str,
    title: str,
    library: str | None,
) -> str:
    """`library` is the text of a local copy of shacl-form. Without one, the page loads it from a CDN."""
    packed = _packed(data)
    source = {"address": LIBRARY_ADDRESS, "integrity": LIBRARY_INTEGRITY}
    inputs = {
        "shapes": _packed(shapes),
        "data": packed,
        "dataDigest": _digest(json.dumps(packed)),
        "prefixes": dict(prefixes),
        "base": base,
        "language": language,
        "title": title,
        "library": source if library is None else {"text": library},
        "formStyle": _asset("controls.css") + _asset("form.css"),
    }
    script = _joined("main.js", set())
    return Template(_asset("page.html")).substitute(
        title=escape(title),
        style=_asset("controls.css") + _asset("page.css"),
        # Only a `<` could end the script element that holds this.
        inputs=json.dumps(inputs, separators=(",", ":")).replace("<", r"\u003c"),
        script=script,
        script_digest=_digest(script),
        may_load=LIBRARY_ADDRESS if library is None else "'none'",
    )


def _asset(name: str) -> str:
    return (bundled("reports") / "editor" / name).read_text("utf-8")


def _joined(module: str, seen: set[str]) -> str:
    """A module after those that it imports, as one script, since a page on disk cannot import files."""
    if module in seen:
        return ""
    seen.add(module)
    text = _asset(module)
    imported = "".join(_joined(name, seen) for name in _IMPORT.findall(text))
    return imported + re.sub(r"(?m)^export ", "", _IMPORT.sub("", text))


def _digest(text: str) -> str:
    return b64encode(sha256(text.encode()).digest()).decode()


def _packed(triples: Sequence[Triple]) -> dict[str, object]:
    """Each term once, and three numbers for each triple, as graph.js unpacks them."""
    numbers: dict[Node, int] = {}
    flat = [numbers.setdefault(term, len(numbers)) for triple in triples for term in triple]
    return {"terms": [_spelled(term) for term in numbers], "numbers": flat}


def _spelled(term: Node) -> str:
    """As terms.js spells it."""
    if not isinstance(term, Literal):
        return term
    if term.language:
        return f'"{term.text}"@{term.language}'
    return f'"{term.text}"' + ("" if term.datatype == STRING else f"^^{term.datatype}")
