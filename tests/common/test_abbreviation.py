from hypothesis import given
from hypothesis import strategies as st

from schemaxlate.common.abbreviation import Namespaces

TEXTS = st.text("ab/", max_size=5)


@given(st.sets(TEXTS), TEXTS)
def test_all_that_fit_are_found_longest_first(namespaces, iri):
    fitting = sorted((each for each in namespaces if iri.startswith(each)), key=len, reverse=True)
    assert list(Namespaces(namespaces).of(iri)) == fitting
