"""What passes from the reader of one schema language to the writer of another."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Protocol

from schemaxlate.common.diagnostics import Diagnostic, Place, SchemaxlateError
from schemaxlate.common.files import Text, whole
from schemaxlate.common.sources import Loader
from schemaxlate.common.terms import Literal, Triple
from schemaxlate.engine.database import Database
from schemaxlate.engine.provenance import Fates
from schemaxlate.engine.terms import Items, Row, Term, order
from schemaxlate.reporting.ledger import Input, Stage
from schemaxlate.schemas.programs import Rules


@dataclass
class Run:
    """What every step of one translation is given."""

    rules: Rules
    loader: Loader
    options: Mapping[str, str]
    """The user's choices, by the IRIs that the rules know them by."""
    notes: list[str] = field(default_factory=list)

    def evaluate(self, program: str, facts: Mapping[str, Collection[Row]]) -> Database:
        options = [(name, Literal(value)) for name, value in self.options.items()]
        return self.rules.run(program, {**facts, "option": options})

    def heed(
        self,
        facts: Database,
        spell: Callable[[Term], str],
        locate: Callable[[Items], Place | None] = lambda about: None,
    ) -> None:
        """Takes in the notes and warnings of a program, and raises the first of its errors."""

        def sentence(text: Term) -> str:
            pieces = text if type(text) is Items else [text]
            return "".join(piece.text if type(piece) is Literal else spell(piece) for piece in pieces)

        def problems(relation: str) -> list[tuple[str, str, str, Items]]:
            rows = facts[relation]
            found = [(code.text, sentence(cause), sentence(cure), about) for code, about, cause, cure in rows]
            return sorted(found, key=lambda problem: (problem[:3], order(problem[3])))

        for code, message, remedy, about in problems("error"):
            raise SchemaxlateError(code, message, remedy, locate(about))
        for code, message, remedy, about in problems("warning"):
            self.loader.warn(code, message, remedy, locate(about))
        self.notes += sorted(sentence(message) for (message,) in facts["note"])


@dataclass(frozen=True)
class Hub:
    """A schema as the facts of rules/hub, with the record of how they came to be."""

    facts: Mapping[str, Collection[Row]]
    input: Input
    stages: Sequence[Stage]
    sources: Sequence[str]
    prefixes: Mapping[str, str]


@dataclass(frozen=True)
class Rendering:
    """A translation in one syntax."""

    content: Text
    harm: Fates = field(default_factory=dict)
    """What that syntax could not hold of the last stage's output."""
    warnings: Sequence[Diagnostic] = ()
    companions: Mapping[str, str] = field(default_factory=dict)
    """Further files, by the ending that replaces the extension of the main one."""
    triples: Sequence[Triple] | None = None
    """The graph, if it is RDF."""

    @property
    def text(self) -> str:
        return whole(self.content)


class Output(Protocol):
    """A schema in a target language, not yet in a syntax."""

    @property
    def stages(self) -> Sequence[Stage]: ...

    @property
    def species(self) -> str | None: ...

    def render(self, syntax: str) -> Rendering: ...


def hub_facts(facts: Database, run: Run, prefixes: Mapping[str, str]) -> dict[str, Collection[Row]]:
    """The part of a program's result that goes on to the next."""
    passed: dict[str, Collection[Row]] = {name: facts[name] for name in run.rules.hub_relations}
    passed["facet-words"] = facts["facet-words"].rows
    passed["prefix"] = [(Literal(name), namespace) for name, namespace in prefixes.items()]
    return passed


def traced_hub(
    facts: Database,
    input: Input,
    sources: Sequence[str],
    prefixes: Mapping[str, str],
    run: Run,
    hints: Collection[str] = (),
) -> Hub:
    """The result of a program that the ledger is to follow the input through."""
    stage = Stage(facts, run.rules.hub_relations, hints=hints)
    return Hub(hub_facts(facts, run, prefixes), input, [stage], sources, prefixes)
