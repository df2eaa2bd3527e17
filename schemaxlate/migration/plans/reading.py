"""Reads a plan, and refuses one with a mistake, giving its line and the nearest valid word."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NoReturn

from schemaxlate.common import toml
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.iris import is_absolute
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.sources import Source
from schemaxlate.common.suggestions import nearest, suggestion
from schemaxlate.hub.maps.terms import namespace_for
from schemaxlate.migration.plans.plan import FORMAT, RENAMING, Combined, Path, Plan
from schemaxlate.migration.plans.values import DATATYPES, is_date_format
from schemaxlate.rdf.iris import escape_illegal
from schemaxlate.rdf.prefixes import WELL_KNOWN

KINDS = ("name", "occurrence", "association", "mixed")

_PLACEHOLDERS = ("{id}", "{name}", "{type}")
_SCHEMES = ("urn", "mailto", "tag", "file", "doi", "info", "tel", "data")
"""Those whose IRIs have no `//`, and so look like a prefixed name."""
_TAG = re.compile(r"(([A-Za-z]{2,3}|[IXix](?=-))(-[A-Za-z0-9]{1,8})*)?")
_PREFIX = re.compile(r"[^\s:]+")
_DOUBT = re.compile(r"^[ \t]*(\[.*\])[ \t]*#[ \t]*doubtful\b", re.MULTILINE)

Check = Callable[[Any, Path], Any]


def read_plan(source: Source, base: str | None = None) -> Plan:
    """`base` overrides the plan's own."""
    remedy = 'Mend it. A term and a text stand in quotes, as in from = "#part".'
    document = toml.parse(source, "plan-syntax", remedy)
    return _Reader(source).plan(document, base)


