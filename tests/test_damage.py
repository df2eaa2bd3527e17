"""Damaged input gives a result or a clean refusal. For a longer run, call a test with more `rounds`."""

from contextlib import suppress
from random import Random

import pytest

from schemaxlate import SchemaxlateError, translate
from schemaxlate.common.namespaces import OWL, RDF, RDFS, XSD
from schemaxlate.common.sources import Loader, Source
from schemaxlate.common.terms import Literal
from schemaxlate.query.tmql import Evaluator, Unsupported, parse
from schemaxlate.rdf.catalogs import read_catalog
from schemaxlate.rdf.writing import write_graph
from tests.damage import damaged
from tests.engine.programs import run
from tests.lossless import read_rdf
from tests.maps import BASE, read_text
from tests.ontologies import EXAMPLES

RULES = r"""PREFIX e: <urn:e:>
RELATION edge(from, to)
LOOKUP out(a, b)
LOOKUP far(a, b)
TERM pair(a, b)
TABLE row(a, b)
  x:a "te\"xt"
  e:b [1, *, pair(<urn:c>, 2)]
RULE one
  "A sentence."
GIVEN   edge(?a, ?b)
WHERE   edge*(?b, ?c)
        NOT row(?c, _)
        ?n = COUNT ?x OF edge(?a, ?x)
        ?n >= 1
        make-text("{?a} has {?n}", ?t)
OUTPUT  out(pair(?a, ?c), ?t)
OUTCOME exact
RULE two
  "Another."
OTHERWISE edge(?a, _)
WHERE   LOOP edge(?a, ?b)
        ?m IN [?a, ?b]
        ?l = LIST ?y OF row(?y, _)
        length(?l, ?k)
OUTPUT  far(?m, ?k)
OUTCOME lost
REMEDY  "Mend it."
"""
TMQL = """%prefix ex urn:x:
%pragma taxonometry tm:transitive
fn:uniq ( ex:a >> instances
  [ fn:count ( fn:uniq ( . >> characteristics ex:o >> atomify [ . >= 1.5 ] ) ) < 2 ] )
MINUS fn:uniq ( sx:holders (
  sx:facet ( "pattern" , "a+" , "http://www.w3.org/2001/XMLSchema#string" ) , ex:o )
INTERSECT "urn:x:b" << indicators << players <urn:x:r> >> roles ex:r >> players [ ^ ex:a ]
INTERSECT sx:holders ( sx:literal ( "1" , "urn:x:t" ) , ex:o ) INTERSECT tm:subject >> traverse ex:k )"""
MAP = '%prefix ex <urn:x:> ex:b isa ex:a; ex:o: 2; ex:o: "aa" . ex:k(ex:r: ex:b, ex:s: ex:b)'
RDFXML = f"""<!DOCTYPE rdf:RDF [<!ENTITY e "urn:e:">]>
<rdf:RDF xmlns:rdf="{RDF}" xmlns:e="urn:e:" xml:base="http://e/d" xml:lang="en">
<e:A rdf:ID="a" e:p="v"><e:q rdf:parseType="Collection"><e:B rdf:about="&e;b"/><e:B rdf:nodeID="n"/></e:q>
<e:r rdf:parseType="Resource" rdf:ID="s"><rdf:li rdf:resource="#c" e:p="w"/><rdf:li/></e:r>
<e:s rdf:parseType="Literal"><b xmlns="urn:h">x</b></e:s><e:t rdf:datatype="{XSD}int">1</e:t></e:A>
</rdf:RDF>"""
TRIX = f"""<TriX xmlns="http://www.w3.org/2004/03/trix/trix-1/" xml:base="http://e/"><graph><uri>g</uri>
<triple><id>x</id><uri>p</uri><plainLiteral xml:lang="en">a</plainLiteral></triple>
<triple><uri>s</uri><uri>p</uri><typedLiteral datatype="{XSD}int">1</typedLiteral></triple></graph></TriX>"""
CATALOG = """<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog" prefer="public">
<group xml:base="sub/"><uri name="http://e/a" uri="a.owl"/>
<system systemId="http://e/b" uri="b%20c.ttl"/></group>
<rewriteURI uriStartString="http://e/" rewritePrefix="local/"/><nextCatalog catalog="next.xml"/></catalog>"""


