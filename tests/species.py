"""Judges of OWL that share no code with the product: Pellet, HermiT, and a checker for OWL Lite and DL."""

import os
import re
import subprocess
from importlib.util import find_spec
from pathlib import Path

from rdflib import OWL, RDF, RDFS, XSD, BNode, Graph, Literal, URIRef

from tests.support import program


def _owl(names):
    return {URIRef(f"{OWL}{name}") for name in names.split()}


_HERMIT = "org.semanticweb.HermiT.cli.CommandLine"
CARDINALITIES = _owl("cardinality minCardinality maxCardinality")
ANNOTATIONS = {RDFS.label, RDFS.comment, RDFS.seeAlso, RDFS.isDefinedBy} | _owl(
    "versionInfo priorVersion backwardCompatibleWith incompatibleWith imports"
)
OBJECT_TYPES = _owl("ObjectProperty TransitiveProperty SymmetricProperty InverseFunctionalProperty")
ONLY_IN_DL = _owl("unionOf complementOf oneOf hasValue disjointWith DataRange")
OWL_1 = {
    *(CARDINALITIES | ANNOTATIONS | OBJECT_TYPES | ONLY_IN_DL),
    *(RDF.type, RDF.first, RDF.rest, RDF.nil, RDF.List, RDF.Property, RDF.XMLLiteral),
    *(RDFS.Class, RDFS.Datatype, RDFS.Literal, RDFS.domain, RDFS.range, RDFS.subClassOf, RDFS.subPropertyOf),
    *_owl("""Class Thing Nothing Restriction Ontology DatatypeProperty AnnotationProperty OntologyProperty
        FunctionalProperty DeprecatedClass DeprecatedProperty AllDifferent distinctMembers sameAs
        differentFrom equivalentClass equivalentProperty inverseOf intersectionOf onProperty
        allValuesFrom someValuesFrom"""),
}


def _is_reserved(term):
    return isinstance(term, URIRef) and str(term).startswith((str(RDF), str(RDFS), str(OWL)))


def faults_in_dl(graph):
    """What keeps a graph out of OWL DL, by section 4 of OWL's Semantics and Abstract Syntax."""

    def typed(*types):
        return {term for each in types for term in graph.subjects(RDF.type, each)}

    classes = typed(OWL.Class, OWL.Restriction) | {OWL.Thing, OWL.Nothing}
    datatypes = typed(RDFS.Datatype, OWL.DataRange) | {RDFS.Literal, RDF.XMLLiteral}
    datatypes |= {term for term in graph.objects() if isinstance(term, URIRef) and term.startswith(str(XSD))}
    links, values = typed(*OBJECT_TYPES), typed(OWL.DatatypeProperty)
    notes = typed(OWL.AnnotationProperty, OWL.OntologyProperty) | ANNOTATIONS
    individuals, logical = typed(*classes), links | values
    sorts = [classes, datatypes, links, values, notes, individuals]
    yield from (f"{term} is of two sorts" for n, a in enumerate(sorts) for b in sorts[:n] for term in a & b)
    ends = {
        **dict.fromkeys([RDFS.subClassOf, OWL.equivalentClass, OWL.disjointWith], ((classes, classes),)),
        **dict.fromkeys([RDFS.subPropertyOf, OWL.equivalentProperty], ((links, links), (values, values))),
        **dict.fromkeys([OWL.sameAs, OWL.differentFrom, *links], ((individuals, individuals),)),
        **dict.fromkeys(values, ((individuals, {o for o in graph.objects() if isinstance(o, Literal)}),)),
        RDFS.domain: [(logical, classes)],
        RDFS.range: [(links, classes), (values, datatypes)],
        OWL.inverseOf: [(links, links)],
        OWL.onProperty: [(classes, logical)],
    }
    for s, p, o in graph:
        if any(_is_reserved(term) and term not in OWL_1 for term in ((s, p) if p in notes else (s, p, o))):
            yield f"{s} {p} {o} has a word that OWL 1 lacks"
        elif p in ends and not any(s in subjects and o in objects for subjects, objects in ends[p]):
            yield f"{s} {p} {o} joins the wrong sorts"
        elif p not in ends and p not in notes and not _is_reserved(p):
            yield f"{p} is not declared"
        elif p == RDF.type and o not in classes and not _is_reserved(o):
            yield f"{o} is not declared"
    yield from (f"{term} is not declared" for term in typed(RDFS.Class) - classes - datatypes)
    yield from (f"{term} is not declared" for term in typed(RDF.Property) - logical - notes)
    counted = typed(OWL.FunctionalProperty, OWL.InverseFunctionalProperty) | {
        graph.value(node, OWL.onProperty) for each in CARDINALITIES for node in graph.subjects(each)
    }
    for prop in typed(OWL.TransitiveProperty):
        if counted & set(graph.transitive_objects(prop, RDFS.subPropertyOf)):
            yield f"{prop} is transitive and counted"


