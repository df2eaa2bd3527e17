"""Findings as a `sh:ValidationReport` in Turtle, by section 3.6 of the SHACL Recommendation."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from schemaxlate.common.iris import is_absolute
from schemaxlate.common.namespaces import RDFS, SH, SX
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import STRING, Literal, Node, is_blank
from schemaxlate.rdf.iris import escape_illegal
from schemaxlate.rdf.writers.ntriples import escape
from schemaxlate.reporting.escaping import visible
from schemaxlate.reporting.records import Finding, ShapeResult

if TYPE_CHECKING:
    from schemaxlate.reporting.reports import ValidationReport

_PREFIXES = {"rdfs": RDFS, "sh": SH, "sx": SX}

_COMPONENTS = {
    "Class": ("outside-domain", "outside-range"),
    "Closed": ("unknown-property", "name-not-allowed", "occurrence-not-allowed"),
    "Datatype": ("wrong-datatype", "malformed-value", "wrong-language"),
    "MaxCount": ("osl-too-many",),
    "MinCount": ("osl-too-few",),
    "NodeKind": ("wrong-kind-of-value", "osl-internal"),
    "Not": ("types-overlap",),
    "Pattern": ("regexp-mismatch",),
}
"""The codes that mean what a component of SHACL Core means. Any other code is a component of our own."""
_COMPONENT_OF = {code: name for name, codes in _COMPONENTS.items() for code in codes}

_COUNTS = ("value-count", "name-count", "occurrence-count")
_BOUND_OF = {"missing": "MinCount", "contradiction": "MaxCount"}
"""The category of a wrong count tells which bound it breaks."""
_INCOMING = re.compile(r" incoming .+ links?$")
"""How the requirement of a count ends if it counts the statements that point to a resource."""

_OF_A_TRIPLE = ("outside-domain", "outside-range")
"""Their `constraint` is the property as the data states it, where `terms` may have its inverse."""
_OF_A_PROPERTY = {
    *_COUNTS,
    *(code for name in ("Closed", "Datatype", "NodeKind", "Pattern") for code in _COMPONENTS[name]),
    "value-not-unique",
}
"""The codes whose `terms` are properties, and not classes."""

_PATHS = {
    "inverse": "inversePath",
    "any-path": "alternativePath",
    "zero-or-more": "zeroOrMorePath",
    "one-or-more": "oneOrMorePath",
    "zero-or-one": "zeroOrOnePath",
}

_STAND_IN = re.compile(r"#_(b[0-9a-f]{10})$")
"""The end of the identifier that a finding gives to a blank node."""
_SURROGATE = re.compile(r"[\ud800-\udfff]")


def of_validation(report: "ValidationReport") -> Iterator[str]:
    yield "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in _PREFIXES.items())
    # Any result, even a warning, makes `sh:conforms` false (section 3.6.1.1).
    yield f"\n[] a sh:ValidationReport ;\n    sh:conforms {_boolean(not report.listed_findings)}"
    if report.valid is not None:
        yield f" ;\n    sx:valid {_boolean(report.valid)}"
    for warning in report.warnings:
        yield f" ;\n    rdfs:comment {_string(str(warning))}"
    terms = _Terms()
    for finding in report.listed_findings:
        said = " ;\n        ".join(_result(finding, terms))
        yield f" ;\n    sh:result [\n        {said}\n    ]"
    yield " .\n"


class _Terms:
    """Spells nodes. A blank node gets a label of our own, since Turtle may not allow the one that it has."""

    def __init__(self) -> None:
        self._blanks: dict[str, str] = {}

    def __call__(self, node: Node) -> str:
        if isinstance(node, Literal):
            if node.language:
                return f"{_string(node.text)}@{node.language}"
            return _string(node.text) + ("" if node.datatype == STRING else f"^^{self(node.datatype)}")
        if is_blank(node) or not is_absolute(node):
            return self._blanks.setdefault(node, f"_:b{len(self._blanks) + 1}")
        return f"<{escape_illegal(_encodable(node))}>"


def _result(finding: Finding, term: _Terms) -> Iterator[str]:
    yield "a sh:ValidationResult"
    yield from _of_shape(finding, finding.result, term) if finding.result else _of_other_schema(finding, term)
    yield f"sx:code {_string(finding.code)} ; sx:category {_string(finding.category)}"
    if finding.fingerprint:
        yield f"sx:fingerprint {_string(finding.fingerprint)}"
    if finding.is_baselined:
        yield "sx:baselined true"


def _of_shape(finding: Finding, result: ShapeResult, term: _Terms) -> Iterator[str]:
    """The severity is the shape's own, unless a profile or the user has changed it."""
    severity = result.severity
    if (finding.severity == "error") != (severity == SH + "Violation"):
        severity = SH + ("Violation" if finding.severity == "error" else "Warning")
    yield f"sh:focusNode {term(result.focus)}"
    if result.path:
        yield f"sh:resultPath {_path(result.path, term)}"
    if result.value is not None:
        yield f"sh:value {term(result.value)}"
    yield f"sh:resultSeverity {_prefixed(severity, term)}"
    yield f"sh:sourceConstraintComponent {_prefixed(result.component, term)}"
    yield f"sh:sourceShape {term(result.shape)}"
    yield f"sh:resultMessage {', '.join(map(term, result.messages)) or _string(finding.message)}"


