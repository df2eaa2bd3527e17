"""Follows each statement about a term through the rules, to the hub and on to the text that is written."""

from collections.abc import Sequence

from schemaxlate.common.graphs import edges
from schemaxlate.common.terms import is_iri
from schemaxlate.engine.model import Rule
from schemaxlate.engine.provenance import Fate, Onward
from schemaxlate.engine.terms import Items, parts
from schemaxlate.hub.language import Output
from schemaxlate.hub.names import Names, term_called
from schemaxlate.hub.schema import Hub
from schemaxlate.hub.text import notation, relations_of
from schemaxlate.rdf.prefixes import speller
from schemaxlate.reporting.explanation import ExplainedRule, ExplainedStatement, Explanation
from schemaxlate.reporting.ledger import OUTCOMES, Fact, Stage, fates_through
from schemaxlate.reporting.outcomes import Outcome


def explanation(given: str, hub: Hub, output: Output, stages: Sequence[Stage], helpers: bool) -> Explanation:
    """`stages` are the hub's, and then the output's."""
    first = stages[0].database
    facts = [(relation, row) for relation in hub.input.relations for row in first[relation]]
    about = edges((part, fact) for fact in facts for part in {*_iris(fact)})
    term = term_called(given, about, hub.prefixes, Names(hub.facts["statement"]))
    fates = fates_through(stages, {})
    follower = _Follower(term, hub, output, stages, helpers)
    ranked = []
    for fact in about[term]:
        subject, construct, text = hub.input.describe(fact)
        fate = fates.get(fact[0], {}).get(fact[1], Fate(0, None))
        statement = ExplainedStatement(text, construct, OUTCOMES[fate.rank].value, *follower.follow(fact))
        ranked.append(((subject != term, -fate.rank, construct, text), statement))
    mapping = {name: [row for row in hub.facts[name] if row[0] == term] for name in ("maps-to", "roles")}
    heading = [f"{speller(hub.prefixes)(term)}, {Names(hub.facts['statement'])(term)}"]
    heading += [f"  mapping  {line}" for line in notation(mapping, hub.prefixes)]
    return Explanation(
        term, [each for _, each in sorted(ranked, key=lambda pair: pair[0])], heading, not helpers
    )


class _Follower:
    def __init__(self, term: str, hub: Hub, output: Output, stages: Sequence[Stage], helpers: bool) -> None:
        self._hub, self._output, self._helpers = hub, output, helpers
        self._stages = [(stage, Onward(stage.database)) for stage in stages]
        self._skipped = () if helpers else relations_of("spelling")
        last = stages[-1]
        declared = last.database.program.declarations
        written = ((name, row) for name in last.outputs if name in declared for row in last.database[name])
        self._about_term = [fact for fact in written if term in _iris(fact)]

    def follow(self, fact: Fact) -> tuple[list[ExplainedRule], list[str], str]:
        """The rules on its way, what it is in the hub, and the text that is written."""
        rules: dict[str, Rule] = {}
        facts: list[Fact] = [fact]
        in_hub: list[Fact] = []
        for number, (stage, onward) in enumerate(self._stages, 1):
            own_names = {before: own for own, before in stage.renamed.items()}
            taking, reached = onward.follow(
                ((own_names.get(name, name), row) for name, row in facts), self._skipped
            )
            rules |= {rule.name: rule for rule in taking if self._helpers or rule.outcome}
            facts = [each for each in reached if each[0] in stage.outputs]
            if number == len(self._hub.stages):
                in_hub = facts
        explained = [ExplainedRule(rule.name, rule.sentence, rule.sources) for rule in rules.values()]
        if not facts and not any(rule.outcome == Outcome.LOST for rule in rules.values()):
            # A target may gather many statements into one text, as SHACL does in a property shape.
            pairs = [set(iris[:2]) for each in in_hub if len(iris := _iris(each)) > 1]
            facts = [each for each in self._about_term if any(pair <= {*_iris(each)} for pair in pairs)]
        return explained, notation(edges(in_hub), self._hub.prefixes), self._output.excerpt(edges(facts))


def _iris(fact: Fact) -> list[str]:
    return [part for part in parts(Items(fact[1])) if is_iri(part)]
