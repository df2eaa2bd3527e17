"""Whether an ontology that went to TMCL and back still means what it did, by HermiT."""

import rdflib
from rdflib import OWL, XSD

import schemaxlate
from tests.axioms import axioms
from tests.species import entails

_COUNTS = {
    OWL[f"{bound}{qualified}ardinality"]
    for bound, qualified in [
        ("", "c"),
        ("", "qualifiedC"),
        *((b, q) for b in ("min", "max") for q in ("C", "QualifiedC")),
    ]
}


def there_and_back(path, folder):
    """The graph that comes back, and whether either report tells of something that did not carry over."""
    there = schemaxlate.translate(path)
    back = schemaxlate.translate(there.write(folder / "schema.ctm"))
    reports = there.report, back.report
    is_reported = any(each.summary["approximated"] or each.summary["lost"] for each in reports)
    return back.graph(), is_reported or any(each.code == "several-meanings" for each in there.report.warnings)


def mean_the_same(one, other, folder):
    if axioms(_with_plain_counts(one)) == axioms(_with_plain_counts(other)):
        return True
    return entails(one, other, folder) and entails(other, one, folder)


def _with_plain_counts(graph):
    """A cardinality is a number, whichever datatype it is written with."""
    plain = rdflib.Graph()
    for s, p, o in graph:
        is_count = p in _COUNTS and str(o).isdigit()
        plain.add(
            (s, p, rdflib.Literal(str(int(str(o))), datatype=XSD.nonNegativeInteger) if is_count else o)
        )
    return plain
