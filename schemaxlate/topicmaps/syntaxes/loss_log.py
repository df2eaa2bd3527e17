"""How a writer records what its syntax cannot hold."""

from schemaxlate.common.iris import is_absolute
from schemaxlate.common.terms import ANY_URI
from schemaxlate.topicmaps.losses import Loss, in_words
from schemaxlate.topicmaps.model import Occurrence, Reifiable, Topic, Variant


class LossLog:
    """An `owner` is the topic that a name, a variant or an occurrence belongs to."""

    def __init__(self, losses: list[Loss]) -> None:
        self._losses = losses

    def approximated(
        self, item: Topic | Reifiable, owner: Topic | None, construct: str, reason: str, remedy: str
    ) -> None:
        self._losses.append(Loss(item, construct, in_words(item, owner), reason, remedy, lost=False))

    def item_identifier(self, item: Topic | Reifiable, owner: Topic | None, reason: str, remedy: str) -> None:
        text = f"an item identifier of {in_words(item, owner)}"
        self._losses.append(Loss(item, "item identifier", text, reason, remedy))

    def check_iri(self, item: Occurrence | Variant, owner: Topic) -> None:
        """For the syntaxes whose readers resolve every xsd:anyURI value against the document."""
        if item.datatype == ANY_URI and not is_absolute(item.value):
            self.approximated(
                item,
                owner,
                "relative IRI",
                "The value is a relative IRI, which a reader will resolve against the address of the output.",
                "Make the IRI absolute, or give the value the datatype xsd:string.",
            )
