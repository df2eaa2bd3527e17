"""Tells a Topic Maps syntax from how a document begins, without parsing it."""

import re
from pathlib import PurePath

from schemaxlate.common.sources import Source

_EXTENSIONS = {
    "ctm": "ctm",
    "ltm": "ltm",
    "ltmm": "ltm",
    "xtm": "xtm",
    "xtmm": "xtm",
    "jtm": "jtm",
    "tmx": "tmxml",
}

_QUOTED = r"""(?:"[^"]*+"|'[^']*+')"""
# Here and in _GAP, a comment left open runs to the end. Retrying at each opening would take quadratic time.
_XML_ASIDE = r"(?><!--.*?(?:-->|\Z)|<\?.*?(?:\?>|\Z))"
_XML_ROOT = re.compile(
    rf"""(?:\s|{_XML_ASIDE}|<!DOCTYPE(?:[^\["'>]|{_QUOTED}|\[(?:{_XML_ASIDE}|{_QUOTED}|[^\]"'])*+\])*+>)*+
    <(?:[\w.-]++:)?(?P<name>[\w.-]++)(?P<attributes>(?:\s++[^\s=<>]++\s*+=\s*+{_QUOTED})*+)\s*+/?>""",
    re.DOTALL | re.VERBOSE,
)
_OTHER_XML_ROOTS = {"rdf", "ontology", "tm-schema", "html", "trix"}
_XTM_NAMESPACE = re.compile(r"""http://www\.topicmaps\.org/xtm/(?:1\.0/)?["']""")
_TM_XML_NAMESPACE = "http://psi.ontopia.net/xml/tm-xml/"

_JSON = re.compile(r'\s*+(?:\[\s*+)?\{\s*+["}]')
_JTM_KEY = re.compile(r'"item_type"\s*+:\s*+"(?i:topicmap|topic|name|variant|occurrence|association|role)"')
_JSON_LD_KEY = re.compile(r'"@(?:context|id|graph)"\s*+:')

_NAME = r"[^\W\d][\w-]*+(?:\.++[\w-]++)*+"
_QNAME = rf"{_NAME}(?::[\w-]++(?:\.++[\w-]++)*+)?+"
_IRI = r"<[^<>\s]*+>"
_LTM_DIRECTIVE = r"""\#(?:(?:VERSION|MERGEMAP|BASEURI|INCLUDE)\s++"|PREFIX\s++\S++\s++[@%]"|TOPICMAP\b)"""
_GAP = rf"(?:\s|(?>\#\(.*?(?:\)\#|\Z))|(?!{_LTM_DIRECTIVE})\#[^\r\n]*+)*+"
_LTM_BLOCK = rf"""\[\s*+{_QNAME}\s*+(?:[\]=~]|:\s|[@%]"|/\*)|\{{\s*+{_QNAME}\s*+,"""


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.DOTALL | re.VERBOSE)


_COMMENTS = _pattern(_GAP)
# Turtle must declare a prefix before using it, so without a directive it opens with full IRIs.
_RDF_OR_OWL = _pattern(
    rf"""@(?:prefix|base|version)\b | (?i:prefix\s++[\w.-]*+:\s*+<|base\s*+{_IRI}(?!\s*+[;.:]))
    | (?:Prefix|Ontology)\s*+(?::|\({_GAP}(?:[\w.-]*+:\s*+=|<|\)|\w++\s*+\()) | format-version: | _: | <<
    | (?:{_IRI}|\[\s*+\]?){_GAP}(?:a\b|{_IRI}){_GAP}(?:[<"'\[(\d]|_:|[+-]\d|true|false)"""
)
_LTM = _pattern(rf"""/\* | @\s*+" | {_LTM_DIRECTIVE} | {_LTM_BLOCK}""")
_LTM_FURTHER_ON = _pattern(rf"\n[ \t]*+(?:/\*|{_LTM_BLOCK})")
_ASSOCIATION = _pattern(rf"{_QNAME}\s*+\(")
_CTM_IDENTITY = rf"(?:{_IRI}|[a-z]++://[^\s;()]*+|{_QNAME})"
_CTM = _pattern(
    rf"""%(?:prefix|version|encoding|include|mergemap)\b | def\s++{_NAME}\s*+\(
    | [~^=?] | \[\s*+(?:-|isa\b|ako\b)
    | {_CTM_IDENTITY}{_GAP}(?:[-.;=^(] | (?:isa|ako)\s | [a-z]++:// | {_CTM_IDENTITY}\s*+[:;.(])
    | [a-z]++://"""
)


def detect(source: Source) -> str | None:
    """The name of the reader for `source`, or None if it is in no Topic Maps syntax.

    The extension decides only where the content leaves a doubt.
    """
    text = source.text
    hint = _EXTENSIONS.get(PurePath(source.name.lower().removesuffix(".gz")).suffix[1:])
    if _JSON.match(text):
        return "jtm" if (hint == "jtm" or _JTM_KEY.search(text)) and not _JSON_LD_KEY.search(text) else None
    comments = _COMMENTS.match(text)
    start = comments.end() if comments else 0
    root = _XML_ROOT.match(text)
    if root and (root["attributes"] or not (_RDF_OR_OWL.match(text, start) or _CTM.match(text, start))):
        return _xml_syntax(root, hint)
    if _RDF_OR_OWL.match(text, start):
        return None
    if _LTM.match(text, start):
        return "ltm"
    if _ASSOCIATION.match(text, start):
        if _LTM_FURTHER_ON.search(text, start) and hint != "ctm":
            return "ltm"
        return "ltm" if hint == "ltm" else "ctm"
    return "ctm" if _CTM.match(text, start) else hint


def _xml_syntax(root: re.Match[str], hint: str | None) -> str | None:
    if root["name"].lower() in _OTHER_XML_ROOTS:
        return None
    if _TM_XML_NAMESPACE in root["attributes"]:
        return "tmxml"
    if root["name"] == "topicMap" or _XTM_NAMESPACE.search(root["attributes"]):
        return "xtm"
    return "tmxml" if root["name"] == "topicmap" else hint
