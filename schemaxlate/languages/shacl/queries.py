"""The SPARQL for what SHACL Core cannot check: keys, and what joins a triple with its rdf:Statement.

A question runs once, over the whole graph, and gives the resources at fault as `?value`. A *kind* of
statement is the list of the ends that lead from a topic to its other part.
rules/shacl/writing/statements.rules has the forms in the data, and declares the questions.
"""

import re
from collections.abc import Callable, Collection, Iterable
from textwrap import indent

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.namespaces import LANGUAGE, OWL, RDF, RDFS, RDFTM, SX, XSD
from schemaxlate.common.terms import Literal
from schemaxlate.engine.terms import UNBOUNDED, Items, Row, Term
from schemaxlate.hub.expressions import kind
from schemaxlate.rdf.iris import escape_illegal
from schemaxlate.topicmaps.languages import CODE_NAMESPACES, SHORTEST_CODES, language_of
from schemaxlate.topicmaps.vocabulary import SUBJECT

_PREFIXES = {"owl": OWL, "rdf": RDF, "rdfs": RDFS, "rdftm": RDFTM, "xsd": XSD}
_ANY_LANGUAGE = SX + "language"
_IS_A = "rdf:type/rdfs:subClassOf*"
_DESCRIBING = "rdf:subject, rdf:predicate, rdf:object, rdftm:scope, rdftm:variant, rdftm:variant-scope"
_STATEMENT = "$this ?value ?kind ?other ?node"

LANGUAGE_PATTERN = f"^({'|'.join(each.replace('.', '[.]') for each in (LANGUAGE, *CODE_NAMESPACES))})"
_CODES = "".join(f" {code}={tag}" for code, tag in SHORTEST_CODES.items() if code != tag)


def select(*facts: Collection[Row]) -> Callable[[Term], list[Literal]]:
    questions = _Questions(*facts)

    def text(question: Term) -> list[Literal]:
        query = getattr(questions, question[0].replace("-", "_"))(*question[1:])
        used = [name for name in _PREFIXES if re.search(rf"\b{name}:", query)]
        return [Literal("".join(f"PREFIX {name}: <{_PREFIXES[name]}>\n" for name in used) + query)]

    return text


def shared_key(classes: Items, routes: Items) -> str:
    """A query for another instance of the classes, or any resource, with a value in common on each route."""
    lines = []
    for number, (_, ends) in enumerate(routes, 1):
        path = _path(ends)
        lines += [f"$this {path} ?value{number} .", f"?other {path} ?value{number} ."]
    if classes:
        lines += ["?other a ?class .", f"FILTER ({_among('?class', classes)})"]
    return "\n  ".join(["SELECT DISTINCT $this WHERE {", *lines, "FILTER (?other != $this)"]) + "\n}"


