"""Tells the syntax of a document from its content. The extension decides only where the content does not."""

import re

from schemaxlate.common.detection import end_of, extension_of, xml_root
from schemaxlate.common.namespaces import RDF
from schemaxlate.common.sources import Source

SYNTAXES = ("turtle", "rdfxml", "ntriples", "nquads", "trig", "n3", "jsonld", "trix", "owlxml", "functional")
REFUSED = {
    "manchester": "Manchester syntax",
    "obo": "the OBO format",
    "html": "HTML",
}
"""Formats that we recognise only to say that we do not read them."""

EXTENSIONS = {
    ".ttl": "turtle",
    ".turtle": "turtle",
    ".rdf": "rdfxml",
    ".rdfs": "rdfxml",
    ".owl": "rdfxml",
    ".nt": "ntriples",
    ".nq": "nquads",
    ".trig": "trig",
    ".n3": "n3",
    ".jsonld": "jsonld",
    ".trix": "trix",
    ".owx": "owlxml",
    ".ofn": "functional",
    ".omn": "manchester",
    ".obo": "obo",
}

_IRI = r"<[^<>\n]*+>"
_SHORT_STRING = r'"(?:[^"\\\n]++|\\.)*+"'
_GAP = r"(?:\s++|#[^\n]*+)*+"
_RESOURCE = rf"(?:{_IRI}|_:[^\s<]*[^\s<.])"
_SUBJECT_AND_PREDICATE = rf"{_RESOURCE}[ \t]*{_IRI}[ \t]*"
_OBJECT = rf"(?:{_RESOURCE}|{_SHORT_STRING}(?:\^\^{_IRI}|@[\w-]+)?)[ \t]*"
# Triple terms nest only in the object, so they all open before the innermost one and close after it.
_TRIPLE = rf"{_SUBJECT_AND_PREDICATE}(?:<<\([ \t]*{_SUBJECT_AND_PREDICATE})*+{_OBJECT}(?:\)>>[ \t]*)*+"

_LEADING_COMMENTS = re.compile(_GAP)
_TRIPLE_LINES = re.compile(rf"(?:{_TRIPLE}\.[ \t]*(?=[#\n]|\Z){_GAP})*+")
_QUAD_LINE = re.compile(rf"{_TRIPLE}{_RESOURCE}[ \t]*\.")
_TURTLE_START = re.compile(
    rf"""@(?:prefix|base|version|keywords|forAll|forSome)\b
      | (?i:prefix\s+[^\s:]*:\s*<|base\s*<|version\s+["']|graph\s+[<_])
      | <<
      | (?:{_RESOURCE}|\[\s*\]|\[)\s*(?:a\s+[<\[]|{_IRI}(?!\s*:)|\{{)  # In CTM a colon would follow.
      | \{{\s*[<_]""",
    re.VERBOSE,
)
OPAQUE_TOKEN = "|".join(
    [
        r'"""(?:[^"\\]++|\\.|"(?!""))*+"""',
        r"'''(?:[^'\\]++|\\.|'(?!''))*+'''",
        _SHORT_STRING,
        r"'(?:[^'\\\n]++|\\.)*+'",
        _IRI,
        r"#[^\n]*+|\\.",
    ]
)
"""A string, IRI, comment or escape of Turtle: where punctuation means nothing."""
# Runs up to the first mark that Turtle does not have.
_PLAIN_TURTLE = re.compile(rf"""(?:[^"'<#{{=?\\]++|<<|{OPAQUE_TOKEN}|\{{\|)*+""")
_IMPLICATION = re.compile(r"\}\s*(?:=>|<=)")
_XML_ROOTS = {"RDF": "rdfxml", "TriX": "trix", "trix": "trix", "topicMap": None, "tm-schema": None}
_JSON_START = re.compile(r'(?:\[\s*)?\{\s*"')
_JSON_LD_KEY = re.compile(r'"@(?:context|id|graph|type)"\s*:')
_OTHER_STARTS = {
    "html": re.compile(r"(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*)*+<(?:!doctype\s+)?html\b", re.I | re.DOTALL),
    "functional": re.compile(r"Prefix\s*\(\s*[^\s:]*:\s*=|Ontology\s*\(\s*(?!\w+\s*:\s)"),
    "manchester": re.compile(r"(?:Prefix|Ontology):\s"),
    "obo": re.compile(r"(?:format-version|data-version|ontology):\s|\[(?:Term|Typedef)\]\nid:"),
}


def detect(source: Source) -> str | None:
    """One of SYNTAXES or REFUSED, or None for what is not RDF or OWL, such as a topic map."""
    text = source.text
    hint = extension_hint(source.name)
    start = end_of(_LEADING_COMMENTS, text)
    for syntax, opening in _OTHER_STARTS.items():
        if opening.match(text, start):
            return syntax
    root = xml_root(text)
    if root and (root["attributes"] or root["name"] in _XML_ROOTS):
        return _xml_syntax(root["name"], root["attributes"], hint)
    if _JSON_START.match(text, start):
        return "jsonld" if hint == "jsonld" or _JSON_LD_KEY.search(text) else None
    if _TURTLE_START.match(text, start):
        return _turtle_dialect(text, start, hint)
    return hint


def extension_hint(name: str) -> str | None:
    return EXTENSIONS.get(extension_of(name))


def _xml_syntax(root: str, attributes: str, hint: str | None) -> str | None:
    if root in _XML_ROOTS:
        return _XML_ROOTS[root]
    if root == "Ontology" and not re.search(r"\s\w+:(?:about|ID)\s*=", attributes):
        return "owlxml"
    return "rdfxml" if RDF in attributes or hint == "rdfxml" else None


def _turtle_dialect(text: str, start: int, hint: str | None) -> str:
    after_triples = end_of(_TRIPLE_LINES, text, start)
    if after_triples == len(text):
        return "ntriples"
    if _QUAD_LINE.match(text, after_triples):
        return "nquads"
    if hint == "n3":
        return "n3"
    if hint == "turtle" and "{" not in text:
        return "turtle"
    stop = end_of(_PLAIN_TURTLE, text, after_triples)
    if text.startswith("{", stop):
        return "n3" if _IMPLICATION.search(text, stop) and hint != "trig" else "trig"
    # In a file that calls itself Turtle, such a mark is more likely a slip than N3.
    return "n3" if text.startswith(("=", "?"), stop) and hint != "turtle" else "turtle"
