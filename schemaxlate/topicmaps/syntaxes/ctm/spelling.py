"""Spells strings, values and IRIs so that they read back unchanged, here and in Ontopia."""

import re
from collections.abc import Container, Iterator, Mapping
from functools import cache, partial
from itertools import count

from schemaxlate.common.abbreviation import Namespaces
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.iris import is_absolute
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import ANY_URI, CTM_INTEGER, STRING
from schemaxlate.topicmaps.syntaxes.ctm.lexer import KEYWORDS, VALID_DATE, VALID_TIME, is_name

_NEEDS_ESCAPE = re.compile(r'["\\\x00-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff\ud800-\udfff]')
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}

UNWRITABLE_IN_IRI = re.compile(r"[<>\x00-\x1f\ud800-\udfff]")
"""CTM has no escapes between angle brackets."""

# Only canonical numbers, which no reader respells. Ontopia 5.1 refuses a bare time zone, a fraction of a
# second and some long years, and takes a bare 1.0 for the version number.
_PLAIN_DATE = r"(?=-?[0-9]{4}-[^.]*\Z)" + VALID_DATE
_BARE = {
    XSD + "integer": re.compile(r"0|-?[1-9][0-9]*"),
    XSD + "decimal": re.compile(r"(?!(?:1|-0)\.0\Z)-?(?:0|[1-9][0-9]*)\.(?:0|[0-9]*[1-9])"),
    XSD + "date": re.compile(_PLAIN_DATE),
    XSD + "dateTime": re.compile(_PLAIN_DATE + VALID_TIME),
    CTM_INTEGER: re.compile(r"\*"),
}

_REFUSED_AS_LOCATOR = re.compile(r"%(?![0-9A-Fa-f]{2})|^[^#]*+#.*[^!$&-*,-;=?-Z_a-z~]")
"""Ontopia stops at a broken escape, or an unusual character in a fragment, unless the value is in quotes."""
_CHANGED_AS_PREFIX = re.compile(r"[%+]|^[^/]*+//[^/]*+\Z|/\.\.?\Z")
"""Ontopia normalises a namespace before it adds the local part. A bare host, for one, gains a slash."""


def string(text: str) -> str:
    """The text in quotes, on one line."""
    if text.isprintable() and '"' not in text and "\\" not in text:
        return f'"{text}"'
    return f'"{_NEEDS_ESCAPE.sub(_escape, text)}"'


def _escape(match: re.Match[str]) -> str:
    character = match[0]
    if "\ud800" <= character <= "\udfff":
        raise SchemaxlateError(
            "unwritable-text",
            f"The text {match.string[:60]!a} holds half a surrogate pair, which is no character.",
            "Correct the text in the input.",
        )
    return _ESCAPES.get(character) or f"\\u{ord(character):04X}"


def can_bracket(iri: str) -> bool:
    """Whether `<iri>` reads back as it is. A relative reference would be resolved."""
    return is_absolute(iri) and UNWRITABLE_IN_IRI.search(iri) is None


def bracketed(iri: str) -> str:
    if not can_bracket(iri):
        raise SchemaxlateError(
            "unwritable-iri",
            f"CTM cannot hold the IRI {iri!a}: it is relative, or has '<', '>' or a control character.",
            "Make it absolute, and percent-encode those characters.",
        )
    return f"<{iri}>"


def is_identifier(text: str) -> bool:
    """Whether the text can stand as a topic identifier or a prefix. Ontopia 5.1 has only ASCII names."""
    return text.isascii() and is_name(text) and text not in KEYWORDS


def _is_local_part(text: str) -> bool:
    if "0" <= text[:1] <= "9":
        return "." not in text and is_identifier("_" + text)
    return is_identifier(text)


class Iris:
    """Spells IRIs as QNames where a prefix allows it, and remembers which prefixes that took.

    A prefix that CTM does not allow is renamed. Of two for one namespace, the first is used.
    """

    def __init__(self, prefixes: Mapping[str, str]) -> None:
        self._prefixes: dict[str, str] = {}
        free_names = cache(partial(_free_names, taken=prefixes))
        for prefix, namespace in prefixes.items():
            is_usable = can_bracket(namespace) and not _CHANGED_AS_PREFIX.search(namespace)
            if is_usable and namespace not in self._prefixes:
                stem = prefix if prefix in KEYWORDS else "ns"
                self._prefixes[namespace] = prefix if is_identifier(prefix) else next(free_names(stem))
        self._namespaces = Namespaces(self._prefixes)
        self._spelled: dict[str, str] = {}
        self._used: dict[str, str] = {}

    def __call__(self, iri: str) -> str:
        """A QName or `<iri>`. Leave a space before a `:` that follows it."""
        spelled = self._spelled.get(iri)
        if spelled is None:
            spelled = self._spelled[iri] = self._qname(iri) or bracketed(iri)
        return spelled

    def _qname(self, iri: str) -> str | None:
        for namespace in self._namespaces.of(iri):
            if _is_local_part(local := iri[len(namespace) :]):
                prefix = self._prefixes[namespace]
                self._used[prefix] = namespace
                return f"{prefix}:{local}"
        return None

    def declarations(self) -> list[str]:
        """The `%prefix` lines for what has been spelled so far, in alphabetical order."""
        return [f"%prefix {prefix} <{namespace}>" for prefix, namespace in sorted(self._used.items())]


def _free_names(stem: str, taken: Container[str]) -> Iterator[str]:
    names = (f"{stem}{number or ''}" for number in count())
    return (name for name in names if name not in taken and name not in KEYWORDS)


def literal(value: str, datatype: str, iris: Iris | None = None) -> str:
    """A value with its datatype. With `iris`, IRIs in it are abbreviated."""
    spell = iris or bracketed
    if datatype == STRING:
        return string(value)
    if datatype == ANY_URI and can_bracket(value) and not _REFUSED_AS_LOCATOR.search(value):
        return spell(value)
    if datatype in _BARE and _BARE[datatype].fullmatch(value):
        return value
    return f"{string(value)}^^{spell(datatype)}"
