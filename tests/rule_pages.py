"""Writes the pages that are made from the rules' own text: paper.md and built-ins.md in docs/reference."""

from collections import defaultdict

from schemaxlate.api.programs import every_program
from schemaxlate.engine.builtins import STANDARD
from schemaxlate.engine.library import files_of
from schemaxlate.engine.scopes import names_in
from tests.support import ROOT

PAPER = "TMCL and OWL"
SECTIONS = {
    "1.1": ("The mapping", ["the RTM mapping"]),
    "3": (
        "RDFS",
        [
            "rdfs:Class",
            "rdfs:domain",
            "rdfs:range",
            "rdfs:subClassOf",
            "rdfs:subPropertyOf",
            "rdfs:label",
            "rdfs:comment",
            "rdfs:seeAlso",
            "rdfs:isDefinedBy",
        ],
    ),
    "4.1": (
        "Classes and properties",
        [
            "owl:disjointWith",
            "owl:complementOf",
            "owl:intersectionOf",
            "owl:unionOf",
            "owl:equivalentClass",
            "owl:equivalentProperty",
        ],
    ),
    "4.2": (
        "Cardinalities",
        ["owl:minCardinality", "owl:maxCardinality", "owl:cardinality", "owl:FunctionalProperty"],
    ),
    "4.3": ("Value restrictions", ["owl:allValuesFrom", "owl:someValuesFrom", "owl:hasValue"]),
    "4.4": (
        "What guides the mapping",
        ["owl:inverseOf", "owl:DatatypeProperty", "owl:ObjectProperty", "owl:SymmetricProperty"],
    ),
    "4.5": (
        "Documentation",
        [
            "owl:DeprecatedClass",
            "owl:DeprecatedProperty",
            "owl:versionInfo",
            "owl:priorVersion",
            "owl:backwardCompatibleWith",
            "owl:incompatibleWith",
            "owl:Ontology",
        ],
    ),
    "4.6": (
        "Other constructs",
        [
            "owl:Class",
            "owl:Thing",
            "owl:Nothing",
            "owl:sameAs",
            "owl:InverseFunctionalProperty",
            "owl:differentFrom",
            "owl:AllDifferent",
            "owl:oneOf",
        ],
    ),
    "4.7": (
        "What the paper does not convert",
        ["owl:TransitiveProperty", "owl:imports", "owl:OntologyProperty", "owl:AnnotationProperty"],
    ),
    "5.1": ("TMR", ["tmr:name-property", "tmr:preferred-role"]),
    "5.2": (
        "TMCL to OWL",
        [
            "names and documentation",
            "topic types",
            "subtyping",
            "name and occurrence types",
            "n-ary associations",
            "symmetric associations",
            "binary associations",
            "cardinalities",
            "exclusive instances",
        ],
    ),
    "5.3": ("Abstract types", ["abstract types"]),
    "5.4": (
        "What the paper does not convert back",
        [
            "identifier constraints",
            "regular expressions",
            "scope constraints",
            "TMQL constraints",
            "unique occurrences",
        ],
    ),
}
"""What each section of the paper is about, and the constructs that it treats."""

_NOTICE = "<!-- Written by `make docs`. Edit the rules or their built-ins, not this page. -->\n\n"
_PAPER = """\
# From the paper to the rules

The translation follows Lars Marius Garshol's paper *TMCL and OWL*. This page leads from each of its
sections to the rules that carry it out, by their `SOURCE` clauses. A rule with an outcome *decides* what
becomes of a statement, and a helper works something out for it. `schemaxlate rules NAME` prints either, and
[`explain`](translate.md#explaining-a-translation) shows them at work on your schema.
[Limitations](limitations.md#departures-from-the-papers) says where we differ from the paper, and why.
"""
_BUILT_INS = """\
# Built-ins

A built-in is a condition of [a rule](rules.md) that Python computes. The arguments before `;` must be
known, and the built-in gives the others. In a rule, write a comma there. The *text* of a literal is its
lexical form, and an IRI or a number is its own text. *Pieces* are one term, or a list whose texts are
joined.

Only those of every program are promised to your rules. The others serve the bundled rules, and may change.
"""


def citations():
    """By section and construct, the rules that cite it."""
    cited = defaultdict(list)
    for rule in (rule for file in files_of(every_program()) for rule in file.rules):
        for source in rule.sources:
            section, _, constructs = source.removeprefix(f"{PAPER}, ").partition(": ")
            for construct in constructs.split(", "):
                cited[section, construct].append(rule)
    return cited


def paper_page():
    cited, lines = citations(), []
    for section, (title, constructs) in SECTIONS.items():
        alike = defaultdict(list)
        for construct in constructs:
            alike[tuple(cited[section, construct])].append(
                f"`{construct}`" if ":" in construct else construct
            )
        lines += [
            "",
            f"## {section} {title}",
            "",
            "| Construct | Rule | Outcome | What it does |",
            "|---|---|---|---|",
        ]
        for rules, names in alike.items():
            for number, rule in enumerate(sorted(rules, key=_deciding_first)):
                link = f"[`{rule.name}`](../../{rule.place.file})"
                first = "" if number else ", ".join(names)
                lines.append(f"| {first} | {link} | {rule.outcome or 'helper'} | {rule.sentence} |")
    return _NOTICE + _PAPER + "\n".join([*lines, ""])


def _deciding_first(rule):
    return ("exact", "residue", "carried", "approximated", "lost", None).index(rule.outcome)


def builtins_page():
    """Each stands under the folder whose rules call it, or under the hub if those of several do."""
    callers, known = defaultdict(set), {}
    for spec in every_program():
        known |= {each.name: each for each in spec.builtins}
        for file in spec.files:
            for name in {name for rule in file.rules for name in names_in(rule)} & {
                each.name for each in spec.builtins
            }:
                callers[name].add(file.path.split("/")[1])
    groups = defaultdict(list, {"Every program": list(STANDARD.values())})
    for home, name in sorted(
        (min(callers[name]) if len(callers[name]) == 1 else "hub", name) for name in known
    ):
        groups[f"`rules/{home}`"].append(known[name])
    lines = []
    for title, builtins in groups.items():
        lines += ["", f"## {title}", "", "| Built-in | Holds when |", "|---|---|"]
        lines += [f"| `{each.signature}` | {each.meaning} |" for each in builtins]
    return _NOTICE + _BUILT_INS + "\n".join([*lines, ""])


PAGES = {ROOT / "docs/reference/paper.md": paper_page, ROOT / "docs/reference/built-ins.md": builtins_page}

if __name__ == "__main__":
    for path, page in PAGES.items():
        path.write_text(page(), encoding="utf-8")
