"""What to call a term in a sentence, and how to abbreviate its IRI."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import LANGUAGE, OWL, RDF, RDFS, RTM, SX, TMCL, TMDM, XSD, XTM
from schemaxlate.common.terms import Literal, is_blank, local_name
from schemaxlate.engine.terms import Row
from schemaxlate.rdf.prefixes import WELL_KNOWN, speller

_LABELS = (RDFS + "label", "http://www.w3.org/2004/02/skos/core#prefLabel")

OUR_PREFIXES = {
    "tmcl": TMCL,
    "tmdm": TMDM,
    "xtm": XTM,
    "rtm": RTM,
    "lang": LANGUAGE,
    "sx": SX,
    "rdf": RDF,
    "rdfs": RDFS,
    "owl": OWL,
    "xsd": XSD,
}
_CUSTOMARY = {namespace: name for name, namespace in WELL_KNOWN.items()}


class Names:
    """A label, in English or without a language if there is one; else the end of the IRI."""

    def __init__(self, statements: Iterable[Row]) -> None:
        self._labels = edges([(row[0], row) for row in statements if row[1] in _LABELS])
        self._known: dict[str, str] = {}

    def __call__(self, term: str) -> str:
        name = self._known.get(term)
        if name is None:
            name = self._label(term) or ("an unnamed resource" if is_blank(term) else local_name(term))
            self._known[term] = name
        return name

    def has_label(self, term: str) -> bool:
        return term in self._labels

    def _label(self, term: str) -> str | None:
        ranked = [
            (value.language.partition("-")[0] not in ("", "en"), predicate, value.language, value.text)
            for _, predicate, value in self._labels.get(term, ())
            if type(value) is Literal and value.text.strip()
        ]
        if not ranked:
            return None
        is_foreign, _, _, text = min(ranked)
        return " ".join(text.split()) if not is_foreign or _is_opaque(term) else None


def term_called(
    given: str, known: Collection[str], prefixes: Mapping[str, str], names: Names, sort: str | None = None
) -> str:
    """By its IRI, its prefixed name, the end of its IRI or its label, in that order.

    A schema labels its own terms, so one with a label goes before those that it only refers to. `sort` is
    what all the `known` terms are, if they are not all the terms of the schema.
    """
    from difflib import get_close_matches

    spell = speller(prefixes)
    for name in (str, spell, local_name, names):
        found = sorted(term for term in known if name(term) == given.strip("<>"))
        likely = list(filter(names.has_label, found)) or found
        if len(likely) == 1:
            return likely[0]
        if found:
            remedy = f"Give one of {', '.join(map(spell, found))}."
            raise SchemaxlateError("ambiguous-term", f"Several terms are called {given}.", remedy)
    by_name = {local_name(term): spell(term) for term in sorted(known, key=lambda t: (names.has_label(t), t))}
    nearest = [by_name[name] for name in get_close_matches(local_name(given), by_name)]
    remedy = (
        f"Did you mean {' or '.join(nearest)}?"
        if nearest
        else "Give its IRI, its prefixed name or its label."
    )
    cause = f"The schema has no {sort} called {given}." if sort else f"The schema says nothing about {given}."
    raise SchemaxlateError("term-not-in-schema", cause, remedy)


def _is_opaque(iri: str) -> bool:
    return is_blank(iri) or any(character.isdigit() for character in local_name(iri))


def namespace_of(iri: str) -> str:
    return iri[: max(iri.rfind("#"), iri.rfind("/"), iri.rfind(":")) + 1]


def prefixes_for(iris: Iterable[str], declared: Mapping[str, str]) -> dict[str, str]:
    """Ours, then the source's, then one made up for each other namespace that several of `iris` are in."""
    prefixes = dict(OUR_PREFIXES)
    namespaces = set(prefixes.values())

    def add(stem: str, namespace: str) -> None:
        if namespace not in namespaces:
            names = (f"{stem}{number if number > 1 else ''}" for number in range(1, len(prefixes) + 2))
            prefixes[next(name for name in names if name not in prefixes)] = namespace
            namespaces.add(namespace)

    for name, namespace in sorted(declared.items(), key=lambda entry: (not entry[0], entry[0])):
        add(name or _stem(namespace), namespace)
    for namespace, count in sorted(Counter(map(namespace_of, iris)).items()):
        if namespace in _CUSTOMARY:
            add(_CUSTOMARY[namespace], namespace)
        elif count > 2 and namespace != "_:":
            add(_stem(namespace), namespace)
    # A generated role's IRI ends in its property's, so `foaf-subject:maker` can stand beside `foaf:maker`.
    for name, namespace in list(prefixes.items()):
        for end in ("subject", "object", "peer") if not namespace.startswith(SX) else ():
            add(f"{name}-{end}", f"{SX}{end}/{namespace}")
    return prefixes


def _stem(namespace: str) -> str:
    words = re.findall(r"[a-z]{2,}", re.sub(r"\.\w+#$", "", namespace.lower()))
    telling = [word for word in words if word not in ("http", "https", "www", "org", "com", "net", "ns")]
    return telling[-1] if telling else "ns"
