"""Lays a TMCL schema out in CTM as a person would: a block for each topic, and template calls."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import RTM, SX, TMCL
from schemaxlate.common.terms import ANY_URI, LANG_STRING, STRING, Literal, is_blank
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import UNBOUNDED, Items, Term
from schemaxlate.topicmaps.syntaxes.ctm import spelling
from schemaxlate.topicmaps.syntaxes.ctm.comments import LabelComments
from schemaxlate.topicmaps.syntaxes.ctm.tmcl import template_definitions
from schemaxlate.topicmaps.vocabulary import (
    SUBCLASS,
    SUBJECT,
    SUBTYPE,
    SUPERCLASS,
    SUPERCLASS_SUBCLASS,
    SUPERTYPE,
    SUPERTYPE_SUBTYPE,
    TOPIC_NAME,
)

TEMPLATES = (
    *("is-abstract", "has-subject-identifier", "has-subject-locator", "has-item-identifier"),
    *("has-name", "has-variant", "has-occurrence", "has-role", "plays-role", "role-combination"),
    *("has-datatype", "matches-regexp", "has-unique-value", "has-scope", "requires-scope"),
    *("must-have-reifier", "may-have-reifier", "cannot-have-reifier"),
    *("must-reify", "may-reify", "cannot-reify"),
)
"""The hub relations that are template calls, in the order in which a block has them."""

RELATIONS = (
    *TEMPLATES,
    *("typed", "ako", "same-as", "name", "occurrence", "association"),
    *("overlaps", "denial", "query-severity", "foreign-query", "record", "own-call"),
)
"""All that is written."""

LOCATOR = "="
"""Marks the term of a topic that is known by a subject locator alone, as CTM does."""

_SECTIONS = {
    TMCL + "schema": "The schema",
    SUBJECT: "What any topic may have",
    TMCL + "topic-type": "Topic types",
    TMCL + "name-type": "Name types",
    TMCL + "occurrence-type": "Occurrence types",
    TMCL + "association-type": "Association types",
    TMCL + "role-type": "Role types",
    "other": "Individuals and other topics",
    "overlaps": "Types that may overlap. All others are disjoint",
    "neutral": "Statements kept as plain data, each with its predicate as a theme",
    "own": "Terms that this schema needs for its own records",
    "records": "The mapping to RDF, and hints of how the source was spelled",
}
_NEUTRAL = {SX + "link": "neutral", SX + "value": "neutral"}
_ITEM_IDENTIFIER = RTM + "source-locator"
"""RTM's word for an item identifier. An occurrence of this type is written as one."""
_ROLE_TYPE = TMCL + "role-type"
_DENIAL, _EXPRESSION, _SPELLED = TMCL + "denial-constraint", TMCL + "validation-expression", SX + "spelled"
_DESCRIPTION, _TOLOG = TMCL + "description", SX + "tolog"
_BELONGS_TO = (TMCL + "belongs-to-schema", TMCL + "containee", TMCL + "container", Items())
_SUBTYPING = {SUPERTYPE_SUBTYPE: SUPERCLASS_SUBCLASS, SUPERTYPE: SUPERCLASS, SUBTYPE: SUBCLASS}

_Query = tuple[str, Sequence[tuple[str, str]], str]
"""Its type, each label with its text, and its hints. Queries are most of a schema, so are joined last."""
_PLAIN_ASCII = bytes([ord("\n"), *range(32, 127)]).replace(b"\\", b"")


def write_ctm(facts: Database, prefixes: Mapping[str, str]) -> Iterator[str]:
    """The document, a block at a time."""
    return _Document(facts, prefixes).pieces()


def ctm_excerpt(facts: Database, prefixes: Mapping[str, str]) -> str:
    """The blocks alone, without the prefixes, templates and headings."""
    return "\n".join(_Document(facts, prefixes).blocks())


class _Block:
    """What one section says of one topic."""

    __slots__ = ("after", "lines", "queries")

    def __init__(self) -> None:
        self.lines: list[str] = []
        """Each begins with a character for its rank, so that sorting keeps like with like."""
        self.queries: list[_Query] = []
        self.after: list[str] = []


