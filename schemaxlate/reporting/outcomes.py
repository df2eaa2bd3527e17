"""How faithfully a statement carried over."""

from enum import StrEnum


class Outcome(StrEnum):
    """In order from the most faithful to the weakest."""

    EXACT = "exact"
    RESIDUE = "residue"
    CARRIED = "carried"
    APPROXIMATED = "approximated"
    LOST = "lost"


UNFAITHFUL = (Outcome.LOST, Outcome.APPROXIMATED)
"""Those with which the output no longer means what the input did. The worse comes first."""
