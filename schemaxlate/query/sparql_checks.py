"""Admits only SPARQL that parses, and that reads nothing but our data.

Oxigraph shows no syntax tree, and needs no space around a keyword, so a tokeniser of ours could be made to
see a string or a name where Oxigraph sees SERVICE. Oxigraph's own parser therefore decides. It is given the
query with every `service` and `from` misspelled. That is harmless in a name, a string or a comment, and a
syntax error in a keyword. Our tokens serve only to word the refusal.
"""

import re
from collections.abc import Mapping
from difflib import get_close_matches
from string import ascii_letters, ascii_lowercase

from pyoxigraph import Store

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.query.places import place_at

_OUTWARD = ("service", "from")
_UPDATES = ("insert", "delete", "load", "clear", "create", "drop", "copy", "move", "add", "with")

_ESCAPE = re.compile(r"\\\\|\\(?:u|U0000)(00[0-9A-Fa-f]{2})")
_TOKEN = re.compile(
    r"""\#[^\r\n]*
      | (?P<quote>"{3}|'{3}|"|') (?:\\.|[^\\])*? (?:(?P=quote)|\Z)
      | <(?P<iri>[^<>"{}|^`\\\s]*)>
      | [?$@][\w-]+
      | (?P<prefix>[^\W\d][\w.-]{0,200}|) : (?:[\w.:%-]|\\.)*
      | (?P<word>[^\W\d]\w*)""",
    re.VERBOSE | re.DOTALL,
)
_POSITION = re.compile(r"error at (\d+):(\d+)")
_CAUSE = re.compile(r"(?:expected|,) ([A-Z][A-Za-z]*(?: [\w*()'-]+){2,})")
"""A sentence among the tokens that Oxigraph lists as expected."""


def admitted(text: str, place_name: str, prefixes: Mapping[str, str], base: str | None) -> str:
    """The text to run."""
    text = _ESCAPE.sub(_unescaped_letter, text)
    probe, *names = _misspelled([text, *prefixes], place_name)
    try:
        Store().query(probe, base_iri=base, prefixes=dict(zip(names, prefixes.values(), strict=True)))
    except SyntaxError as error:
        raise _plain_fault(text, place_name, prefixes, base) or _malformed(str(error), place_name) from None
    except RuntimeError:
        pass  # It parsed. The real run will meet the same fault, and name it as the user spelled it.
    return text


def _unescaped_letter(escape: re.Match[str]) -> str:
    """SPARQL 1.1 allows an escape anywhere, even inside a keyword."""
    character = chr(int(escape[1] or "0", 16))
    return character if character in ascii_letters else escape[0]


def _misspelled(texts: list[str], place_name: str) -> list[str]:
    """Names that differed still differ, so a prefix is declared afterwards only if it was before."""
    for keyword in _OUTWARD:
        head, tail = keyword[:2], keyword[3:]
        present = " ".join([keyword, *texts]).lower()
        spare = next((each for each in reversed(ascii_lowercase) if head + each + tail not in present), None)
        if spare is None:
            raise _outward(keyword, Place(place_name))
        for old, new in ((keyword[2], spare), (keyword[2].upper(), spare.upper())):
            texts = [re.sub(f"(?<=(?ai:{head})){old}(?=(?ai:{tail}))", new, text) for text in texts]
    return texts


def _plain_fault(
    text: str, place_name: str, prefixes: Mapping[str, str], base: str | None
) -> SchemaxlateError | None:
    """The first fault that we can name better than Oxigraph does."""
    known, previous = {"_", *prefixes}, ""
    for token in _TOKEN.finditer(text):
        word, prefix, iri = (token["word"] or "").lower(), token["prefix"], token["iri"]
        if previous == "prefix" and prefix is not None:
            known.add(prefix)
        elif previous == "base":
            base = iri
        elif word in _OUTWARD:
            return _outward(word, place_at(place_name, text, token.start()))
        elif word in _UPDATES:
            return SchemaxlateError(
                "sparql-refused",
                f"{word.upper()} is an update, and a query changes nothing.",
                "Use SELECT, ASK, CONSTRUCT or DESCRIBE.",
                place_at(place_name, text, token.start()),
            )
        elif prefix is not None and prefix not in known:
            nearest = get_close_matches(prefix, sorted(known), n=1)
            return SchemaxlateError(
                "sparql-unknown-prefix",
                f"Neither the query nor the data declares the prefix {prefix}:.",
                f"Did you mean {nearest[0]}:?" if nearest else f"Begin with PREFIX {prefix}: <IRI>.",
                place_at(place_name, text, token.start()),
            )
        elif base is None and iri is not None and re.fullmatch(r"[\w./#-]*", iri):
            return SchemaxlateError(
                "sparql-syntax",
                f"The IRI {token[0]} is relative, and there is no base.",
                "Write it in full, or give BASE or --base.",
                place_at(place_name, text, token.start()),
            )
        if not token[0].startswith("#"):
            previous = word
    return None


def _outward(keyword: str, place: Place) -> SchemaxlateError:
    return SchemaxlateError(
        "sparql-refused",
        f"{keyword.upper()} is not allowed: a query reads only the files that you name.",
        "Save that data to a file, and name it with the others.",
        place,
    )


def _malformed(complaint: str, place_name: str) -> SchemaxlateError:
    """Oxigraph's list of expected tokens is that of its furthest attempt, and seldom what is missing."""
    position, cause = _POSITION.match(complaint), _CAUSE.search(complaint)
    return SchemaxlateError(
        "sparql-syntax",
        f"This is not valid SPARQL. {cause[1]}." if cause else "This is not valid SPARQL.",
        "Correct the query here, or a little before.",
        Place(place_name, int(position[1]), int(position[2])) if position else Place(place_name),
    )
