// What the shapes graph says: the classes, and the fields of their forms.

import { entry, reachable } from "./graph.js";
import { bestText, DASH, localName, RDFS, SH, textOf } from "./terms.js";

const SUBCLASS = `${RDFS}subClassOf`;
export const alphabetical = new Intl.Collator(undefined, { numeric: true }).compare;

function once(work) {
  let result;
  return () => {
    result ??= work();
    return result;
  };
}

/** The record around an association's form takes one place in its role, so nobody is asked for that. */
function withoutPlace(fields, role) {
  const others = (field) => ({
    ...field,
    leadsBack: true,
    least: Math.max(0, field.least - 1),
    most: field.most - 1,
    needs: [],
  });
  return fields
    .map((field) => (field.predicate === role && !field.inverse ? others(field) : field))
    .filter((field) => field.most > 0);
}

export class Schema {
  #fields = new Map();
  #ancestors = new Map();
  #namesakes;

  constructor(graph, language) {
    this.graph = graph;
    this.language = language;
    this.forms = new Map();
    for (const [shape, predicate, kind] of graph.triples()) {
      if (predicate === `${SH}targetClass`) this.forms.set(kind, shape);
    }
    const names = graph.subjects(`${DASH}propertyRole`, `${DASH}LabelRole`);
    this.namePaths = [...new Set(names.map((shape) => graph.object(shape, `${SH}path`)))];
  }

  text(node, predicate) {
    return bestText(this.graph.objects(node, predicate), this.language);
  }

  label(kind) {
    return (
      this.text(kind, `${RDFS}label`) || this.text(this.forms.get(kind), `${RDFS}label`) || localName(kind)
    );
  }

  /** Two vocabularies may each have a Person. Then their hosts tell them apart. */
  distinctLabel(kind) {
    this.#namesakes ??= Map.groupBy(this.forms.keys(), (each) => this.label(each));
    const label = this.label(kind);
    return this.#namesakes.get(label)?.length > 1 ? `${label} · ${kind.split("/")[2] ?? kind}` : label;
  }

  parents(kind) {
    return this.graph.objects(kind, SUBCLASS);
  }

  children(kind) {
    return this.graph.subjects(SUBCLASS, kind);
  }

  ancestors(kind) {
    return entry(this.#ancestors, kind, () => reachable([kind], (each) => this.parents(each)));
  }

  descendants(kinds) {
    return reachable(kinds, (each) => this.children(each));
  }

  sorted(kinds) {
    return kinds.toSorted((one, other) => alphabetical(this.label(one), this.label(other)));
  }

  /** Those of the classes and their subclasses that a new record may have. */
  creatable(kinds) {
    const deprecated = (kind) => this.text(kind, "http://www.w3.org/2002/07/owl#deprecated") === "true";
    return this.descendants(kinds).filter((kind) => this.forms.has(kind) && !deprecated(kind));
  }

  /** The fields of a record that has all these classes. Two forms' fields for one property become one. */
  fieldsOf(kinds) {
    return this.#fieldsOfShapes(kinds.map((kind) => this.forms.get(kind)));
  }

  /** `outer` are the shapes that these are nested in. Nesting must end, even where the shapes go round. */
  #fieldsOfShapes(shapes, outer = []) {
    const around = [...outer, ...shapes];
    return entry(this.#fields, `${outer} > ${shapes}`, () => {
      const byPath = new Map();
      for (const rule of new Set(shapes.flatMap((shape) => this.graph.objects(shape, `${SH}property`)))) {
        const path = this.graph.object(rule, `${SH}path`);
        const inverse = this.graph.object(path, `${SH}inversePath`);
        const node = this.#nestedShape(rule);
        if (outer.length && around.includes(node)) continue;
        entry(byPath, [inverse ?? path, Boolean(inverse), node].join(" "), () => []).push(rule);
      }
      const fields = [...byPath.values()].map((rules) => this.#field(rules, around));
      return fields.sort((one, other) => one.groupOrder - other.groupOrder || one.order - other.order);
    });
  }

  /** It may stand alone in an sh:or. */
  #nestedShape(rule) {
    const options = this.graph.list(rule, `${SH}or`);
    return this.graph.object(options.length === 1 ? options[0] : rule, `${SH}node`);
  }

  /** `rules` are the property shapes that the field must satisfy. */
  #field(rules, around) {
    const { graph } = this;
    const all = (shapes, name) => shapes.flatMap((shape) => graph.objects(shape, name));
    const numbers = (shapes, name) => all(shapes, SH + name).map((term) => Number(textOf(term)));
    const words = (name) => bestText(all(rules, SH + name), this.language);
    const alternatives = reachable(rules, (shape) => graph.list(shape, `${SH}or`));
    const [path] = all(rules, `${SH}path`);
    const inverse = graph.object(path, `${SH}inversePath`);
    const [group] = all(rules, `${SH}group`);
    const node = this.#nestedShape(rules[0]);
    const hints = all(rules, `${DASH}editor`).join(" ");
    const pathOf = (shape) =>
      reachable(all([shape], `${SH}path`), (it) => all([it], `${SH}inversePath`)).at(-1);
    // A form says "at least n of this kind" of a field in its property shape, or as "not at most n - 1".
    const refused = all(around, `${SH}not`).filter((shape) => pathOf(shape) === (inverse ?? path));
    const needs = (shapes, count, more) =>
      shapes.flatMap((shape) =>
        numbers([shape], count).map((number) => ({
          shape: graph.object(shape, `${SH}qualifiedValueShape`),
          least: number + more,
        })),
      );
    return {
      rules,
      needs: [...needs(rules, "qualifiedMinCount", 0), ...needs(refused, "qualifiedMaxCount", 1)],
      predicate: inverse ?? path,
      inverse: Boolean(inverse),
      name: words("name") || localName(inverse ?? path),
      help: words("description"),
      isName: all(rules, `${DASH}propertyRole`).includes(`${DASH}LabelRole`),
      long: hints.includes("TextArea") || all(rules, `${DASH}singleLine`).map(textOf).includes("false"),
      order: Math.min(...numbers(rules, "order"), 1e9),
      group: group && this.text(group, `${RDFS}label`),
      groupOrder: group ? (numbers([group], "order")[0] ?? 1e9) : -1,
      least: Math.max(0, ...numbers(rules, "minCount")),
      most: Math.min(...numbers(rules, "maxCount")),
      classes: [...new Set(all(alternatives, `${SH}class`))],
      datatypes: [...new Set(all(alternatives, `${SH}datatype`))],
      choices: [...new Set(alternatives.flatMap((shape) => graph.list(shape, `${SH}in`)))],
      anyLiteral: all(alternatives, `${SH}nodeKind`).includes(`${SH}Literal`),
      closed: all(rules, `${SH}in`).length > 0,
      languages: alternatives.flatMap((shape) => graph.list(shape, `${SH}languageIn`)).map(textOf),
      address: alternatives.some(
        (shape) =>
          /#(BlankNodeOr)?IRI$/.test(graph.object(shape, `${SH}nodeKind`)) &&
          !["class", "or", "in"].some((name) => graph.object(shape, SH + name)),
      ),
      nested: node && {
        kind: graph.object(node, `${SH}class`),
        fields: once(() => withoutPlace(this.#fieldsOfShapes([node], around), inverse)),
      },
    };
  }
}