class _Questions:
    """A method for each question."""

    def __init__(
        self, subclassing: Collection[Row], members: Collection[Row], planned_tags: Collection[Row]
    ) -> None:
        self._planned_tags = {theme: tag.text for theme, tag in sorted(planned_tags)}
        self._subclasses = edges((upper, lower) for lower, upper in subclassing)
        self._members = edges((name, member) for name, member in members)

    def miscounted_themes(self, kinds: Items, type: str, least: int, most: float, exempt: Items) -> str:
        """The exempt topics may have a statement with no scope at all."""
        themes = f"?node rdftm:scope ?theme .\nFILTER ({self._is_instance('?theme', type)})"
        lines = [
            _statements(kinds, lambda _: themes),
            f"BIND (IF({self._has_tag_of(Items([type]))}, 1, 0) AS ?tags)",
        ]
        if exempt:
            lines.append(f'FILTER (BOUND(?node) || LANG(?other) != "" || !({_among("?value", exempt)}))')
        return _faults(lines, f"{_STATEMENT} ?tags", _outside("COUNT(DISTINCT ?theme) + ?tags", least, most))

    def stray_tags(self, properties: Items, types: Items) -> str:
        tagged = 'FILTER (isLiteral(?other) && LANG(?other) != "")'
        return _faults(
            [f"?value {_path(properties)} ?other .", tagged, f"FILTER (!{self._has_tag_of(types)})"]
        )

    def miscounted_variants(self, kinds: Items, owner: str, theme: str, least: int, most: float) -> str:
        has_theme = f"?twin rdftm:variant ?variant ; rdftm:variant-scope|rdftm:scope {_iri(theme)} ."
        lines = [
            _statements(kinds, lambda ends: _twins(ends, has_theme)),
            f"FILTER ({self._is_instance('?value', owner)})",
        ]
        return _faults(lines, _STATEMENT, _outside("COUNT(DISTINCT ?twin)", least, most))

    def unreified(self, kinds: Items) -> str:
        says_more = f"?twin ?p ?o . FILTER (?p NOT IN ({_DESCRIBING}) && !sameTerm(?o, rdf:Statement))"
        is_reifier = f"FILTER (isIRI(?twin) || EXISTS {{ {says_more} }})"
        statements = _statements(kinds, lambda ends: _twins(ends, is_reifier))
        return _faults([statements], _STATEMENT, "COUNT(DISTINCT ?twin) = 0")

    def miscounted(self, kinds: Items, owner: str, themes: Items, least: int, most: float) -> str:
        """Only the statements that have the themes count."""
        groups = [_shares(kinds, [f"FILTER ({self._has_theme(theme)})" for theme in themes])]
        if least and themes:  # SHACL Core finds a topic that has no such statement in any scope.
            groups.append(_group([f"?value {_IS_A} ?type .", self._candidates(owner), "BIND (0 AS ?share)"]))
        lines = [" UNION ".join(groups), f"FILTER ({self._is_instance('?value', owner)})"]
        return _faults(lines, "$this ?value", _outside("ROUND(SUM(?share))", least, most))

    def repeated_values(self, kinds: Items) -> str:
        """Gives the text of the value, since no one of its holders is more at fault than another."""
        datatype = 'IF(isIRI(?other), xsd:anyURI, IF(LANG(?other) = "", DATATYPE(?other), xsd:string))'
        shares = _shares(kinds, [], "?other")
        lines = [shares, f"BIND ({datatype} AS ?datatype)", "BIND (STR(?other) AS ?value)"]
        return _faults(lines, "$this ?value ?datatype", "ROUND(SUM(?share)) > 1")

    def stray_pairs(self, property: str, pairs: Items) -> str:
        fits = (
            f"{self._is_instance('?value', near)} && {self._is_instance('?other', far)}"
            for near, far in pairs
        )
        return _faults([f"?value {_iri(property)} ?other .", f"FILTER (!{_any(fits)})"])

    def stray_roles(self, name: str, properties: Items, combinations: Items) -> str:
        fits = (
            f"?role = {_iri(p)} && {self._is_instance('?player', c)}"
            f" && ?otherRole = {_iri(q)} && {self._is_instance('?other', d)}"
            for p, c, q, d in combinations
        )
        return _faults(
            [
                f"?value rdf:type {_iri(name)} ; ?role ?player ; ?otherRole ?other .",
                f"FILTER ({_among('?role', properties)} && {_among('?otherRole', properties)})",
                "FILTER (?role != ?otherRole || ?player != ?other)",
                f"FILTER (!{_any(fits)})",
            ]
        )

    # Classes, with their subclasses and the schema's own individuals.

    def _extent(self, types: Iterable[str]) -> tuple[list[str], list[str]]:
        classes = sorted(reachable(types, self._subclasses))
        return classes, sorted({member for name in classes for member in self._members.get(name, ())})

    def _candidates(self, owner: str) -> str:
        if owner == SUBJECT:
            return "FILTER (?type != rdf:Statement)"
        return f"FILTER ({_among('?type', self._extent([owner])[0])})"

    def _is_instance(self, variable: str, type: str) -> str:
        if type == SUBJECT:
            return f"BOUND({variable})"
        if type == _ANY_LANGUAGE:
            return (
                f'EXISTS {{ {variable} owl:sameAs? ?iri . FILTER (REGEX(STR(?iri), "{LANGUAGE_PATTERN}")) }}'
            )
        classes, individuals = self._extent([type])
        by_type = f"EXISTS {{ {variable} {_has_class(classes)} }}"
        return f"({by_type} || {_among(variable, individuals)})" if individuals else by_type

    def _has_tag_of(self, types: Items) -> str:
        """Whether `?other` has a tag, and an instance of one of the types stands for that language."""
        ways = ["true"]
        if SUBJECT not in types and _ANY_LANGUAGE not in types:
            classes, individuals = self._extent(types)
            tags = sorted({tag for each in individuals if (tag := self._tag(each))})
            ways = [f'LCASE(LANG(?other)) = "{tag}"' for tag in tags]
            ways += [
                f'LCASE(LANG(?other)) = "{tag}" && EXISTS {{ {_iri(theme)} {_has_class(classes)} }}'
                for theme, tag in self._planned_tags.items()
            ]
            ways.append(f"EXISTS {_language_among(classes)}")
        return f'IF(isLiteral(?other) && LANG(?other) != "", {_any(ways)}, false)'

    def _has_theme(self, theme: str) -> str:
        in_scope = f"BOUND(?node) && EXISTS {{ ?node rdftm:scope {_iri(theme)} }}"
        tag = self._tag(theme)
        is_tagged = f'BOUND(?other) && isLiteral(?other) && LCASE(LANG(?other)) = "{tag}"'
        return f"{in_scope} || {is_tagged}" if tag else in_scope

    def _tag(self, theme: str) -> str | None:
        return self._planned_tags.get(theme) or language_of([theme])


