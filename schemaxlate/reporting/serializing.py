"""The JSON report. Its keys are a promise to scripts, so each is spelled out here."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from schemaxlate.common.diagnostics import Diagnostic
from schemaxlate.reporting.causes import Explained
from schemaxlate.reporting.escaping import UNPRINTABLE
from schemaxlate.reporting.records import BaselineComparison, BaselineEntry, Element, Finding, TypeTally

VERSION = 1

_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


def element(record: Element) -> dict[str, Any]:
    described: dict[str, Any] = {
        "subject": record.subject,
        "construct": record.construct,
        "text": record.text,
        "outcome": str(record.outcome),
        "statements": record.statements,
        "rule": record.rule,
        "reason": record.reason,
        "remedy": record.remedy,
    }
    if engines := record.engines:
        described["engines"] = {"tmql": list(engines.tmql), "tolog": list(engines.tolog)}
    return described


def finding(record: Finding) -> dict[str, Any]:
    place = record.constraint_place
    return {
        "code": record.code,
        "severity": record.severity,
        "topic": record.topic,
        "message": record.message,
        "constraint": record.constraint,
        "file": record.file,
        "line": record.line,
        "requirement": record.requirement,
        "remedy": record.remedy,
        "category": record.category,
        "cause": record.cause.text if record.cause else None,
        "constraint_file": place.file if place else None,
        "constraint_line": place.line if place else None,
        "fingerprint": record.fingerprint,
        "baselined": record.is_baselined,
    }


def cause(record: Explained) -> dict[str, Any]:
    return {
        "severity": record.severity,
        "count": len(record.findings),
        "text": record.text,
        "remedy": record.remedy,
        "codes": record.codes,
    }


def baseline(record: BaselineComparison, accepted: int) -> dict[str, Any]:
    return {"file": record.file, "accepted": accepted, "updated": record.is_updated}


def baseline_entry(record: BaselineEntry) -> dict[str, Any]:
    return {
        "code": record.code,
        "message": record.message,
        "count": record.number,
        "fingerprint": record.fingerprint,
    }


def tally(record: TypeTally) -> dict[str, Any]:
    return {
        "iri": record.iri,
        "label": record.label,
        "checked": record.checked,
        "conforming": record.conforming,
    }


def warning(record: Diagnostic) -> dict[str, Any]:
    file, line, column = record.place or (None, None, None)
    return {
        "code": record.code,
        "message": record.message,
        "remedy": record.remedy,
        "file": file,
        "line": line,
        "column": column,
    }


def json_pieces(document: Mapping[str, Any]) -> Iterator[str]:
    """One record a line: it suits grep and diff, and unlike `indent` it keeps the encoder in C."""
    for position, (key, value) in enumerate(document.items()):
        yield f"{',' if position else '{'}\n  {json_line(key)}: "
        if isinstance(value, list) and value:
            for number, item in enumerate(value):
                yield f"{',' if number else '['}\n    {json_line(item)}"
            yield "\n  ]"
        else:
            yield json_line(value)
    yield "\n}\n"


def json_line(value: object) -> str:
    text = _encode(value)
    if text.isprintable():
        return text
    return UNPRINTABLE.sub(lambda match: f"\\u{ord(match[0]):04x}", text)
