import pytest

from schemaxlate.common.articles import indefinite

PHRASES = """
an Opera, a Person, a university, a user, an update, an unknown thing, an unidentified object,
an urban area, a European, a one-off, an hour, a house, an HVAC, an HVAC unit, an HVACBusiness,
an XMLLiteral, an XRay, an MP3 file, an FAQ, an RDF graph, an HTML page, an ISBN, a URL, a URI, a UUID,
a USB port, a DVD, a NATO member, a FOAF profile, a SKOS concept, a SPARQL query, an 8-track,
an 18-wheeler, a 3D model, an “opera”, a “HOUSE”
"""


@pytest.mark.parametrize("phrase", [each.strip() for each in PHRASES.split(",")])
def test_the_article_goes_by_the_sound(phrase):
    assert indefinite(phrase.partition(" ")[2]) == phrase
