"""The tests of a single term in a formula: what passes one, and which one implies another."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import combinations, product

from schemaxlate.common.datatypes import facet_test, is_derived, is_value_of, typed_value
from schemaxlate.common.datatypes.term_tests import term_test
from schemaxlate.common.namespaces import SH, XSD
from schemaxlate.common.terms import Literal, Node, local_name
from schemaxlate.comparison.formulas import Formula
from schemaxlate.engine.terms import Term

TESTS = ("datatype", "facet", "values", "passes")


@lru_cache(maxsize=4096)
def tester(test: Formula) -> Callable[[Node], bool]:
    if test[0] == "passes":
        return term_test(*test[1:])
    if test[0] == "facet":
        passes = facet_test(*test[1:])
        return lambda term: isinstance(term, Literal) and passes(term)
    if test[0] == "datatype":
        return lambda term: isinstance(term, Literal) and is_value_of(typed_value(term), test[1])
    values = set(map(typed_value, test[1]))
    return lambda term: isinstance(term, Literal) and typed_value(term) in values


def listed(test: Formula) -> list[Node] | None:
    """All that pass it, if it is an enumeration."""
    if test[0] == "values" or test[:2] == ("passes", SH + "in"):
        return sorted(test[-1], key=repr)
    return None


def leaves_none(tests: Sequence[Formula], denied: Sequence[Formula]) -> bool:
    """Whether no term passes all the tests and none of those denied. False where it cannot be told."""
    wanted = [*((test, True) for test in tests), *((test, False) for test in denied)]
    for test in tests:
        if (members := listed(test)) is not None:
            # OWL lists values, and a shape could tell two spellings of one apart.
            usable = [each for each in wanted if test[0] != "values" or each[0][0] != "passes"]
            if not any(all(tester(one)(each) == is_so for one, is_so in usable) for each in members):
                return True
    return any(_implies(*pair) for pair in product(tests, denied)) or any(
        _exclude_each_other(*pair) for pair in combinations(tests, 2)
    )


def _implies(test: Formula, other: Formula) -> bool:
    (name, argument), (other_name, other_argument) = _named(test), _named(other)
    if name == other_name == "datatype":
        return is_derived(argument, other_argument) if other[0] == "datatype" else test == other
    if name == other_name == "languageIn":
        return set(argument) <= set(other_argument)
    if name == other_name and name.endswith("Length") and test[0] == other[0]:
        numbers = int(argument.text), int(other_argument.text)
        return numbers[0] >= numbers[1] if name == "minLength" else numbers[0] <= numbers[1]
    if name.endswith("clusive") and other_name.endswith("clusive") and name[:3] == other_name[:3]:
        return tester(other)(argument) or (name.endswith("Exclusive") and argument == other_argument)
    return test == other


def _exclude_each_other(test: Formula, other: Formula) -> bool:
    if test[:2] == other[:2] == ("passes", SH + "datatype"):
        return test != other
    if test[0] == other[0] == "datatype":
        spaces = {typed_value(Literal("1", each[1])).space for each in (test, other)}
        is_known = all(each[1].startswith(XSD) for each in (test, other))
        return (
            is_known and len(spaces) > 1 and "ill-formed" not in spaces and "any" not in repr((test, other))
        )
    return False


def _named(test: Formula) -> tuple[str, Term]:
    return ("datatype", test[1]) if test[0] == "datatype" else (local_name(str(test[1])), test[-1])
