"""Tells in a report which engines can run each residue query, and which its tolog twin."""

from schemaxlate.reporting.records import Engines

_OURS = ("schemaxlate",)
_ALL = Engines(tmql=(*_OURS, "tmql4j"), tolog=(*_OURS, "Ontopia"))
_BY_RULE = {
    "denial-needs-our-validator": Engines(_OURS, _OURS),
    "denial-needs-our-validator-and-has-no-twin": Engines(_OURS, ()),
    "denial-needs-our-tmql": Engines(_OURS, _ALL.tolog),
    "key-needs-our-tmql": Engines(_OURS, _ALL.tolog),
    "key-needs-our-validator": Engines(_OURS, _OURS),
    "denial-needs-our-tolog": Engines(_ALL.tmql, _OURS),
    "advisory-denial-needs-our-validator": Engines(_OURS, _OURS),
    "denial-has-no-twin": Engines(_ALL.tmql, ()),
}
"""The rules of rules/tmcl/writing/residue.rules, whose sentences say the same."""


def engines_for(rule: str | None) -> Engines:
    return _BY_RULE.get(rule or "", _ALL)
