"""The tolog twins in a map, and the topics that the validator denies by the constraints that hold them."""

from schemaxlate.common.namespaces import SX
from schemaxlate.common.sources import Loader
from schemaxlate.hub.programs import Rules
from schemaxlate.languages.tmcl.schema import read_schema
from schemaxlate.query import tolog
from schemaxlate.topicmaps.syntaxes import read_maps
from schemaxlate.validation.tmcl.checkers.queries import denial
from schemaxlate.validation.tmcl.names import Names
from schemaxlate.validation.tmcl.survey import Survey
from schemaxlate.validation.tmcl.wording import Wording
from tests.query.asking import WELL_KNOWN


def merged(*files):
    """The schema has a topic for every type that a twin names, so a twin runs on it and the data together."""
    loader = Loader()
    return read_maps([loader.open(file) for file in files], loader)


def denied(topic_map):
    """For each twin, the identifiers of the topics that break its constraint."""
    survey = Survey(topic_map, read_schema(topic_map, Rules(), Loader()), is_open=False)
    twins = {
        constraint: occurrence.value
        for constraints in survey.constraints.values()
        for constraint in constraints
        for occurrence in constraint.topic.occurrences
        if occurrence.type.identifier == SX + "tolog"
    }
    found = {constraint.topic: set() for constraint in twins}
    for violation in denial(survey, list(twins), Wording(Names())):
        found[violation.constraint].add(violation.topic.identifier if violation.topic else violation.text)
    return {twin: sorted(found[constraint.topic]) for constraint, twin in twins.items()}


def rows(twin, topic_map):
    """By our own tolog."""
    return sorted(cell.text for (cell,) in tolog.run(twin, "twin", topic_map, None, WELL_KNOWN).rows)
