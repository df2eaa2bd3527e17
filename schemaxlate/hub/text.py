"""The canonical text of the hub: its four parts, each fact on a line, in the notation of the rules."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import STRING, Literal, is_iri
from schemaxlate.engine.bundle import bundled_folder
from schemaxlate.engine.terms import UNBOUNDED, Items, Term, order
from schemaxlate.hub.canonical import canonical, iris_in
from schemaxlate.hub.language import Facts, Language, Output, Rendering
from schemaxlate.hub.names import prefixes_for
from schemaxlate.hub.schema import Hub
from schemaxlate.rdf.prefixes import Abbreviator
from schemaxlate.reporting.ledger import Stage

PARTS = ("constraints", "mapping", "annotations", "spelling")
"""Each is declared by the file of that name in rules/hub."""

_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r"})


def relations_of(part: str) -> list[str]:
    [file] = (file for file in bundled_folder("hub") if file.path.endswith(f"/{part}.rules"))
    return [each.name for each in file.declarations if each.kind != "TERM"]


def notation(facts: Facts, prefixes: Mapping[str, str]) -> list[str]:
    return list(_lines(facts, Abbreviator(prefixes)))


def _lines(facts: Facts, abbreviator: Abbreviator) -> Iterator[str]:
    @recursive
    def spell(term: Term) -> str:
        if type(term) is Literal:
            text = f'"{term.text.translate(_ESCAPES)}"'
            if term.language:
                return f"{text}@{term.language}"
            return text if term.datatype == STRING else f"{text}^^{spell(term.datatype)}"
        if type(term) is Items:
            return f"[{', '.join(map(spell, term))}]"
        if type(term) is tuple:
            return f"{term[0]}({', '.join(map(spell, term[1:]))})"
        return abbreviator.spell(term) if is_iri(term) else "*" if term == UNBOUNDED else str(term)

    for relation, rows in facts.items():
        yield from (spell((relation, *row)) for row in sorted(rows, key=lambda row: order(Items(row))))


@dataclass(frozen=True)
class _HubText(Output):
    hub: Hub

    @property
    def stages(self) -> Sequence[Stage]:
        return ()

    def render(self, syntax: str) -> Rendering:
        facts = canonical(self.hub.facts)
        sections = {part: {name: facts[name] for name in relations_of(part)} for part in PARTS}
        # The source's own prefixes are spelling, so they must not show in the other parts.
        abbreviator = Abbreviator(prefixes_for(iris_in(sections["constraints"]), {}))
        body = [
            line
            for part, held in sections.items()
            for line in ("", f"# --- {part}", *_lines(held, abbreviator))
        ]
        head = [f"PREFIX {name}: <{iri}>" for name, iri in sorted(abbreviator.used.items())]
        return Rendering("\n".join([*head, *body, ""]))

    def excerpt(self, facts: Facts) -> str:
        return ""  # What the hub holds is shown for every target.


HUB_TEXT = Language(
    name="hub",
    title="The hub",
    syntaxes=("hub",),
    programs=tuple,
    write=lambda hub, run: _HubText(hub),
    has_residue=True,
    has_shapes=lambda hub: True,
)
