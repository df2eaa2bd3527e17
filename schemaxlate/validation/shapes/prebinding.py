"""Gives variables their values before a query runs, by appendix A of the SHACL Recommendation.

Oxigraph's own substitution is not seen by BIND or bound(). So each group of the query begins by binding the
variables, through functions, since no text can name a blank node of the data.
"""

import re
from collections.abc import Collection

from schemaxlate.common.namespaces import SX
from schemaxlate.validation.shapes.model import NotRunnable

VALUE_OF = SX + "pre-bound/"
"""With the name of a variable, the function that gives its value."""

_TOKEN = re.compile(
    r"""(?P<comment>\#[^\r\n]*)
      | (?P<quote>"{3}|'{3}|"|') (?:\\.|[^\\])*? (?:(?P=quote)|\Z)
      | <[^<>"{}|^`\\\s]*>
      | [?$](?P<variable>\w+)
      | [\w-]* : (?:[\w:%-]|\.(?=\w)|\\.)*
      | @?\w+ | [{}]""",
    re.VERBOSE | re.DOTALL,
)
_FORBIDDEN = ("MINUS", "VALUES")


def with_bindings(text: str, names: Collection[str], path: str | None) -> str:
    """`path` is what stands in for $PATH."""
    tokens = [token for token in _TOKEN.finditer(text) if not token["comment"]]
    words = ["?" + token["variable"] if token["variable"] else token[0].upper() for token in tokens]
    _require_supported(words, names)
    bindings = "".join(f" BIND(<{VALUE_OF}{name}>() AS ?{name})" for name in names if f"?{name}" in words)
    pieces, position = [], 0
    for token, word, following in zip(tokens, words, [*words[1:], ""], strict=False):
        if word == "{" and following != "SELECT":
            pieces += [text[position : token.end()], bindings, " "]
            position = token.end()
        elif word == "?PATH" and path:
            pieces += [text[position : token.start()], f"({path})"]
            position = token.end()
    return "".join([*pieces, text[position:]])


def _require_supported(words: list[str], names: Collection[str]) -> None:
    if "?shapesGraph" in words:
        raise NotRunnable("Its query uses $shapesGraph, which is not offered.")
    for position, word in enumerate(words if names else ()):
        if word in _FORBIDDEN:
            raise NotRunnable(f"SHACL does not allow {word} in the query of a constraint.")
        if word == "AS" and (name := "".join(words[position + 1 : position + 2])[1:]) in names:
            raise NotRunnable(f"Its query assigns to ${name}, which already has a value.")
        if word == "SELECT" and words[position - 1 : position] == ["{"]:
            head = " ".join(words[position:]).partition("{")[0].split()
            if "?this" not in head:
                raise NotRunnable("SHACL requires a subquery to select $this.")
