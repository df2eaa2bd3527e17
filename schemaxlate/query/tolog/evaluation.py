"""Runs a query, and counts, orders and cuts its rows."""

from collections.abc import Iterable
from decimal import Decimal
from functools import partial

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.engine.model import Variable
from schemaxlate.engine.terms import Row, Term
from schemaxlate.query.answers import Answer, Cell
from schemaxlate.query.tolog.cells import Cells
from schemaxlate.query.tolog.compiler import Compiler
from schemaxlate.query.tolog.errors import suggestion
from schemaxlate.query.tolog.goals import Goal
from schemaxlate.query.tolog.mapping import WellKnown
from schemaxlate.query.tolog.models import Models
from schemaxlate.query.tolog.modes import Missing, Modes
from schemaxlate.query.tolog.parser import parse
from schemaxlate.query.tolog.predicates import Resolver
from schemaxlate.query.tolog.relations import Facts
from schemaxlate.query.tolog.syntax import Column, Query
from schemaxlate.query.tolog.typed import TypedValues
from schemaxlate.query.tolog.values import integer, number_in
from schemaxlate.rdf.graph import Graph
from schemaxlate.topicmaps.model import TopicMap

Shown = tuple[Cell | None, ...]


def run(
    text: str, place_name: str, topic_map: TopicMap | None, graph: Graph | None, known: WellKnown
) -> Answer:
    """`place_name` is what errors call the query's file."""
    prefixes = {prefix: iri for data in (graph, topic_map) if data for prefix, iri in data.prefixes.items()}
    query = parse(text, place_name, prefixes)
    facts = Facts(Models(topic_map, graph, known))
    typed = TypedValues(facts)
    resolver = Resolver(query, facts, typed)
    modes = Modes(resolver.rules())
    goals = resolver.goals(query.body)
    _require_safety(query, goals, modes)
    columns = _columns(query, goals, modes)
    rows = Compiler(modes).compile(goals, (), [column.variable for column in columns])()
    if any(column.is_counted for column in columns):
        rows = _counted(rows, columns)
    cells = Cells(facts, typed)
    shown = _ordered([tuple(map(cells.of, row)) for row in rows], query, columns)
    return Answer([column.variable.name[1:] for column in columns], shown[query.offset :][: query.limit])


def _require_safety(query: Query, goals: list[Goal], modes: Modes) -> None:
    """Also of a rule that nothing calls."""
    for name, parameters, _, _ in query.definitions:
        if missing := modes.missing_in_rule(name, tuple(range(len(parameters)))):
            raise missing.error()
    if missing := modes.missing_in(goals, set()):
        raise missing.error()


def _columns(query: Query, goals: list[Goal], modes: Modes) -> list[Column]:
    given = modes.all_give(goals).sometimes
    mentioned = {variable: place for goal in goals for variable, place in goal.mentions.items()}
    columns = query.columns or [Column(each, place) for each, place in mentioned.items() if each in given]
    for variable, place, _ in columns:
        if variable in mentioned and variable not in given:
            raise Missing(variable, place).error()
        if variable not in given:
            raise Missing(variable, place).error(_nearest(variable, given, "Use it in a clause."))
    selected = [column.variable for column in columns]
    for variable, place, _ in query.order:
        if variable not in selected:
            remedy = (
                "Select it too." if variable in given else _nearest(variable, selected, "Order by a column.")
            )
            raise SchemaxlateError(
                "tolog-order", f"{variable.name} is not a column of the result.", remedy, place
            )
    return columns


def _nearest(variable: Variable, known: Iterable[Variable], otherwise: str) -> str:
    return suggestion(variable.name, (each.name for each in known), otherwise)


def _counted(rows: list[Row], columns: list[Column]) -> list[Row]:
    """For each value of the other columns, the number of different values in each that is counted."""
    counted = [position for position, column in enumerate(columns) if column.is_counted]
    groups: dict[Row, list[Row]] = {(None,) * len(columns): []} if len(counted) == len(columns) else {}
    for row in rows:
        key = tuple(None if position in counted else value for position, value in enumerate(row))
        groups.setdefault(key, []).append(row)

    def total(members: list[Row], position: int) -> Term:
        return integer(len({row[position] for row in members} - {None}))

    return [
        tuple(total(members, at) if at in counted else value for at, value in enumerate(key))
        for key, members in groups.items()
    ]


def _ordered(rows: list[Shown], query: Query, columns: list[Column]) -> list[Shown]:
    """Where the query leaves it open, by identifiers: the two families may prefer different names."""
    rows.sort(key=lambda row: [_rank(cell, by_name=False) for cell in row])
    positions = {column.variable: position for position, column in enumerate(columns)}
    for variable, _, is_descending in reversed(query.order):
        rows.sort(key=partial(_rank_at, positions[variable]), reverse=is_descending)
    return rows


def _rank_at(position: int, row: Shown) -> tuple[int, Decimal | str]:
    return _rank(row[position], by_name=True)


def _rank(cell: Cell | None, by_name: bool) -> tuple[int, Decimal | str]:
    if cell is None:
        return 0, ""
    if cell.kind == "number" and (number := number_in(cell.text)) is not None:
        return 1, number
    return 2, (by_name and cell.label) or cell.text
