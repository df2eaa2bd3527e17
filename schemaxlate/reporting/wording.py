"""The words that all forms of a report share, for readers who know only one of RDF and Topic Maps."""

from schemaxlate.reporting.outcomes import Outcome

SCHEMA_LANGUAGES = {
    "tmcl": "TMCL is the standard schema language of Topic Maps.",
    "osl": "OSL is Ontopia's schema language for Topic Maps.",
    "ontopoly": "Ontopoly is Ontopia's editor for Topic Maps, with a schema language of its own.",
    "owl": "OWL is the standard ontology language of RDF.",
    "shacl": "SHACL is the standard language for validating RDF.",
    "forms": "The forms are SHACL that is made for form generators, such as shacl-form.",
}

SEVERITIES = {
    "error": "The data breaks a constraint.",
    "unchecked": "A constraint could not be run, so the data may break it.",
    "warning": "Worth a look, but the data is no less valid for it.",
}

IMPACTS = {
    "breaking": "Gives an error to data that had none. An example shows such data.",
    "undecided": "We found no data that it breaks, and no proof that there is none.",
    "compatible": "Breaks no data that met the old schema.",
    "cosmetic": "Changes no verdict, as with a label, a comment or a deprecation.",
}
"""The worst comes first."""

CATEGORIES = ("contradiction", "mismatch", "missing", "hint", "unknown", "deprecated")

_SPECIES = {"lite": "OWL Lite", "dl": "OWL DL", "owl2": "OWL 2", "full": "OWL Full"}

_NOT_ACRONYMS = {
    "ontopoly": "Ontopoly",
    "forms": "the forms",
    "turtle": "Turtle",
    "trig": "TriG",
    "trix": "TriX",
    "ntriples": "N-Triples",
    "nquads": "N-Quads",
    "rdfxml": "RDF/XML",
    "jsonld": "JSON-LD",
    "owlxml": "OWL/XML",
    "functional": "OWL functional syntax",
    "tmxml": "TM/XML",
}


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listed(parts: list[str], conjunction: str = "and") -> str:
    """`a, b and c`."""
    return f" {conjunction} ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def bounds(minimum: int, maximum: int | None) -> str:
    if maximum is None:
        return f"at least {minimum}" if minimum else "any number"
    if minimum == maximum:
        return f"exactly {maximum}" if maximum else "none"
    return f"{minimum} to {maximum}" if minimum else f"at most {maximum}"


def target_name(target: str, species: str | None) -> str:
    if species:
        return _SPECIES[species]
    return _NOT_ACRONYMS.get(target, target.upper())


def outcome_meanings(target: str) -> dict[Outcome, str]:
    name = target_name(target, None)
    whose = f"{name}'" if name.endswith("forms") else f"{name}'s"
    is_schema = target in SCHEMA_LANGUAGES
    return {
        Outcome.EXACT: f"Said in {whose} own terms, with the same meaning.",
        Outcome.RESIDUE: "No core constraint says it, so it became a query that rejects the same data.",
        Outcome.CARRIED: "Constrains nothing. Kept as plain data, and restored on the way back.",
        Outcome.APPROXIMATED: "Checked more loosely or more strictly than in the source."
        if is_schema
        else "In the output, but not with quite the same meaning.",
        Outcome.LOST: "Not in the output.",
    }


def capitalised(text: str) -> str:
    """But not an IRI or a prefixed name, whose case matters."""
    return text if ":" in text.partition(" ")[0] else text[:1].upper() + text[1:]
