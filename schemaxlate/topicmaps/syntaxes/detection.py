"""Tells a Topic Maps syntax from how a document begins, without parsing it."""

import re

from schemaxlate.common.detection import end_of, extension_of, xml_root
from schemaxlate.common.sources import Source
from schemaxlate.topicmaps.syntaxes.other_formats import refuse_other_formats

_EXTENSIONS = {
    "ctm": "ctm",
    "ltm": "ltm",
    "ltmm": "ltm",
    "xtm": "xtm",
    "xtmm": "xtm",
    "jtm": "jtm",
    "tmx": "tmxml",
}

_OTHER_XML_ROOTS = {"rdf", "ontology", "tm-schema", "html", "trix"}
_XTM_NAMESPACE = r"""http://www\.topicmaps\.org/xtm/(?:1\.0/)?["']"""
_TM_XML_NAMESPACE = "http://psi.ontopia.net/xml/tm-xml/"

_JSON = r'(?:\[\s*+)?\{\s*+["}]'
_JTM_KEY = r'"item_type"\s*+:\s*+"(?i:topicmap|topic|name|variant|occurrence|association|role)"'
_JSON_LD_KEY = r'"@(?:context|id|graph)"\s*+:'

_NAME = r"[^\W\d][\w-]*+(?:\.++[\w-]++)*+"
_QNAME = rf"{_NAME}(?::[\w-]++(?:\.++[\w-]++)*+)?+"
_IRI = r"<[^<>\s]*+>"
_LTM_DIRECTIVE = r"""\#(?:(?:VERSION|MERGEMAP|BASEURI|INCLUDE)\s++"|PREFIX\s++\S++\s++[@%]"|TOPICMAP\b)"""
# A comment that is left open runs to the end. Retrying at each opening would take quadratic time.
_GAP = rf"(?:\s|(?>\#\(.*?(?:\)\#|\Z))|(?!{_LTM_DIRECTIVE})\#[^\r\n]*+)*+"
_LTM_BLOCK = rf"""\[\s*+{_QNAME}\s*+(?:[\]=~]|:\s|[@%]"|/\*)|\{{\s*+{_QNAME}\s*+,"""

_TURTLE_DIRECTIVES = ("@prefix ", "@base ")
# Turtle must declare a prefix before using it, so without a directive it opens with full IRIs.
_RDF_OR_OWL = rf"""@(?:prefix|base|version)\b | (?i:prefix\s++[\w.-]*+:\s*+<|base\s*+{_IRI}(?!\s*+[;.:]))
    | (?:Prefix|Ontology)\s*+(?::|\({_GAP}(?:[\w.-]*+:\s*+=|<|\)|\w++\s*+\()) | format-version: | _: | <<
    | (?:{_IRI}|\[\s*+\]?){_GAP}(?:a\b|{_IRI}){_GAP}(?:[<"'\[(]|_:|[+-]?\.?\d|true|false)"""
_LTM = rf"""/\* | @\s*+" | {_LTM_DIRECTIVE} | {_LTM_BLOCK}"""
_LTM_FURTHER_ON = rf"\n[ \t]*+(?:/\*|{_LTM_BLOCK})"
_ASSOCIATION = rf"{_QNAME}\s*+\("
_CTM_IDENTITY = rf"(?:{_IRI}|[a-z]++://[^\s;()]*+|{_QNAME})"
_CTM = rf"""%(?:prefix|version|encoding|include|mergemap)\b | def\s++{_NAME}\s*+\(
    | [~^=?] | \[\s*+(?:-|isa\b|ako\b)
    | {_CTM_IDENTITY}{_GAP}(?:[-.;=^(] | (?:isa|ako)\s | [a-z]++:// | {_CTM_IDENTITY}\s*+[:;.(])
    | [a-z]++://"""


def _compiled(pattern: str) -> re.Pattern[str]:
    """When it is first needed: most inputs are told apart by a pattern or two, and `re` keeps those."""
    return re.compile(pattern, re.DOTALL | re.VERBOSE)


def _whole_root(text: str) -> re.Match[str] | None:
    root = xml_root(text)
    return root if root and root["end"] else None


def detect(source: Source) -> str | None:
    """The name of the reader for `source`, or None if it is in no Topic Maps syntax.

    The extension decides only where the content leaves a doubt. A Topic Maps format that has no reader is
    refused by name.
    """
    syntax = _likeliest_syntax(source)
    refuse_other_formats(source, syntax)
    return syntax


def _likeliest_syntax(source: Source) -> str | None:
    is_told_by_head = source.head is source.content or _whole_root(source.head)
    text = source.head if is_told_by_head else source.text
    hint = _EXTENSIONS.get(extension_of(source.name)[1:])
    start = end_of(_compiled(r"\s*+"), text)
    if text.startswith(("[", "{"), start) and _compiled(_JSON).match(text, start):
        is_jtm = hint == "jtm" or _compiled(_JTM_KEY).search(text)
        return "jtm" if is_jtm and not _compiled(_JSON_LD_KEY).search(text) else None
    root = _whole_root(text)
    if text.startswith("#", start):
        start = end_of(_compiled(_GAP), text)

    def opens_as(pattern: str) -> bool:
        return _compiled(pattern).match(text, start) is not None

    if root and (root["attributes"] or not (opens_as(_RDF_OR_OWL) or opens_as(_CTM))):
        return _xml_syntax(root, hint)
    if text.startswith(_TURTLE_DIRECTIVES, start) or opens_as(_RDF_OR_OWL):
        return None
    if opens_as(_LTM):
        return "ltm"
    if opens_as(_ASSOCIATION):
        if _compiled(_LTM_FURTHER_ON).search(text, start) and hint != "ctm":
            return "ltm"
        return "ltm" if hint == "ltm" else "ctm"
    return "ctm" if opens_as(_CTM) else hint


def _xml_syntax(root: re.Match[str], hint: str | None) -> str | None:
    if root["name"].lower() in _OTHER_XML_ROOTS:
        return None
    if _TM_XML_NAMESPACE in root["attributes"]:
        return "tmxml"
    if root["name"] == "topicMap" or _compiled(_XTM_NAMESPACE).search(root["attributes"]):
        return "xtm"
    return "tmxml" if root["name"] == "topicmap" else hint