class _Reader:
    def __init__(self, source: Source) -> None:
        self._source, self._name, self._lines = source, source.name, toml.lines_of(source.text)
        self._prefixes = dict(WELL_KNOWN)
        renaming: dict[str, Check] = {"property": self._iri, "leave-out": self._flag}
        self._sections: dict[str, dict[str, Check]] = {
            "association": {"from": self._term, "to": self._term, "label": self._text, **renaming},
            "occurrence": {"datatype": self._datatypes, "format": self._date_format, **renaming},
            "name": renaming,
            "theme": {"language": self._tag, "variant-property": self._iri, **renaming},
            "term": {
                "iri": self._iri,
                "rename-roles": self._flag,
                "successors": self._iris,
                "leave-out": self._flag,
            },
            "property": {
                "as": self._kind,
                "subject-role": self._text,
                "object-role": self._text,
                "write-back": self._flag,
                "iri": self._iri,
                "leave-out": self._flag,
            },
        }

    def plan(self, document: Mapping[str, Any], base: str | None) -> Plan:
        if remedy := toml.format_remedy(document.get("format"), FORMAT):
            self._refuse(f"This is not a plan of format {FORMAT}.", remedy, ("format",))
        for name, value in document.items():
            if name in ("base", "pattern", "prefer") and not isinstance(value, dict):
                self._refuse(f"{name} is in no section.", "Put it under [iris].", (name,))
            self._require_word(name, ["format", "iris", "prefixes", *self._sections], "a section", (name,))
        settings = {"base": self._namespace, "pattern": self._pattern, "prefer": self._namespaces}
        iris = self._checked(document.get("iris", {}), settings, ("iris",))
        if base:
            iris["base"] = base
        for name, namespace in self._table(document.get("prefixes", {}), ("prefixes",)).items():
            if not _PREFIX.fullmatch(name):
                remedy = "Use letters and digits. The empty prefix is set by base, under [iris]."
                self._refuse(f'"{name}" cannot be a prefix.', remedy, ("prefixes", name))
            self._prefixes[name] = self._namespace(namespace, ("prefixes", name))
        self._prefixes[""] = namespace_for(iris.get("base"))
        sections: dict[str, dict[str, dict[str, Any]]] = {}
        spellings: dict[tuple[str, str], str] = {}
        for section, checks in self._sections.items():
            for spelling, entry in self._table(document.get(section, {}), (section,)).items():
                path = section, spelling
                term = self._term(spelling, path)
                if term in sections.setdefault(section, {}):
                    line = self._lines.get((section, spellings[section, term]))
                    self._refuse(f"{spelling} has an entry already, on line {line}.", "Join the two.", path)
                sections[section][term] = self._checked(entry, checks, path)
                spellings[section, term] = spelling
                self._require_whole(sections[section][term], path)
        doubts = sorted(_DOUBT.findall(self._source.text))
        parts = self._source.parts if isinstance(self._source, Combined) else ()
        plan = Plan(self._name, iris, self._prefixes, sections, spellings, self._lines, doubts, parts)
        _require_one_iri_each(plan)
        return plan

    def _require_whole(self, entry: Mapping[str, Any], path: Path) -> None:
        if ("from" in entry) != ("to" in entry):
            self._refuse("A direction needs both from and to.", "Give a role type for each.", path)
        if "from" in entry and entry["from"] == entry["to"]:
            remedy = "To turn the association round, swap the two."
            self._refuse("from and to are the same role type.", remedy, (*path, "from"))
        if "format" in entry and XSD + "date" not in entry.get("datatype", ()):
            self._refuse("A format is for dates.", 'Add datatype = "xsd:date".', (*path, "format"))
        if path[0] == "theme" and entry.get("language") and "property" in entry:
            self._refuse("A theme cannot be both a language and a property.", "Keep one.", path)

    def _checked(self, table: object, checks: Mapping[str, Check], path: Path) -> dict[str, Any]:
        entry = self._table(table, path)
        for key in entry:
            self._require_word(key, checks, f"a key of [{path[0]}]", (*path, key))
        return {key: checks[key](value, (*path, key)) for key, value in entry.items()}

    def _table(self, value: object, path: Path) -> dict[str, Any]:
        if not isinstance(value, dict):
            heading = path[0] if path[0] in ("iris", "prefixes") else f'{path[0]}."TERM"'
            remedy = f"Put it under a heading in single brackets, as in [{heading}]."
            self._refuse(f"{path[-1]} must be a table.", remedy, path)
        return value

    def _text(self, value: object, path: Path) -> str:
        if not isinstance(value, str):
            self._refuse(f"{path[-1]} must be a text.", "Put it in quotes.", path)
        return value

    def _texts(self, value: object, path: Path) -> list[str]:
        return [self._text(each, path) for each in (value if isinstance(value, list) else [value])]

    def _flag(self, value: object, path: Path) -> bool:
        if not isinstance(value, bool):
            self._refuse(f"{path[-1]} must be true or false.", "Write it without quotes.", path)
        return value

    def _term(self, value: object, path: Path) -> str:
        text = self._text(value, path)
        if "#" in text and ":" not in text.partition("#")[0]:
            return text
        return self._expanded(text, path)

    def _iri(self, value: object, path: Path) -> str:
        return escape_illegal(self._expanded(self._text(value, path), path))

    def _iris(self, value: object, path: Path) -> tuple[str, ...]:
        return tuple(self._iri(text, path) for text in self._texts(value, path))

    def _expanded(self, text: str, path: Path) -> str:
        prefix, colon, rest = text.partition(":")
        if text in ("", ":"):
            self._refuse("A term is empty.", "Fill it in, or delete the line.", path)
        if not colon:
            name, is_new = text.lstrip("#"), len(path) > 2 and path[2] not in ("from", "to")
            or_id = "" if is_new else f', or "#{name}" for an id'
            remedy = f'Write ":{name}" for an IRI under the base{or_id}.'
            self._refuse(f"{text} is not an IRI.", remedy, path)
        if prefix in self._prefixes and not rest.startswith("//"):
            return escape_illegal(self._prefixes[prefix] + rest)
        if not rest.startswith("/") and prefix not in _SCHEMES:
            close = nearest(prefix, self._prefixes)
            remedy = f"Did you mean {close}:{rest}?" if close else "Declare it under [prefixes]."
            self._refuse(f"The prefix {prefix} is not declared.", remedy, path)
        return self._namespace(text, path)

    def _namespace(self, value: object, path: Path) -> str:
        if not is_absolute(text := self._text(value, path)):
            self._refuse(f"{text} is not a whole IRI.", "Begin it with https:// or the like.", path)
        return text

    def _namespaces(self, value: object, path: Path) -> list[str]:
        return [self._namespace(each, path) for each in self._texts(value, path)]

    def _pattern(self, value: object, path: Path) -> str:
        used = re.findall(r"\{[^{}]*\}?|\w*\}", pattern := self._text(value, path))
        for placeholder in used:
            self._require_word(placeholder, _PLACEHOLDERS, "a placeholder", path)
        if not {"{id}", "{name}"} & {*used}:
            self._refuse("The pattern would give topics the same IRI.", "Put {id} or {name} in it.", path)
        return pattern

    def _datatypes(self, value: object, path: Path) -> tuple[str, ...]:
        texts = [text.replace(XSD, "xsd:") for text in self._texts(value, path)]
        for text in texts:
            if text.startswith("xsd:") or ":" not in text:
                self._require_word(text, [f"xsd:{name}" for name in DATATYPES], "a datatype", path)
        return tuple(self._iri(text, path) for text in texts)

    def _date_format(self, value: object, path: Path) -> str:
        if not is_date_format(text := self._text(value, path)):
            remedy = 'Use DD, MM and YYYY once each, as in "DD.MM.YYYY".'
            self._refuse(f"{text} is not the format of a date.", remedy, path)
        return text

    def _tag(self, value: object, path: Path) -> str:
        if not _TAG.fullmatch(tag := self._text(value, path)):
            self._refuse(f"{tag} is not a language tag.", 'Use one such as "en" or "pt-BR".', path)
        return tag.lower()

    def _kind(self, value: object, path: Path) -> str:
        self._require_word(kind := self._text(value, path), KINDS, "a kind of statement", path)
        return kind

    def _require_word(self, word: str, known: Iterable[str], what: str, path: Path) -> None:
        if word not in known:
            self._refuse(f"{word} is not {what}.", suggestion(word, known), path)

    def _refuse(self, message: str, remedy: str, path: Path) -> NoReturn:
        place = Place(self._name, toml.line_at(path, self._lines))
        raise SchemaxlateError("plan-mistake", message, remedy, place)


def _require_one_iri_each(plan: Plan) -> None:
    for section, key in RENAMING.items():
        for term, iri in plan.values(section, key).items():
            if plan.renamed.get(term, iri) != iri:
                other = next(each for each in RENAMING.items() if plan.values(*each).get(term, iri) != iri)
                line = plan.place(other[0], term, other[1]).line
                message = f"{plan.spellings[section, term]} gets another IRI on line {line}."
                raise plan.mistake(message, "Keep one, or make the two the same.", section, term, key)
