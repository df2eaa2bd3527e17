"""Follows each fact to the output, and finds the weakest rule on its way."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import compress, product
from typing import NamedTuple

from schemaxlate.common.graphs import reachable
from schemaxlate.engine.database import Database
from schemaxlate.engine.model import Program, Rule
from schemaxlate.engine.terms import Row


class Fate(NamedTuple):
    rank: int
    """The position of the outcome among all, which run from the best to the weakest."""
    rule: Rule | None
    """The rule that has this outcome. None where the way ends at a fact that no rule took."""


Fates = Mapping[str, Mapping[Row, Fate]]
"""By relation and fact. A fact that is not listed has the best outcome."""

_Fates = dict[str, dict[Row, Fate]]
_Fact = tuple[str, Row]


def trace(
    database: Database,
    outputs: Collection[str],
    outcomes: Sequence[str],
    later: Fates,
    waived: str | None = None,
) -> Fates:
    """The fate of each fact that does not reach the `outputs` unharmed.

    `later` is what befell the outputs in the program that they went on to. A `waived` outcome counts as
    the best.
    """
    program, strata = database.program, database.strata
    fates: _Fates = defaultdict(dict)
    for relation in outputs:
        fates[relation].update(later.get(relation, {}))

    recursive = [rule for rules, loops in strata if loops for rule in rules if rule in database.firings]
    dropped = Fate(len(outcomes) - 1, None)
    for relation, facts in _dead_ends(database, outputs, recursive).items():
        fates[relation] = dict.fromkeys(facts, dropped)

    # Rules ran before those that take their output, so one pass backwards settles all but recursion.
    for rules, loops in reversed(strata):
        passages = [
            _Passage(rule, _rank(rule, outcomes, waived), program, fates)
            for rule in rules
            if rule in database.firings
        ]
        if not any(passage.can_weaken for passage in passages):
            continue
        if loops:
            _settle(passages, database)
        else:
            for firing in _firings(rules[0], database):
                passages[0].pass_back(firing)
    return fates


def _firings(rule: Rule, database: Database) -> Iterator[Row]:
    return zip(*database.firings[rule], strict=True)


def _rank(rule: Rule, outcomes: Sequence[str], waived: str | None) -> int:
    return 0 if rule.outcome is None or rule.outcome == waived else outcomes.index(rule.outcome)


def _dead_ends(database: Database, outputs: Collection[str], recursive: list[Rule]) -> dict[str, set[Row]]:
    """The facts that no rule takes, and those that recursive rules only hand round in a circle."""
    program = database.program
    ends = {
        relation: set(database.left(relation, ignoring=set(recursive)))
        for relation in program.declarations
        if program.is_traced(relation) and relation not in outputs and database[relation]
    }
    sources: dict[_Fact, list[_Fact]] = defaultdict(list)
    onward: list[_Fact] = []
    for rule in recursive:
        premises, products = _positions(rule, program)
        products = [(position, relation) for position, relation in products if program.is_traced(relation)]
        for firing in _firings(rule, database):
            taken = [(relation, firing[position]) for position, relation in premises]
            made = [(relation, firing[position]) for position, relation in products]
            if made and all(row in ends.get(relation, ()) for relation, row in made):
                for fact in made:
                    sources[fact] += taken
            else:
                onward += taken
    for relation, row in reachable(onward, sources):
        ends.get(relation, set()).discard(row)
    return ends


def _positions(rule: Rule, program: Program) -> tuple[list[tuple[int, str]], list[tuple[int, str]]]:
    """Where a firing has the facts that the rule took and those that it output, and their relations."""
    premises = [(position, atom.relation) for position, atom in enumerate(program.premises(rule))]
    return premises, [(position, atom.relation) for position, atom in enumerate(rule.output, len(premises))]


class _Passage:
    """The way through one rule, backwards."""

    def __init__(self, rule: Rule, rank: int, program: Program, fates: _Fates) -> None:
        self.rule = rule
        self._premises, self.products = _positions(rule, program)
        self._own = Fate(rank, rule)
        self._fates = fates
        self.can_weaken = self._own.rank > 0 or any(fates[relation] for _, relation in self.products)

    def pass_back(self, firing: Row) -> list[_Fact]:
        """Weakens what was taken by the rule's outcome and its output's. Returns the facts that changed."""
        fates, fate = self._fates, self._own
        for position, relation in self.products:
            further = fates[relation].get(firing[position])
            if (
                further
                and _seriousness(further) > _seriousness(self._own)
                and weakness(further) > weakness(fate)
            ):
                fate = further
        changed = []
        for position, relation in self._premises if fate.rank else ():
            before = fates[relation].get(firing[position])
            if before is None or (before is not fate and weakness(fate) > weakness(before)):
                fates[relation][firing[position]] = fate
                changed.append((relation, firing[position]))
        return changed


def _settle(passages: list[_Passage], database: Database) -> None:
    """Goes back through a firing again whenever a fact that it output is weakened."""
    pending = [(passage, firing) for passage in passages for firing in _firings(passage.rule, database)]
    makers: dict[_Fact, list[tuple[_Passage, Row]]] = defaultdict(list)
    for passage, firing in pending:
        for position, relation in passage.products:
            makers[relation, firing[position]].append((passage, firing))
    while pending:
        passage, firing = pending.pop()
        for fact in passage.pass_back(firing):
            pending += makers.get(fact, ())


def _seriousness(fate: Fate) -> tuple[int, bool]:
    """Of two rules with one outcome, the report must tell of the one that asks something of the user."""
    return fate.rank, bool(fate.rule and fate.rule.remedy)


def weakness(fate: Fate) -> tuple[int, bool, str]:
    """Orders fates. The name of the rule settles a tie, so that the order of the input never does."""
    return *_seriousness(fate), fate.rule.name if fate.rule else ""


def takers(database: Database, relation: str) -> dict[Row, Rule]:
    """For each fact that was taken, one rule that took it: where there is a choice, one with an outcome."""
    takings = sorted(database.takings(relation), key=lambda each: (each[0].outcome is not None, each[0].name))
    return {fact: rule for rule, facts in takings for fact in facts}


class Onward:
    """Follows facts forwards through one program."""

    def __init__(self, database: Database) -> None:
        self._order = {rule: number for number, rule in enumerate(database.firings)}
        self._next: dict[_Fact, list[tuple[Rule, list[_Fact]]]] = defaultdict(list)
        for rule in database.firings:
            premises, products = _positions(rule, database.program)
            for firing in _firings(rule, database):
                made = [
                    (relation, firing[at])
                    for at, relation in products
                    if database.program.is_traced(relation)
                ]
                for at, relation in premises:
                    self._next[relation, firing[at]].append((rule, made))

    def follow(
        self, facts: Iterable[_Fact], skipping: Collection[str] = ()
    ) -> tuple[list[Rule], list[_Fact]]:
        """The rules that took the facts or what they became, and the facts with all that they became."""
        rules: set[Rule] = set()
        reached = dict.fromkeys(facts)
        pending = list(reached)
        for fact in pending:
            for rule, made in self._next.get(fact, ()):
                rules.add(rule)
                new = [each for each in made if each not in reached and each[0] not in skipping]
                reached |= dict.fromkeys(new)
                pending += new
        return sorted(rules, key=self._order.__getitem__), list(reached)


class Backward:
    """Follows facts backwards through one program. A relation's firings are indexed when needed."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._makers: dict[str, dict[Row, list[_Fact]]] = {}

    def origins(self, facts: Iterable[_Fact], given: Collection[str]) -> list[_Fact]:
        """The facts of the `given` relations that these rest on, the nearest first."""
        reached = dict.fromkeys(facts)
        pending = list(reached)
        for relation, row in pending:
            new = [each for each in self._makers_of(relation).get(row, ()) if each not in reached]
            reached |= dict.fromkeys(new)
            pending += new
        return [fact for fact in reached if fact[0] in given]

    def _makers_of(self, relation: str) -> dict[Row, list[_Fact]]:
        if relation not in self._makers:
            made: dict[Row, list[_Fact]] = defaultdict(list)
            for rule in self._database.firings:
                premises, products = _positions(rule, self._database.program)
                for at in (at for at, name in products if name == relation):
                    for firing in _firings(rule, self._database):
                        made[firing[at]] += [(name, firing[position]) for position, name in premises]
            self._makers[relation] = made
        return self._makers[relation]


def all_origins(database: Database, facts: Mapping[str, Iterable[Row]]) -> dict[str, set[Row]]:
    """The facts, with all that they rest on. For many facts at once, this is quicker than `Backward`."""
    found: dict[str, set[Row]] = defaultdict(set, {relation: set(rows) for relation, rows in facts.items()})
    for rules, loops in reversed(database.strata):
        sources: dict[_Fact, list[_Fact]] = defaultdict(list)
        for rule in filter(database.firings.__contains__, rules):
            columns = database.firings[rule]
            premises, products = _positions(rule, database.program)
            for (made, output), (taken, premise) in product(products, premises):
                if loops:
                    for row, source in zip(columns[made], columns[taken], strict=True):
                        sources[output, row].append((premise, source))
                elif found[output]:
                    found[premise].update(
                        compress(columns[taken], map(found[output].__contains__, columns[made]))
                    )
        for relation, row in reachable((fact for fact in sources if fact[1] in found[fact[0]]), sources):
            found[relation].add(row)
    return found
