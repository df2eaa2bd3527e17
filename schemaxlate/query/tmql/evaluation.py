"""Runs TMQL queries against a topic map."""

from collections.abc import Iterable

from schemaxlate.common.datatypes import Value
from schemaxlate.common.terms import Literal
from schemaxlate.engine.budget import RunawayError
from schemaxlate.engine.evaluation import evaluate
from schemaxlate.engine.model import Program, Rule
from schemaxlate.query.tmql.builtins import BUILTINS
from schemaxlate.query.tmql.compiler import Compiler
from schemaxlate.query.tmql.facts import RELATIONS, MapRelations
from schemaxlate.query.tmql.plan import NOTHING, Plan
from schemaxlate.query.tmql.syntax import Query
from schemaxlate.topicmaps.model import Association, Name, Occurrence, Role, Topic, TopicMap

Item = Topic | Name | Occurrence | Association | Role | str | Literal
"""A `Literal` is a typed value other than a string, in the least of its spellings in the map."""


class TooManyRows(Exception):
    def __init__(self, position: int) -> None:
        self.position = position
        """Of the query, among those that were run."""


class Evaluator:
    def __init__(self, topic_map: TopicMap) -> None:
        self._facts = MapRelations(topic_map)

    def run(self, queries: Iterable[Query], *, bounded: bool = False) -> list[set[Item]]:
        """The result of each. Queries that are run together share what they have in common.

        If they are `bounded`, one whose rows outgrow the engine's budget raises `TooManyRows`.
        """
        plan = Plan(Program(builtins=BUILTINS))
        compilers = {transitive: Compiler(self._facts, plan, transitive) for transitive in (False, True)}
        rules, results = plan.program.rules, []
        asked_by: dict[Rule, int] = {}
        for position, query in enumerate(queries):
            results.append(compilers[query.transitive].compile(query.body))
            asked_by |= dict.fromkeys(rules[len(asked_by) :], position)
        if bounded:
            plan.program.watched = {rule: rule for rule in rules}
        needed = (plan.reads() | {rows.relation for rows in results}) & RELATIONS.keys()
        try:
            database = evaluate(plan.program, {name: self._facts[name] for name in needed})
        except RunawayError as runaway:
            raise TooManyRows(asked_by[runaway.rule]) from None
        brought = compilers[False].spellings | compilers[True].spellings

        def spelled(value: Value) -> Literal:
            in_map = (literal for _, literal in self._facts["spelling"].where(0, value).rows)
            return min(in_map, default=None) or brought[value]

        found = (() if rows == NOTHING else database[rows.relation] for rows in results)
        return [{spelled(item) if type(item) is Value else item for (item,) in rows} for rows in found]
