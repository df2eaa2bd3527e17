"""On random shapes and data, `validate` gives the results that pySHACL gives."""

from io import StringIO
from random import Random

import pytest
import rdflib

import schemaxlate
from tests.validation.shacl_reports import our_results, pyshacl_results
from tests.verdicts.random_shapes import random_data, random_shapes


@pytest.mark.parametrize("seed", range(60))
def test_results_are_those_of_pyshacl(seed):
    random = Random(seed)
    shapes = random_shapes(random)
    validator = schemaxlate.Validator(StringIO(shapes))
    for data in (random_data(random) for _ in range(3)):
        expected = pyshacl_results(
            *(rdflib.Graph().parse(data=text, format="turtle") for text in (data, shapes))
        )
        assert our_results(validator.validate(StringIO(data))) == expected, shapes + data
