"""Writes forms as the SHACL that form generators read."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count

from schemaxlate.common.datatypes.anchoring import anchored
from schemaxlate.common.graphs import components, edges
from schemaxlate.common.namespaces import OWL, RDF, RDFS, SH, XSD
from schemaxlate.common.terms import (
    LANG_STRING,
    PLAIN_LITERAL,
    STRING,
    Literal,
    Node,
    Triple,
    is_blank,
    local_name,
)
from schemaxlate.engine.terms import UNBOUNDED, Items, Term
from schemaxlate.hub.forms.model import Choice, Field, Form, FormSet, Group, Kind, Need
from schemaxlate.hub.forms.sentences import Sentences
from schemaxlate.rdf.outline import FIRST, NIL, REST, TYPE

DASH = "http://datashapes.org/dash#"

Said = list[tuple[str, Node]]

_LABEL = RDFS + "label"
_EDITORS = {
    Kind.LISTED: "EnumSelectEditor",
    Kind.LINK: "InstancesSelectEditor",
    Kind.ADDRESS: "URIEditor",
    Kind.NESTED: "DetailsEditor",
    XSD + "boolean": "BooleanSelectEditor",
    XSD + "date": "DatePickerEditor",
    XSD + "dateTime": "DateTimePickerEditor",
    RDF + "HTML": "RichTextEditor",
}


def form_shapes(forms: FormSet, namespace: str) -> list[Triple]:
    """Shared property shapes and groups are named in the namespace."""
    writer = _Writer(forms, namespace)
    for form in forms.forms:
        writer.form(form, SH + "targetClass")
    for form in forms.nested:
        writer.form(form, SH + "class")
    return [*writer.triples, *_beside(forms)]


def _beside(forms: FormSet) -> Iterator[Triple]:
    yield from ((term, _LABEL, Literal(label)) for term, label in sorted(forms.labels.items()))
    yield from ((term, RDFS + "comment", Literal(text)) for term, text in sorted(forms.descriptions.items()))
    yield from ((lower, RDFS + "subClassOf", upper) for lower, upper in forms.superclasses)
    yield from ((each, TYPE, kind) for each, kind in forms.individuals)
    yield from ((each, OWL + "deprecated", _truth(True)) for each in forms.deprecated)
    yield from ((each, SH + "order", _integer(number)) for number, each in enumerate(forms.chosen, 1))


def _endless_fields(forms: FormSet) -> set[Field]:
    """The required links that lead back to their own form.

    shacl-form opens the form of a required link at once, and would never stop. It waits at an sh:or.
    """
    links = [
        (form.key, target, field)
        for form in (*forms.forms, *forms.nested)
        for field in form.fields
        if field.least and len(field.choices) == 1
        for target in (*field.choices[0].classes, field.choices[0].form)
    ]
    loops = components(edges(link[:2] for link in links))
    loop_of = {key: number for number, loop in enumerate(loops) for key in loop}
    return {field for start, target, field in links if loop_of[start] == loop_of[target]}


class _Writer:
    def __init__(self, forms: FormSet, namespace: str) -> None:
        self.triples: list[Triple] = []
        self._namespace = namespace
        labels = {**forms.labels, **{form.key: form.label for form in forms.nested}}
        self._sentences = Sentences(lambda term: labels.get(term) or local_name(term))
        self._endless = _endless_fields(forms)
        self._blanks = count()
        self._names: dict[object, str] = {}
        self._stems: Counter[str] = Counter()

    def form(self, form: Form, class_predicate: str) -> None:
        said: Said = [(TYPE, SH + "NodeShape"), *_texts({_LABEL: form.label, RDFS + "comment": form.help})]
        if form.has_class:
            said.append((class_predicate, form.key))
        said += [(SH + "property", self._field(field)) for field in form.fields]
        # A property shape has room for one need, and a second shape on its path would be drawn as a field.
        further = [(field, need) for field in form.fields for need in field.needs[1:]]
        said += [(SH + "not", self._unmet(field, need)) for field, need in further]
        said += _texts({SH + "message": " ".join(f"{each.label}: {need.sentence}" for each, need in further)})
        self._node(said, self._form_name(form.key))

    def _form_name(self, key: str) -> str:
        return self._name(key, "details-form") if is_blank(key) else f"{key}-form"

    def _name(self, what: object, stem: str) -> str:
        if what not in self._names:
            self._stems[stem] += 1
            self._names[what] = self._namespace + stem + (f"-{n}" if (n := self._stems[stem]) > 1 else "")
        return self._names[what]

    def _field(self, field: Field) -> str:
        is_new = field not in self._names
        path = field.path
        name = self._name(
            field, local_name(path) + "-field" if isinstance(path, str) else local_name(path[1]) + "-of-field"
        )
        if not is_new:
            return name
        said: Said = [(TYPE, SH + "PropertyShape"), self._path(field), (SH + "order", _integer(field.order))]
        said += _texts(
            {SH + "name": field.label, SH + "description": field.help, SH + "message": field.message}
        )
        if field.least:
            said.append((SH + "minCount", _integer(field.least)))
        if field.most != UNBOUNDED:
            said.append((SH + "maxCount", _integer(field.most)))
        if field.group:
            said.append((SH + "group", self._group(field.group)))
        if field.is_name:
            said.append((DASH + "propertyRole", DASH + "LabelRole"))
        inputs = [self._input(each, field) for each in field.choices]
        said += self._any_of(inputs, field.choices, is_asked=field in self._endless)
        for need in field.needs[:1]:
            said += [self._qualifier(need), (SH + "qualifiedMinCount", _integer(need.number))]
        return self._node(said, name)

    def _path(self, field: Field) -> tuple[str, Node]:
        path = field.path
        return SH + "path", path if isinstance(path, str) else self._node([(SH + "inversePath", path[1])])

    def _group(self, group: Group) -> str:
        if group not in self._names:
            said: Said = [(TYPE, SH + "PropertyGroup"), (SH + "order", _integer(group.order))]
            stem = "fields" if is_blank(group.key) else local_name(group.key)
            self._node([*said, (_LABEL, Literal(group.title))], self._name(group, f"{stem}-group"))
        return self._names[group]

    def _qualifier(self, need: Need) -> tuple[str, Node]:
        tests = [self._tests(choice) for choice in need.choices]
        return SH + "qualifiedValueShape", self._node(self._any_of(tests, need.choices))

    def _unmet(self, field: Field, need: Need) -> str:
        too_few = SH + "qualifiedMaxCount", _integer(need.number - 1)
        return self._node([self._path(field), self._qualifier(need), too_few])

    def _any_of(self, options: Sequence[Said], choices: Sequence[Choice], is_asked: bool = False) -> Said:
        if len(options) == 1 and not is_asked:
            return options[0]
        titles = (Literal(self._sentences.title(choice)) for choice in choices)
        nodes = [self._node([*said, (_LABEL, title)]) for said, title in zip(options, titles, strict=True)]
        return [(SH + "or", self._list(nodes))]

    def _input(self, choice: Choice, field: Field) -> Said:
        said = self._tests(choice)
        editor = _EDITORS.get(choice.datatype or choice.kind, "TextFieldEditor")
        if choice.datatype in (STRING, LANG_STRING):
            size, language = (
                "Area" if field.is_long_text else "Field",
                "WithLang" * (choice.datatype != STRING),
            )
            editor = f"Text{size}{language}Editor"
            if field.is_long_text:
                said.append((DASH + "singleLine", _truth(False)))
        return [*said, (DASH + "editor", DASH + editor)]

    def _tests(self, choice: Choice) -> Said:
        said: Said = []
        if choice.kind is Kind.LISTED:
            return [(SH + "in", self._list(choice.members))]
        if choice.kind is Kind.NESTED:
            return [(SH + "node", self._form_name(choice.form))]
        if choice.kind is Kind.LITERAL:
            said.append(self._datatype(choice.datatype))
        elif choice.kind is Kind.ADDRESS:
            said.append((SH + "nodeKind", SH + "IRI"))
        said += [(SH + "class", each) for each in choice.classes]
        said += [(SH + "not", self._node([(SH + "class", each)])) for each in choice.excluded]
        for name, arguments in edges(map(_in_shacl, choice.tests)).items():
            first, *others = arguments
            said += self._test(name, first)
            # A shape has each parameter once, and a generator would draw sh:and as a nested form.
            said += [
                (SH + "not", self._node([(SH + "not", self._node(self._test(name, each)))]))
                for each in others
            ]
        return said

    def _datatype(self, datatype: str) -> tuple[str, Node]:
        if datatype == PLAIN_LITERAL:
            return SH + "or", self._list(
                [self._node([self._datatype(each)]) for each in (STRING, LANG_STRING)]
            )
        return (SH + "datatype", datatype) if datatype else (SH + "nodeKind", SH + "Literal")

    def _test(self, name: str, argument: Term) -> Said:
        if name == SH + "pattern":
            pattern, flags = argument
            return [(name, pattern), *_texts({SH + "flags": flags.text})]
        if name.endswith("Length"):
            return [(name, Literal(argument.text, XSD + "integer"))]
        return [(name, self._list(argument) if type(argument) is Items else argument)]

    def _node(self, said: Said, name: str = "") -> str:
        name = name or f"_:f{next(self._blanks)}"
        self.triples += [(name, predicate, value) for predicate, value in said]
        return name

    def _list(self, members: Sequence[Node]) -> str:
        rest = NIL
        for member in reversed(members):
            rest = self._node([(FIRST, member), (REST, rest)])
        return rest


def _in_shacl(test: tuple[str, Term]) -> tuple[str, Term]:
    name, argument = test
    return (SH + "pattern", (*anchored(argument), Literal(""))) if name == XSD + "pattern" else test


def _texts(texts: dict[str, str]) -> Said:
    return [(predicate, Literal(text)) for predicate, text in texts.items() if text]


def _integer(number: float) -> Literal:
    return Literal(str(number), XSD + "integer")


def _truth(value: bool) -> Literal:
    return Literal(str(value).lower(), XSD + "boolean")
