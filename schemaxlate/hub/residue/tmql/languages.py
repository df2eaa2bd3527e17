"""Tests the language of a name or an occurrence by its scope, which is all that tmql4j sees of it."""

import re

from schemaxlate.common.namespaces import LANGUAGE

TAG = re.compile(r"[a-z]+(-[a-z0-9]+)*")
ANY_LANGUAGE = f"{LANGUAGE}.*"
_EITHER_CASE = re.compile(r"\[([a-z])[A-Z]\]")


def pattern_for(tag: str) -> str:
    """For the identifier of its theme. A map may write a tag in either case."""
    return LANGUAGE + "".join(f"[{each}{each.upper()}]" if each.isalpha() else each for each in tag)


def tag_in(pattern: str) -> str | None:
    tag = _EITHER_CASE.sub(r"\1", pattern.removeprefix(LANGUAGE)).lower()
    return tag if pattern.startswith(LANGUAGE) and TAG.fullmatch(tag) else None


def in_language(tag: str | None) -> str:
    """The filter for statements in that language, or in none."""
    pattern, count = (pattern_for(tag.lower()), ">= 1") if tag else (ANY_LANGUAGE, "<= 0")
    themes = f'. >> scope [ . >> indicators >> atomify\n  =~ "{pattern}" ]'
    return f"[ fn:count ( fn:uniq ( {themes} ) ) {count} ]"
