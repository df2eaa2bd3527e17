"""Takes the hub out to TMCL."""

from dataclasses import dataclass

from schemaxlate.engine.database import Database
from schemaxlate.hub.language import Rendering
from schemaxlate.hub.maps.document import RELATIONS
from schemaxlate.hub.maps.output import MapOutput
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.languages.tmcl.programs import WRITING
from schemaxlate.reporting.records import Engines
from schemaxlate.topicmaps.vocabulary import SUBJECT

_OURS = ("schemaxlate",)
_ALL = Engines(tmql=(*_OURS, "tmql4j"), tolog=(*_OURS, "Ontopia"))
_ENGINES_BY_RULE = {
    "denial-needs-our-validator": Engines(_OURS, _OURS),
    "denial-needs-our-validator-and-has-no-twin": Engines(_OURS, ()),
    "denial-needs-our-tmql": Engines(_OURS, _ALL.tolog),
    "key-needs-our-tmql": Engines(_OURS, _ALL.tolog),
    "key-needs-our-validator": Engines(_OURS, _OURS),
    "denial-needs-our-tolog": Engines(_ALL.tmql, _OURS),
    "advisory-denial-needs-our-validator": Engines(_OURS, _OURS),
    "denial-has-no-twin": Engines(_ALL.tmql, ()),
}
"""Which engines can run a query and its tolog twin. rules/tmcl/writing/residue.rules says it in words."""


@dataclass(frozen=True)
class Tmcl(MapOutput):
    def render(self, syntax: str) -> Rendering:
        """The roots join `ako` only here, since the rule that finds them asks what `ako` lacks."""
        facts = self.facts
        if added := [(root, SUBJECT) for (root,) in facts["added-root"]]:
            written = {relation: facts[relation] for relation in RELATIONS}
            facts = Database(facts.program, {**written, "ako": [*facts["ako"], *added]})
        return MapOutput(self.hub, facts).render(syntax)

    def engines(self, rule: str | None) -> Engines:
        return _ENGINES_BY_RULE.get(rule or "", _ALL)


def from_hub(hub: Hub, run: Run) -> Tmcl:
    facts = run.evaluate(WRITING, hub.facts)
    run.announce(facts, str)
    return Tmcl(hub, facts)
