"""Whether an ontology that went to TMCL and back still means what it did, by HermiT."""

import rdflib
from rdflib import OWL, RDF, RDFS, XSD

import schemaxlate
from tests.axioms import axioms
from tests.species import entails

_COUNTS = {term for term in dir(OWL) if term.lower().endswith("cardinality")}


def there_and_back(path, folder):
    """The graph that comes back, and whether either report tells of something that did not carry over."""
    there = schemaxlate.translate(path)
    back = schemaxlate.translate(there.write(folder / "schema.ctm"))
    reports = there.report, back.report
    is_reported = any(each.summary["approximated"] or each.summary["lost"] for each in reports)
    return back.graph(), is_reported or any(each.code == "several-meanings" for each in there.report.warnings)


def mean_the_same(one, other, folder):
    one, other = for_hermit(one), for_hermit(other)
    if axioms(_unshared(one)) == axioms(_unshared(other)):
        return True
    return entails(one, other, folder) and entails(other, one, folder)


def _unshared(graph):
    """Each axiom on an expression stands by itself, even if the expression's node is in others too."""
    apart = rdflib.Graph()
    for s, p, o in graph:
        if isinstance(s, rdflib.BNode) and p in (RDFS.subClassOf, OWL.equivalentClass):
            apart += [(axiom := rdflib.BNode(), RDF.subject, s), (axiom, p, o)]
        else:
            apart.add((s, p, o))
    return apart


def for_hermit(graph):
    """With one datatype for counts, and no disjointWith, which HermiT refuses for a class and itself."""
    plain = rdflib.Graph()
    for s, p, o in graph:
        if p in _COUNTS and str(o).isdigit():
            plain.add((s, p, rdflib.Literal(str(int(str(o))), datatype=XSD.nonNegativeInteger)))
        elif p == OWL.disjointWith:
            plain.add((s, RDFS.subClassOf, complement := rdflib.BNode()))
            plain += [(complement, RDF.type, OWL.Class), (complement, OWL.complementOf, o)]
        else:
            plain.add((s, p, o))
    return plain
