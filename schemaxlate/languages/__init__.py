"""The schema languages. Each is one folder here and one in rules/, and one row of this table."""

from schemaxlate.hub import text
from schemaxlate.languages import forms, ontopoly, osl, owl, shacl, tmcl

LANGUAGES = {
    language.name: language
    for language in (tmcl.TMCL, osl.OSL, owl.OWL, shacl.SHACL, ontopoly.ONTOPOLY, forms.FORMS, text.HUB_TEXT)
}
"""Where two could read the same documents, the later is the more specific, and does."""
