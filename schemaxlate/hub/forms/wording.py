"""Which of a term's labels an editor shows, and how: the built-in of rules/hub/wording, and tidy text."""

import re

from schemaxlate.engine.model import builtin

_IDENTIFIER = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
_WORD_BREAK = re.compile(r"[_\s-]+|(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")
_MARKUP = re.compile(r"\[\[(\w+)\]\]|\[([^][]+)\]\([^()\s]+\)|</?(?:a|b|br|code|em|i|li|p|ul)\b[^<>]*>")


def language_rank(tag: str, wanted: str) -> int:
    """The language asked for is best, then a kindred one, then none, then English."""
    tag, wanted = tag.lower(), wanted.lower()
    language = tag.partition("-")[0]
    return [tag == wanted, language == wanted.partition("-")[0], not tag, language == "en", True].index(True)


LANGUAGE_RANK = builtin(
    "language-rank(literal, tag; number)",
    "The lower the number, the better the literal's language serves a reader of that one.",
    lambda text, tag: [language_rank(text.language, tag.text)],
)


def in_words(name: str) -> str:
    """`birthDate` gives "Birth date", and `accessURL` "Access URL"."""
    words = [word.lower() if word.istitle() else word for word in _WORD_BREAK.split(name) if word]
    return _capitalised(" ".join(words) or name)


def as_label(text: str) -> str:
    """Many vocabularies give a term its local name for a label."""
    return in_words(text) if _IDENTIFIER.fullmatch(text) else _capitalised(" ".join(text.split()))


def as_help(text: str) -> str:
    """Without the wiki links, Markdown links and HTML tags that comments often have."""
    plain = _MARKUP.sub(lambda found: found[1] or found[2] or " ", text.replace("\\n", " "))
    return " ".join(plain.split())


def _capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
