"""Topic Maps formats that we recognise only to say that we do not read them."""

import re
from typing import NamedTuple

from schemaxlate.common.detection import extension_of
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.sources import Source

_HEAD = 2**16
_TM_XML = r"http://psi\.ontopia\.net/xml/tm-xml/"
_PROLOG = r"(?:\s|(?><!--.*?(?:-->|\Z))|<[?!][^<>]*+>?|\]\s*+>)*+"


class _Format(NamedTuple):
    name: str
    extensions: tuple[str, ...]
    opening: str
    remedy: str


_FORMATS = (
    _Format(
        "HyTM, the SGML syntax of Topic Maps",
        (".hytm",),
        rf"{_PROLOG}<(?:topicmap|TOPICMAP)\b(?!.*{_TM_XML}).*?<(?i:topname|assocrl)\b",
        "Export it as XTM from the tool that wrote it.",
    ),
    _Format(
        "AsTMa",
        (".atm", ".astma"),
        # A bare name after "bn:", before any string or IRI that it could be a part of.
        r"""(?m)(?>[ \t]*+\#[^\n]*+\n|[^"<\n]*+\n)*?"""
        r"""bn(?:[ \t]*+[@(][^:\n]*+)?[ \t]*+:[ \t]++[^\W\d][^"<;:\n]*+$""",
        "Write it as XTM with Perl's TM distribution, which reads AsTMa.",
    ),
    _Format(
        "an Onotoa project",
        (".ono",),
        rf"{_PROLOG}<file\s[^<>]*?onotoa\.topicmapslab\.de",
        "Export the schema from Onotoa as CTM or XTM.",
    ),
    _Format(
        "CXTM, a form for comparing maps",
        (".cxtm",),
        rf"""{_PROLOG}<topicMap(?:\sxmlns="http://www\.topicmaps\.org/cxtm/"""
        r"""|(?:\sreifier="\d++")?>\s*+(?:<itemIdentifiers>|<topic\snumber=))""",
        "Give the map that it was made from.",
    ),
)


def refuse_other_formats(source: Source, syntax: str | None) -> None:
    """`syntax` is what the document passes for. An extension counts only where that may be a mistake."""
    if syntax in ("ltm", "jtm"):
        return
    by_extension = syntax != "xtm"
    head, suffix = source.head[:_HEAD], extension_of(source.name)
    for format in _FORMATS:
        if (by_extension and suffix in format.extensions) or re.match(format.opening, head, re.DOTALL):
            message = f"This is {format.name}, which schemaxlate does not read."
            raise SchemaxlateError("unsupported-syntax", message, format.remedy, Place(source.name))