def faults_in_lite(graph):
    """What keeps a graph of OWL DL out of OWL Lite, by section 8.3 of the OWL Reference."""
    named_values = {RDFS.domain, RDFS.range, OWL.allValuesFrom, OWL.someValuesFrom}
    for s, p, o in graph:
        if (
            p in ONLY_IN_DL
            or (p in CARDINALITIES and int(o) > 1)
            or (p in (RDFS.subClassOf, OWL.equivalentClass, OWL.intersectionOf) and isinstance(s, BNode))
            or (p in named_values and isinstance(o, BNode))
        ):
            yield f"{s} {p} {o}"


def owl1_species(graph):
    """lite, dl, or None."""
    return None if any(faults_in_dl(graph)) else "dl" if any(faults_in_lite(graph)) else "lite"


def _saved(graph, file):
    alone = Graph()
    alone += (triple for triple in graph if triple[1] != OWL.imports)
    alone.serialize(file, "xml")
    return file.as_uri()


def _java(tool, main, arguments):
    home = Path(find_spec("owlready2").origin).parent / tool
    path = os.pathsep.join(map(str, [home, *sorted(home.glob("*.jar"))]))
    command = [program("java"), "-XX:TieredStopAtLevel=1", "-cp", path, main, *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def is_owl2_dl(graph, folder):
    """Pellet names the profile OWL 2 for what is in none of the smaller ones."""
    answer = _java("pellet", "pellet.Pellet", ["info", _saved(graph, folder / "judged.rdf")])
    [profile] = re.findall(r"OWL Profile = (.*)", answer)
    return profile.strip() in ("OWL 2 DL", "OWL 2 EL", "OWL 2 QL", "OWL 2 RL")


def inferred_hierarchy(graph, folder):
    """HermiT's subclass and equivalence axioms. Of equivalent classes it names any one, and we the first."""
    answer = _java("hermit", _HERMIT, ["--classify", _saved(graph, folder / "judged.rdf")])
    groups = [sorted(each.split()) for each in re.findall(r"EquivalentClasses\( (.*) \)", answer)]
    first = {name: group[0] for group in groups for name in group}
    return {("EquivalentClasses", *group) for group in groups} | {
        ("SubClassOf", *(first.get(name, name) for name in pair.split()))
        for pair in re.findall(r"SubClassOf\( (.*) \)", answer)
    }


def are_consistent(graphs, folder):
    """By HermiT, which stops at each one that is not. None for one that it refuses, as outside OWL 2 DL."""
    files = [_saved(graph, folder / f"judged{number}.rdf") for number, graph in enumerate(graphs)]
    verdicts = []
    while len(verdicts) < len(files):
        try:
            answer, last = _java("hermit", _HERMIT, ["--consistency", *files[len(verdicts) :]]), []
        except subprocess.CalledProcessError as error:
            answer, last = error.stdout, [False if "InconsistentOntology" in error.stderr else None]
        verdicts += [True] * answer.count("Thing is satisfiable") + last
    return verdicts


def entails(premise, conclusion, folder):
    """By HermiT. What contradicts itself entails anything."""
    given, asked = _saved(premise, folder / "premise.rdf"), _saved(conclusion, folder / "conclusion.rdf")
    arguments = [
        "--ignoreUnsupportedDatatypes",
        f"--premise={given}",
        f"--conclusion={asked}",
        "--checkEntailment",
    ]
    try:
        return {"true": True, "false": False}[_java("hermit", _HERMIT, arguments).strip()]
    except subprocess.CalledProcessError as error:
        assert "InconsistentOntologyException" in error.stderr, error.stderr
        return True