class _Document:
    def __init__(self, facts: Database, prefixes: Mapping[str, str]) -> None:
        self._facts = facts
        self._iris = spelling.Iris(prefixes)
        self._comments = LabelComments()
        self._names = edges((row[0], row) for row in facts["name"])
        self._severities = edges(sorted(facts["query-severity"]))
        self._block = cache(self._find_block)
        self._scope = cache(self._spell_scope)
        self._topic = cache(self._spell_topic)
        self._label = cache(lambda kind: f"{self._noted(self._iris(kind), kind)}: ")
        self._hint = cache(lambda form: f";\n  {self._occurrence(_SPELLED, form, ())}" if form else "")
        self._templates: set[str] = set()
        self._sections: dict[str, dict[str, _Block]] = {name: defaultdict(_Block) for name in _SECTIONS}
        ranks = {kind: rank for rank, kind in enumerate(_SECTIONS)}
        self._home = {SUBJECT: SUBJECT}
        for topic, kind in facts["typed"]:
            if kind in ranks and ranks[kind] <= ranks[self._home.get(topic, "other")]:
                self._home[topic] = kind

        self._gather_topics()
        self._gather_constraints()
        self._gather_statements()
        self._block.cache_clear()

    def blocks(self) -> Iterator[str]:
        for blocks in self._sections.values():
            yield from (self._text(topic, blocks[topic]).strip() for topic in sorted(blocks))

    def pieces(self) -> Iterator[str]:
        yield self._preamble()
        for section, blocks in self._sections.items():
            if blocks:
                yield f"\n{_heading(_SECTIONS[section])}\n"
                first, *others = sorted(blocks)
                yield self._text(first, blocks.pop(first)).lstrip("\n")
                gap = "\n" if section == "overlaps" else "\n\n"
                for topic in others:
                    yield gap + self._text(topic, blocks.pop(topic))
        yield "\n"

    def _preamble(self) -> str:
        bridge = [f"{self._iris(ours)} {self._iris(older)} ." for ours, older in _SUBTYPING.items()]
        # Only the prefixes that have been used are declared. The templates need TMCL's.
        self._iris(TMCL + "constraint")
        for blocks in self._sections.values():
            for topic, block in blocks.items():
                if block.lines:
                    self._topic(topic)
        return "\n".join(
            [
                '%encoding "utf-8"\n',
                *self._iris.declarations(),
                _heading("TMCL's templates"),
                template_definitions(self._templates),
                "# Some tools know subtyping by its TMDM identifiers, and some by those of XTM 1.0.",
                *bridge,
            ]
        )

    def _text(self, topic: str, block: _Block) -> str:
        parts = sorted([*map(_query_text, block.queries), *map(self._comments.added_to, block.after)])
        if block.lines:
            lines = [line[1:] for line in sorted(set(block.lines))]
            opening = " " if lines[0].startswith("isa ") or len(lines) == 1 else "\n  "
            parts.insert(
                0, self._comments.added_to(self._topic(topic) + opening + ";\n  ".join(lines) + " .")
            )
        return "\n".join(parts)

    def _find_block(self, topic: str, section: str | None) -> _Block:
        """With no `section`, it is in the one for the topic's type."""
        if section is None:
            section = self._home.get(topic) or ("neutral" if is_blank(topic) else "other")
            if topic.startswith(SX) and section != _ROLE_TYPE:
                section = "own"
        return self._sections[section][topic]

    def _add(self, topic: str, rank: int, line: str, section: str | None = None) -> None:
        self._block(topic, section).lines.append(chr(rank) + line)

    def _gather_topics(self) -> None:
        facts, topic = self._facts, self._topic
        for rank, (relation, word) in enumerate([("typed", "isa "), ("ako", "ako "), ("same-as", "")], 1):
            for subject, other in facts[relation]:
                # A block opens with the type that its section is for.
                is_home = relation == "typed" and self._home.get(subject) == other
                self._add(subject, rank - is_home, word + topic(other))
        for subject, kind, value, scope in facts["record"]:
            self._add(subject, 0, self._occurrence(kind, value, scope), "records")

    def _gather_constraints(self) -> None:
        facts = self._facts
        for rank, template in enumerate(TEMPLATES, 10):
            for subject, *arguments in facts[template]:
                self._add(subject, rank, self._call(template, arguments))
        for template, arguments in facts["own-call"]:
            self._block("", "own").after.append(self._call(template.text, arguments))
        for (types,) in facts["overlaps"]:
            self._block("", "overlaps").after.append(self._overlap(types))
        for about, sentence, tmql, tolog, form in facts["denial"]:
            texts = {_DESCRIPTION: sentence, _EXPRESSION: tmql, _TOLOG: tolog}
            self._add_query(about, _DENIAL, texts, form)
        for kind, query in facts["foreign-query"]:
            self._add_query(SUBJECT, kind, {_EXPRESSION: query}, None)

    def _add_query(self, about: str, kind: str, texts: Mapping[str, Literal], form: Term) -> None:
        said = [(self._label(label), value.text) for label, value in texts.items() if value.text]
        hints = ""
        for severity in self._severities.get(texts[_EXPRESSION], ()):
            hints += f";\n  {self._occurrence(SX + 'severity', severity, ())}"
        self._block(about, None).queries.append((self._topic(kind), said, hints + self._hint(form)))

    def _gather_statements(self) -> None:
        facts, topic = self._facts, self._topic
        for subject, kind, value, scope in facts["name"]:
            typed = "" if kind == TOPIC_NAME else self._label(kind)
            self._add(subject, 4, f"- {typed}{spelling.string(value.text)}{self._scope(scope)}")
        for subject, kind, value, scope in facts["occurrence"]:
            if kind == _ITEM_IDENTIFIER and type(value) is Literal:
                self._add(subject, 3, "^" + spelling.bracketed(value.text))
            else:
                self._add(subject, 5, self._occurrence(kind, value, scope), _NEUTRAL.get(kind))
        for kind, role, player, other_role, other, scope in facts["association"]:
            if (kind, role, other_role, scope) == _BELONGS_TO:
                self._add(player, 6, self._call("belongs-to", [other]))
            else:
                roles = f"{topic(role)} : {topic(player)}, {topic(other_role)} : {topic(other)}"
                block = self._block(player, _NEUTRAL.get(kind))
                block.after.append(f"{topic(kind)}({roles}){self._scope(scope)}")

    def _overlap(self, types: Items) -> str:
        if len(types) == 2:
            return self._call("overlaps", types)
        allows = (f"tmcl:overlaps(tmcl:allows : ?all, tmcl:allowed : {self._topic(each)})" for each in types)
        return "\n".join(["?all isa tmcl:overlap-declaration .", *allows])

    def _call(self, template: str, arguments: Iterable[Term]) -> str:
        self._templates.add(template)
        return f"{template}({', '.join(map(self._argument, arguments))})"

    def _argument(self, term: Term) -> str:
        if type(term) is str:
            return self._topic(term)
        if type(term) is Literal:
            return spelling.string(term.text)
        return "*" if term == UNBOUNDED else str(term)

    def _occurrence(self, kind: str, value: Term, scope: Sequence[str]) -> str:
        text, datatype = value[:2] if type(value) is Literal else (value, ANY_URI)
        spelled = spelling.literal(text, STRING if datatype == LANG_STRING else datatype, self._iris)
        return f"{self._label(kind)}{spelled}{self._scope(scope)}"

    def _spell_scope(self, scope: Sequence[str]) -> str:
        return f" @{', '.join(map(self._topic, scope))}" if scope else ""

    def _spell_topic(self, term: str) -> str:
        if term.startswith(LOCATOR):
            return f"= {self._iris(term.removeprefix(LOCATOR))}"
        return self._noted("?" + term[2:] if term.startswith("_:") else self._iris(term), term)

    def _noted(self, reference: str, term: str) -> str:
        """The reference, which from now on gets its label in a comment, if it needs one."""
        rows = self._names.get(term, ())
        names = [(value.text, kind != TOPIC_NAME, scope) for _, kind, value, scope in rows]
        self._comments.note(reference, term, names)
        return reference


def _heading(title: str) -> str:
    return f"\n\n# --- {title}\n"


def _query_text(query: _Query) -> str:
    kind, said, hints = query
    lines = [f";\n  {label}{_long_string(text)}" for label, text in said]
    return f"\n? isa {kind}{''.join(lines)}{hints} ."


def _long_string(text: str) -> str:
    """A query keeps its lines and its quotes, if it needs no escape: Ontopia reads none in three quotes."""
    if "\n" in text and '""' not in text and text[-1] != '"':
        unusual = text.encode(errors="backslashreplace").translate(None, _PLAIN_ASCII).decode()
        if "\\" not in unusual and unusual.isprintable():
            return f'"""{text}"""'
    return spelling.string(text)
