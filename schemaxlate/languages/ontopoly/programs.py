"""The programs of rules/ontopoly, with their built-ins."""

from schemaxlate.engine.library import ProgramSpec, Stand
from schemaxlate.engine.model import builtin
from schemaxlate.hub.builtins import EXPRESSIONS
from schemaxlate.hub.forms import program as forms
from schemaxlate.hub.forms.wording import LANGUAGE_RANK
from schemaxlate.hub.maps import builtins as maps
from schemaxlate.hub.programs import HUB, INTO_HUB
from schemaxlate.languages.ontopoly.builtins import either_label, field_holder

READING = ProgramSpec(
    "ontopoly-to-hub",
    (*INTO_HUB, "hub/from-map", "hub/from-map/declared", "ontopoly/reading"),
    maps.READING,
    stand=Stand.BEFORE,
)

FORM_MODEL = ProgramSpec("hub-to-form-model", forms.FOLDERS, forms.BUILTINS, stand=Stand.BETWEEN)

WRITING = ProgramSpec(
    "hub-to-ontopoly",
    (*HUB, "hub/placing", "hub/wording", "ontopoly/writing"),
    (
        *EXPRESSIONS,
        *maps.VALUES,
        builtin(
            "field-holder(type, what; holder)",
            "The type gets the field from the holder: its topmost owner, or a new supertype of several.",
            field_holder,
            reads=["inherits-form", "offered"],
        ),
        builtin(
            "either-label(types; text)", 'The text is their labels, joined by "or".', either_label, ["label"]
        ),
        LANGUAGE_RANK,
    ),
    ("typed", "name", "occurrence", "association", "flag", "one-topic"),
    Stand.AFTER,
)