def _has_class(classes: Iterable[str]) -> str:
    return f"{_IS_A} ?class . FILTER ({_among('?class', classes)})"


def _language_among(classes: Iterable[str]) -> str:
    """As `language_of` does, this shortens a code of three letters to the tag."""
    return _group(
        [
            " UNION ".join(f"{{ ?language rdf:type {_iri(name)} ; owl:sameAs? ?iri }}" for name in classes),
            f'BIND (LCASE(REPLACE(STR(?iri), "{LANGUAGE_PATTERN}", "")) AS ?code)',
            'BIND (STRBEFORE(CONCAT(?code, "-"), "-") AS ?first)',
            f'BIND (SUBSTR(STRAFTER("{_CODES}", CONCAT(" ", ?first, "=")), 1, 2) AS ?short)',
            "FILTER (LCASE(LANG(?other)) IN (?code, CONCAT(?short, STRAFTER(?code, ?first))))",
        ]
    )


# Statements.


def _statements(kinds: Items, more: Callable[[Items], str]) -> str:
    """A row for each `?node` that describes a triple, or one with none. `more` may match beside the node."""
    branches = []
    for number, ends in enumerate(kinds, 1):
        if kind(ends) == "resource":
            lines = [f"?node {_path(ends[2])} ?value ; rdf:type {_iri(ends[1])} ."]
        else:
            described = [_describing("?node", ends), f"OPTIONAL {_group([more(ends)])}"]
            lines = [f"?value {_path(ends)} ?other .", f"OPTIONAL {_group(described)}"]
        branches.append(_group([*lines, f"BIND ({number} AS ?kind)"]))
    return " UNION ".join(branches)


def _describing(node: str, ends: Items) -> str:
    """The predicate is tested last, since an engine that starts from it would take quadratic time."""
    ways = []
    for end in ends:
        near, p, far = ("?other", end[1], "?value") if kind(end) == "inverse" else ("?value", end, "?other")
        parts = f"{node} rdf:subject {near} ; rdf:object {far} ; rdf:predicate {node}Property ."
        ways.append(f"{parts}\nFILTER ({node}Property = {_iri(p)})")
    return ways[0] if len(ways) == 1 else " UNION ".join(_group([way]) for way in ways)


def _twins(ends: Items, condition: str) -> str:
    """A name has a node for each of its variants. These are known by having one triple and one scope."""
    same_scope = (
        f"FILTER NOT EXISTS {{ {one} rdftm:scope ?own . FILTER NOT EXISTS {{ {other} rdftm:scope ?own }} }}"
        for one, other in (("?node", "?twin"), ("?twin", "?node"))
    )
    return "\n".join([_describing("?twin", ends), condition, *same_scope])


def _shares(kinds: Items, conditions: list[str], given: str = "?value") -> str:
    """The `?share`s of the nodes of one statement add up to 1. SPARQL cannot pick one blank node of many."""
    statements = _statements(kinds, lambda ends: _twins(ends, "?twin rdftm:variant ?variant ."))
    share = "IF(COUNT(DISTINCT ?twin) > 1, 1 / COUNT(DISTINCT ?twin), 1)"
    head = f"SELECT $this {given} ({share} AS ?share) WHERE"
    return _group([f"{head} {_group([statements, *conditions])}", f"GROUP BY {_STATEMENT}"])


# Syntax.


def _faults(lines: list[str], grouped_by: str = "", having: str = "") -> str:
    query = f"SELECT DISTINCT $this ?value WHERE {_group(lines)}"
    return f"{query}\nGROUP BY {grouped_by}\nHAVING ({having})" if having else query


def _outside(number: str, least: int, most: float) -> str:
    return " || ".join([f"{number} < {least}"] * (least > 0) + [f"{number} > {most}"] * (most != UNBOUNDED))


def _group(lines: Iterable[str]) -> str:
    return "{\n" + indent("\n".join(lines), "  ") + "\n}"


def _any(tests: Iterable[str]) -> str:
    return "(" + ("\n  || ".join(tests) or "false") + ")"


def _among(variable: str, iris: Iterable[str]) -> str:
    return f"{variable} IN ({', '.join(map(_iri, iris))})"


def _path(ends: Items) -> str:
    return "|".join("^" + _iri(end[1]) if kind(end) == "inverse" else _iri(end) for end in ends)


def _iri(iri: str) -> str:
    return f"<{escape_illegal(iri)}>"
