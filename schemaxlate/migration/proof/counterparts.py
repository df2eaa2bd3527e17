"""What the topics and types in a map's findings are in its RDF, and the reverse."""

from collections.abc import Iterable, Sequence

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.namespaces import OWL
from schemaxlate.common.terms import Triple
from schemaxlate.engine.terms import Row
from schemaxlate.hub.schema import Hub
from schemaxlate.migration.plans.topics import Topics
from schemaxlate.validation.identities import BLANK_VALUE


class Counterparts:
    """Each method gives the IRIs that the plan gave to the topics of the source."""

    def __init__(
        self,
        topics: Topics,
        hub: Hub,
        ontology: Sequence[Triple],
        data: Sequence[Triple],
        links: Iterable[Row],
    ) -> None:
        """`links` are the rows of `role-link`, which also has the roles that the schema lacks."""
        self._topics = topics
        made_of = [(p, kind) for p, _, kind in hub.facts["maps-to"]]
        made_of += [row[:2] for name in ("role-property", "n-ary", "unary") for row in hub.facts[name]]
        roles = {p for _, _, p in links}
        made_of += [(p, kind) for kind, _, p in links]
        inverses = [(s, o) for s, p, o in ontology if p == OWL + "inverseOf"]
        self._types = edges([*made_of, *inverses, *((o, s) for s, o in inverses)])
        self._players = edges((s, o) for s, p, o in data if p in roles)

    def of_topic(self, identifier: str) -> list[str]:
        return [self._topics.iri_of_identifier(identifier)]

    def of_resource(self, identifier: str) -> list[str]:
        """The resource of an n-ary association stands for its players too."""
        players = self._players.get(node_of(identifier), ())
        return [iri for each in (identifier, *players) for iri in self.of_topic(each)]

    def of_property(self, identifier: str) -> list[str]:
        return reachable(self.of_topic(identifier), self._types)


def node_of(identifier: str) -> str:
    """A finding knows a blank node by the id of the topic that was made of it."""
    _, is_blank, label = identifier.replace(BLANK_VALUE, "#_").partition("#_")
    return "_:" + label.lstrip("_") if is_blank else identifier
