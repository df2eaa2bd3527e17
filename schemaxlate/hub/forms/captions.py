"""What forms call classes, fields and values."""

from collections.abc import Sequence

from schemaxlate.common.namespaces import RDFS, SX
from schemaxlate.common.terms import is_blank, local_name
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import Term
from schemaxlate.hub.expressions import EVERYTHING, Property
from schemaxlate.hub.forms.wording import as_help, as_label, in_words


class Captions:
    def __init__(self, facts: Database) -> None:
        self._texts = {(term, use): text.text for term, use, text in facts["caption"] if text.text.strip()}
        self._associations = {kind: each for each, kind in facts["n-ary"]}
        self._roles = {role: kind for role, kind, _ in facts["role-property"]}

    def label(self, term: Property) -> str:
        if text := self._texts.get((term, SX + "label")):
            return as_label(text)
        if not isinstance(term, str):
            association = self._associations.get(self._roles.get(term[1]))
            role = self.label(term[1])
            return f"{self.label(association)} (as {role.lower()})" if association else f"{role} of"
        fixed = {RDFS + "label": "Name", EVERYTHING: "Record"}
        return fixed.get(term) or ("Details" if is_blank(term) else in_words(local_name(term)))

    def help(self, term: Term) -> str:
        return as_help(self._texts.get((term, SX + "description"), ""))

    def title(self) -> str:
        return " ".join(self._texts.get((SX + "source", SX + "label"), "").split())

    def of_field(self, owners: Sequence[str], end: Property, use: str) -> str:
        """What the nearest shape says, if any does."""
        found = (self._texts.get((("about-field", owner, end), SX + use)) for owner in owners)
        return " ".join(next(filter(None, found), "").split())
