"""Reads and validates CTM that has TMCL's prefixes and templates in scope."""

from schemaxlate.common.sources import Loader
from schemaxlate.hub.programs import Rules
from schemaxlate.languages.tmcl.schema import read_schema
from schemaxlate.validation.tmcl import check
from tests.maps import read_text

HEAD = (
    "%prefix tmcl <http://psi.topicmaps.org/tmcl/> %prefix tmdm <http://psi.topicmaps.org/iso13250/model/> "
    "%prefix xsd <http://www.w3.org/2001/XMLSchema#> "
    "%prefix xtm <http://www.topicmaps.org/xtm/1.0/core.xtm#> "
    "%prefix sx <https://w3id.org/schemaxlate/> %prefix lang <http://psi.ontopia.net/rfc-3066/> "
    "%prefix ex <http://example.org/> %include <http://www.isotopicmaps.org/tmcl/templates.ctm> "
)


def schema_of(text):
    return read_schema(read_text(HEAD + text, "ctm"), Rules(), Loader())


def findings_of(text, **options):
    topic_map = read_text(HEAD + text, "ctm")
    return check(read_schema(topic_map, Rules(), Loader()), topic_map, **options)[0]


def codes_of(text, **options):
    return sorted(finding.code for finding in findings_of(text, **options))


def query_constraint(query, kind="denial", more=""):
    text = f"%prefix ex http://example.org/\n%pragma taxonometry tm:transitive\n{query}"
    return f'? isa tmcl:{kind}-constraint; tmcl:validation-expression: """{text} """ {more} .\n'