def read_as_rdf(syntax):
    def read(text):
        triples = read_rdf(text, syntax).triples
        assert len(read_rdf(write_graph(triples, {}, "ntriples"), "ntriples").triples) == len(triples)

    return read


READERS = {
    "rules": (RULES, lambda text: run(text, edge="ab ba bc")),
    "tmql": (TMQL, lambda text: Evaluator(read_text(MAP, "ctm")).run([parse(text)])),
    "rdfxml": (RDFXML, read_as_rdf("rdfxml")),
    "trix": (TRIX, read_as_rdf("trix")),
    "catalog": (
        CATALOG,
        lambda text: read_catalog(Source("c", text, BASE), Loader()).addresses("http://e/a"),
    ),
}


@pytest.mark.parametrize("name", READERS)
def test_a_damaged_text_is_read_or_refused(name, rounds=300):
    sample, read = READERS[name]
    read(sample)
    chance, refused = Random(name), 0
    for _ in range(rounds):
        try:
            read(damaged(sample, chance))
        except Unsupported:
            refused += 1
        except SchemaxlateError as error:
            assert error.diagnostic.place
            refused += 1
    assert rounds / 20 < refused < rounds * 19 / 20


ODD_TERMS = [
    *(OWL + name for name in ("Thing", "Nothing", "Class", "topObjectProperty")),
    *(RDF + "nil", RDF + "type", RDFS + "Literal", XSD + "int"),
]
ODD_VALUES = [Literal(""), Literal("-1", XSD + "int"), Literal("0", XSD + "int"), Literal("[", XSD + "date")]
ODD_PREDICATES = [
    *(OWL + name for name in ("oneOf", "unionOf", "complementOf", "hasKey", "hasValue")),
    *(OWL + name for name in ("inverseOf", "sameAs", "equivalentClass", "onClass")),
]


def damaged_ontology(chance):
    triples = read_rdf((EXAMPLES / "bakery.ttl").read_text("utf-8")).triples
    nodes = [s for s, _, _ in triples] + ODD_TERMS
    choices = [
        nodes,
        [p for _, p, _ in triples] + ODD_PREDICATES * 3,
        [o for _, _, o in triples] + nodes + ODD_VALUES * 5,
    ]
    for _ in range(chance.randint(10, 60)):
        at, position = chance.randrange(len(triples)), chance.randrange(3)
        triple = list(triples.pop(at) if chance.random() < 0.6 else triples[at])
        triple[position] = chance.choice(choices[position])
        triples.append(tuple(triple))
    return write_graph(triples, {}, "ntriples")


def damaged_schema(chance):
    """Keeps only the damage that is still CTM. The reader has a test of its own."""
    text = (EXAMPLES / "observatory.ctm").read_text("utf-8")
    text = "\n".join(line for line in text.splitlines() if not line.startswith("#"))
    for _ in range(chance.randint(2, 12)):
        with suppress(SchemaxlateError):
            read_text(candidate := damaged(text, chance), "ctm")
            text = candidate
    return text


SCHEMAS = {"nt": damaged_ontology, "ctm": damaged_schema}
TARGETS = {"tmcl": "ctm", "osl": "osl", "owl": "ttl", "shacl": "ttl"}


@pytest.mark.parametrize("extension", SCHEMAS)
@pytest.mark.large
def test_a_damaged_schema_is_translated_or_refused(extension, tmp_path, seeds=range(2)):
    source, translated = tmp_path / f"input.{extension}", 0
    for seed in seeds:
        source.write_text(SCHEMAS[extension](Random(seed)), "utf-8")
        for target, ending in TARGETS.items():
            try:
                result = translate(source, to=target, trace=True)
            except SchemaxlateError as error:
                assert error.diagnostic.place, seed
                break
            files = result.write(tmp_path / f"output.{ending}")
            statements, *outcomes = result.report.summary.values()
            assert statements == sum(outcomes), seed
            assert read_rdf(result.text()).triples if ending == "ttl" else translate(files).text(), seed
            translated += 1
    assert translated
