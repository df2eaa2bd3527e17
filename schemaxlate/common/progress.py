"""What a run is doing at the moment. Whether to show that is up to the command line."""

_step = ""


def begin(step: str) -> None:
    """A few words, such as "Reading foaf.rdf". With none, there is nothing to show."""
    global _step
    _step = step


def current() -> str:
    return _step