def _prefixed(iri: str, term: _Terms) -> str:
    name = iri.removeprefix(SH)
    return f"sh:{name}" if name.isascii() and name.isalpha() else term(iri)


@recursive
def _path(path: Any, term: _Terms) -> str:
    if isinstance(path, str):
        return term(path)
    kind, inner = path
    if kind in ("in-sequence", "any-path"):
        spelled = f"( {' '.join(_path(each, term) for each in inner)} )"
    else:
        spelled = _path(inner, term)
    return f"[ sh:{_PATHS[kind]} {spelled} ]" if kind in _PATHS else spelled


def _of_other_schema(finding: Finding, term: _Terms) -> Iterator[str]:
    focus, value = _focus_and_value(finding)
    yield f"sh:focusNode {term(focus) if focus else '[]'}"  # It is required, even of a fault in no one node.
    if property := _property(finding):
        is_inverse = finding.code == "value-count" and _INCOMING.search(finding.requirement)
        yield "sh:resultPath " + (f"[ sh:inversePath {term(property)} ]" if is_inverse else term(property))
    if value:
        yield f"sh:value {term(value)}"
    yield f"sh:resultSeverity sh:{'Violation' if finding.severity == 'error' else 'Warning'}"
    yield f"sh:sourceConstraintComponent {_component(finding)}"
    yield f"sh:resultMessage {_string(finding.message)}"


def _focus_and_value(finding: Finding) -> tuple[str | None, Node | None]:
    """A finding may blame the value of a triple, as one outside a range. SHACL focuses on the subject."""
    topic = finding.topic and _node(finding.topic)
    if len(finding.related) == 1 and (finding.code == "outside-range" or finding.value == topic):
        return _node(finding.related[0]), topic
    return topic, finding.value


def _node(identifier: str) -> str:
    stand_in = _STAND_IN.search(identifier)
    return f"_:{stand_in[1]}" if stand_in else identifier


def _property(finding: Finding) -> str | None:
    if finding.code in _OF_A_TRIPLE:
        return finding.constraint if finding.constraint and is_absolute(finding.constraint) else None
    is_known = finding.code in _OF_A_PROPERTY and len(finding.terms) == 1
    return finding.terms[0] if is_known and is_absolute(finding.terms[0]) else None


def _component(finding: Finding) -> str:
    name = _BOUND_OF.get(finding.category) if finding.code in _COUNTS else _COMPONENT_OF.get(finding.code)
    return f"sh:{name}ConstraintComponent" if name else f"sx:{finding.code}"


def _string(text: str) -> str:
    return f'"{escape(_encodable(text))}"'


def _encodable(text: str) -> str:
    return _SURROGATE.sub(lambda half: visible(half[0]), text)


def _boolean(value: bool) -> str:
    return "true" if value else "false"
