"""How a writer records what its syntax cannot hold."""

from functools import cache

from schemaxlate.common.terms import ANY_URI
from schemaxlate.topicmaps.iris import is_absolute
from schemaxlate.topicmaps.losses import Loss, in_words, label
from schemaxlate.topicmaps.model import Name, Occurrence, Reifiable, Topic, Variant


class LossLog:
    """An `owner` is the topic that a name, a variant or an occurrence belongs to."""

    def __init__(self, losses: list[Loss]) -> None:
        self._losses = losses
        # Finding a label takes a look at every name, and each of those may be a loss.
        self._label = cache(label)

    def approximated(
        self, item: Topic | Reifiable, owner: Topic | None, construct: str, reason: str, remedy: str
    ) -> None:
        self._losses.append(Loss(item, construct, self._in_words(item, owner), reason, remedy, lost=False))

    def item_identifier(self, item: Topic | Reifiable, owner: Topic | None, reason: str, remedy: str) -> None:
        text = f"an item identifier of {self._in_words(item, owner)}"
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

    def _in_words(self, item: Topic | Reifiable, owner: Topic | None) -> str:
        if owner and isinstance(item, Name | Variant | Occurrence):
            return f"{in_words(item)} of {self._label(owner)}"
        return in_words(item)
