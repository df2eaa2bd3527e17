"""Lays a TMCL schema out in CTM as a person would: a block for each topic, and template calls."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from schemaxlate.common.namespaces import SX, TMCL, TMDM, XTM
from schemaxlate.common.terms import ANY_URI, LANG_STRING, STRING, Literal, is_blank
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import UNBOUNDED, Items, Term
from schemaxlate.topicmaps.syntaxes.ctm import spelling
from schemaxlate.topicmaps.syntaxes.ctm.tmcl import template_definitions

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
    *("overlaps", "denial", "foreign-query", "record", "own-call"),
)
"""All that is written."""

LOCATOR = "="
"""Marks the term of a topic that is known by a subject locator alone, as CTM does."""

_SECTIONS = {
    TMCL + "schema": "The schema",
    TMDM + "subject": "What any topic may have",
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
_NEUTRAL = (SX + "link", SX + "value")
_BELONGS_TO = (TMCL + "belongs-to-schema", TMCL + "containee", TMCL + "container", Items())
_SUBTYPING = {"supertype-subtype": "superclass-subclass", "supertype": "superclass", "subtype": "subclass"}


def write_ctm(facts: Database, prefixes: Mapping[str, str]) -> str:
    return _Document(facts, prefixes).text()


class _Document:
    def __init__(self, facts: Database, prefixes: Mapping[str, str]) -> None:
        self._facts = facts
        self._iris = spelling.Iris(prefixes)
        self._templates: set[str] = set()
        # By section and topic. Lines are sorted within a block, so each has a rank to keep like with like.
        self._lines: dict[tuple[str, str], list[tuple[int, str]]] = defaultdict(list)
        self._after: dict[tuple[str, str], list[str]] = defaultdict(list)
        ranks = {kind: rank for rank, kind in enumerate(_SECTIONS)}
        self._home = {TMDM + "subject": TMDM + "subject"}
        for topic, kind in facts["typed"]:
            if kind in ranks and ranks[kind] <= ranks[self._home.get(topic, "other")]:
                self._home[topic] = kind

    def text(self) -> str:
        self._gather_topics()
        self._gather_constraints()
        self._gather_statements()
        sections: dict[str, list[str]] = {section: [] for section in _SECTIONS}
        for section, topic in sorted(self._lines.keys() | self._after.keys()):
            sections[section].append(self._block(section, topic))
        bridge = [
            f"{self._iris(TMDM + ours)} {self._iris(XTM + older)} ." for ours, older in _SUBTYPING.items()
        ]
        self._iris(TMCL + "constraint")  # The templates need this prefix.
        return "\n".join(
            [
                '%encoding "utf-8"\n',
                *self._iris.declarations(),
                _heading("TMCL's templates"),
                template_definitions(self._templates),
                "# Some tools know subtyping by its TMDM identifiers, and some by those of XTM 1.0.",
                *bridge,
                *(
                    _heading(_SECTIONS[section]) + "\n" + "\n".join(blocks).strip("\n")
                    for section, blocks in sections.items()
                    if blocks
                ),
                "",
            ]
        )

    def _block(self, section: str, topic: str) -> str:
        lines = [line for _, line in sorted(set(self._lines.get((section, topic), ())))]
        parts = sorted(self._after.get((section, topic), ()))
        if lines:
            opening = " " if lines[0].startswith("isa ") or len(lines) == 1 else "\n  "
            parts.insert(0, self._topic(topic) + opening + ";\n  ".join(lines) + " .")
        return "\n".join(parts) + ("\n" if section != "overlaps" else "")

    def _key(self, topic: str) -> tuple[str, str]:
        is_ours = topic.startswith(SX) and self._home.get(topic) != TMCL + "role-type"
        return "own" if is_ours else self._home.get(topic, "neutral" if is_blank(topic) else "other"), topic

    def _add(self, topic: str, rank: int, line: str) -> None:
        self._lines[self._key(topic)].append((rank, line))

    def _gather_topics(self) -> None:
        facts, topic = self._facts, self._topic
        for rank, (relation, word) in enumerate([("typed", "isa "), ("ako", "ako "), ("same-as", "")]):
            for subject, other in facts[relation]:
                # A block opens with the type that its section is for.
                is_home = relation == "typed" and self._home.get(subject) == other
                self._add(subject, rank - is_home, word + topic(other))
        for subject, kind, value, scope in facts["record"]:
            self._lines["records", subject].append((0, self._occurrence(kind, value, scope)))

    def _gather_constraints(self) -> None:
        facts = self._facts
        for rank, template in enumerate(TEMPLATES, 10):
            for subject, *arguments in facts[template]:
                self._add(subject, rank, self._call(template, arguments))
        for template, arguments in facts["own-call"]:
            self._after["own", ""].append(self._call(template.text, arguments))
        for (types,) in facts["overlaps"]:
            self._after["overlaps", ""].append(self._overlap(types))
        for about, sentence, tmql, tolog, form in facts["denial"]:
            said = {TMCL + "description": sentence, TMCL + "validation-expression": tmql, SX + "tolog": tolog}
            lines = [
                f"{self._iris(kind)}: {_long_string(value.text)}"
                for kind, value in said.items()
                if value.text
            ]
            lines.append(self._occurrence(SX + "spelled", form, Items()))
            self._after[self._key(about)].append(self._query(TMCL + "denial-constraint", lines))
        for kind, query in facts["foreign-query"]:
            line = f"{self._iris(TMCL + 'validation-expression')}: {_long_string(query.text)}"
            self._after[self._key(TMDM + "subject")].append(self._query(kind, [line]))

    def _gather_statements(self) -> None:
        facts, topic = self._facts, self._topic
        for subject, kind, value, scope in facts["name"]:
            typed = "" if kind == TMDM + "topic-name" else self._label(kind)
            self._add(subject, 3, f"- {typed}{spelling.string(value.text)}{self._scope(scope)}")
        for subject, kind, value, scope in facts["occurrence"]:
            key = ("neutral", subject) if kind in _NEUTRAL else self._key(subject)
            self._lines[key].append((4, self._occurrence(kind, value, scope)))
        for kind, role, player, other_role, other, scope in facts["association"]:
            if (kind, role, other_role, scope) == _BELONGS_TO:
                self._add(player, 5, self._call("belongs-to", [other]))
            else:
                roles = f"{topic(role)} : {topic(player)}, {topic(other_role)} : {topic(other)}"
                key = ("neutral", player) if kind in _NEUTRAL else self._key(player)
                self._after[key].append(f"{topic(kind)}({roles}){self._scope(scope)}")

    def _overlap(self, types: Items) -> str:
        if len(types) == 2:
            return self._call("overlaps", types)
        allows = (f"tmcl:overlaps(tmcl:allows : ?all, tmcl:allowed : {self._topic(each)})" for each in types)
        return "\n".join(["?all isa tmcl:overlap-declaration .", *allows])

    def _query(self, kind: str, lines: Iterable[str]) -> str:
        return "\n" + ";\n  ".join([f"? isa {self._iris(kind)}", *lines]) + " ."

    def _call(self, template: str, arguments: Iterable[Term]) -> str:
        self._templates.add(template)
        return f"{template}({', '.join(map(self._argument, arguments))})"

    def _argument(self, term: Term) -> str:
        if type(term) is str:
            return self._topic(term)
        if type(term) is Literal:
            return spelling.string(term.text)
        return "*" if term == UNBOUNDED else str(term)

    def _occurrence(self, kind: str, value: Term, scope: Items) -> str:
        text, datatype = value[:2] if type(value) is Literal else (value, ANY_URI)
        spelled = spelling.literal(text, STRING if datatype == LANG_STRING else datatype, self._iris)
        return f"{self._label(kind)}{spelled}{self._scope(scope)}"

    def _label(self, kind: str) -> str:
        return f"{self._iris(kind)}: "

    def _scope(self, scope: Items) -> str:
        return f" @{', '.join(map(self._topic, scope))}" if scope else ""

    def _topic(self, term: str) -> str:
        if term.startswith(LOCATOR):
            return f"= {self._iris(term.removeprefix(LOCATOR))}"
        return "?" + term[2:] if term.startswith("_:") else self._iris(term)


def _heading(title: str) -> str:
    return f"\n\n# --- {title}\n"


def _long_string(text: str) -> str:
    """A query keeps its lines and its quotes, where three quotes can hold it."""
    if "\n" in text and '""' not in text and not text.endswith('"') and text.replace("\n", "").isprintable():
        return '"""' + text.replace("\\", "\\\\") + '"""'
    return spelling.string(text)
