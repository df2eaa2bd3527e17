"""RDF gets one verdict whether it is judged as it is, or converted and judged by the ontology's TMCL."""

import os
import random

import pytest

import schemaxlate
from tests.verdicts.random_ontologies import INDIVIDUALS, Generator, data_turtle
from tests.verdicts.reading import World

SEEDS = range(int(os.environ.get("VERDICT_SEEDS", "20")))


def _fails(result):
    return any(each.severity == "error" for each in result.report.findings)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_direct_verdict_is_the_one_of_the_long_way(seed, tmp_path):
    generator = Generator(random.Random(seed))
    axioms = generator.ontology()
    ontology, data = tmp_path / "ontology.ttl", tmp_path / "data.ttl"
    ontology.write_text(generator.turtle(axioms))
    direct = schemaxlate.Validator(ontology)
    long_way = schemaxlate.Validator(schemaxlate.translate(ontology).write(tmp_path / "schema.ctm"))
    for triples in filter(None, (generator.data(axioms, valid) for valid in (True, False, True, False))):
        data.write_text(data_turtle(triples))
        assert _fails(direct.validate(data)) == bool(World(axioms, triples).broken()), data.read_text()

        # The reading of `World` has none of these.
        one, other = generator.random.sample(INDIVIDUALS, 2)
        for text, options in [
            (data_turtle(triples), {"infer_types": True}),
            (data_turtle(triples).replace(f":{one} ", "_:someone "), {}),
            (data_turtle(triples) + f":{one} owl:sameAs :{other} .", {}),
            (data_turtle(triples) + f":{one} a :Stranger ; :strange :{other} .", {"open": True}),
        ]:
            data.write_text(text)
            verdicts = [_fails(each.validate(data, **options)) for each in (direct, long_way)]
            assert verdicts[0] == verdicts[1], f"{ontology.read_text()}{text}{options}"


@pytest.mark.parametrize("header", ["", "<http://example.org/data> a owl:Ontology ."])
def test_a_subject_identifier_from_convert_is_passed_over_whatever_else_the_data_has(header, tmp_path):
    ontology, data = tmp_path / "ontology.ttl", tmp_path / "data.ttl"
    ontology.write_text(data_turtle([]) + ":Page a owl:Class .")
    identifier = "<http://www.w3.org/2006/rdftm#subjectIdentifier>"
    data.write_text(data_turtle([]) + f"{header} :home a :Page ; {identifier} :about-home .")
    tmcl = schemaxlate.translate(ontology).write(tmp_path / "schema.ctm")
    assert [_fails(schemaxlate.validate(data, schema=each)) for each in (ontology, tmcl)] == [False, False]
