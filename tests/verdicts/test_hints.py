"""A hint of spelling never changes a verdict."""

import re

import pytest

import schemaxlate
from tests.verdicts.test_ontology_verdicts import SEEDS, cases


def without_hints(ctm):
    """Each hint is a line of a block, or is all that a block of one line says."""
    ctm = re.sub(r"(?m)^\S+ sx:spelled: .*\n", "", ctm)
    ctm = re.sub(r"(?m)^  sx:spelled: .*;\n", "", ctm)
    return re.sub(r";?\n  sx:spelled: .* \.\n", " .\n", ctm)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_schema_without_its_hints_gives_the_same_verdicts(seed, tmp_path):
    turtle, samples = cases(seed)
    ontology, bare, data = (tmp_path / name for name in ("ontology.ttl", "bare.ctm", "data.ttl"))
    ontology.write_text(turtle)
    hinted = schemaxlate.translate(ontology).text()
    bare.write_text(without_hints(hinted))
    assert "sx:spelled: " in hinted and "sx:spelled: " not in bare.read_text()
    for text, broken in samples:
        data.write_text(text)
        [converted] = schemaxlate.convert(data, schema=bare).write(tmp_path / "data.ctm")
        verdicts = [schemaxlate.validate(each, schema=bare).valid for each in (data, converted)]
        assert verdicts == [not broken] * 2, f"{turtle}\n{text}\nbroken: {broken}"
