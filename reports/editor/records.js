// The data as records: their classes and names, and what making or deleting one means.

import { entry } from "./graph.js";
import { alphabetical } from "./schema.js";
import { bestText, isBlank, isLiteral, localName, RDF, RDFS, TYPE, textOf } from "./terms.js";

const USUAL_NAMES = [`${RDFS}label`, "http://www.w3.org/2004/02/skos/core#prefLabel"];
const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

/** The items whose text has each word of the query, whatever its case and accents. */
export function matching(items, query, textOfItem) {
  const words = folded(query).split(/\s+/).filter(Boolean);
  if (!words.length) return items;
  return items.filter((item) => {
    const text = folded(textOfItem(item));
    return words.every((word) => text.includes(word));
  });
}

export class Records {
  #known = new Map();

  constructor(schema, graph) {
    this.schema = schema;
    this.graph = graph;
  }

  #objects(node, predicate) {
    return [...this.graph.objects(node, predicate), ...this.schema.graph.objects(node, predicate)];
  }

  #once(key, work) {
    return entry(this.#known, key, work);
  }

  isA(node, kind) {
    return this.#objects(node, TYPE).some((type) => this.schema.ancestors(type).includes(kind));
  }

  /** The classes whose forms edit the record: its own, less any that another of them is a subclass of. */
  kindsOf(node) {
    const { schema } = this;
    const kinds = this.#objects(node, TYPE).map((type) =>
      schema.ancestors(type).find((it) => schema.forms.has(it)),
    );
    const own = [...new Set(kinds.filter(Boolean))];
    const isBelow = (one, other) =>
      schema.ancestors(one).includes(other) && !schema.ancestors(other).includes(one);
    return own.filter((kind) => !own.some((other) => isBelow(other, kind)));
  }

  kindLabel(node) {
    return this.kindsOf(node)
      .map((kind) => this.schema.label(kind))
      .join(", ");
  }

  name(term) {
    if (isLiteral(term)) return textOf(term);
    return this.#once(`name ${term}`, () => {
      for (const path of [...this.schema.namePaths, ...USUAL_NAMES]) {
        const name = bestText(this.#objects(term, path), this.schema.language);
        if (name) return name;
      }
      if (isBlank(term)) return "(no name)";
      return this.#objects(term, TYPE).length ? localName(term) : term;
    });
  }

  searchText(node) {
    return this.#once(`text ${node}`, () => {
      const values = this.graph.from(node).filter(([, , object]) => isLiteral(object));
      return [this.name(node), ...values.map(([, , object]) => textOf(object))].join(" ");
    });
  }

  byName(nodes) {
    const named = [...new Set(nodes)].map((node) => [this.name(node), node]);
    return named.sort(([one], [other]) => alphabetical(one, other)).map(([, node]) => node);
  }

  #instances(graph, kinds) {
    return this.schema.descendants(kinds).flatMap((kind) => graph.subjects(TYPE, kind));
  }

  /** Every record, in the order of their names. */
  all() {
    return this.#once("all", () => this.byName(this.#instances(this.graph, [...this.schema.forms.keys()])));
  }

  of(kind) {
    const members = new Set(this.#instances(this.graph, [kind]));
    return members.size ? this.all().filter((node) => members.has(node)) : [];
  }

  /** What a link to these classes may point to, the schema's own individuals included. */
  pickable(kinds) {
    return this.byName([this.graph, this.schema.graph].flatMap((graph) => this.#instances(graph, kinds)));
  }

  /** `outer` is the record whose form the node is nested in, if any. */
  valuesOf(node, field, graph = this.graph, outer = undefined) {
    const values = field.inverse
      ? graph.subjects(field.predicate, node)
      : graph.objects(node, field.predicate);
    if (field.leadsBack) return values.filter((value) => value !== outer);
    const kind = field.nested?.kind;
    return kind ? values.filter((value) => graph.has([value, TYPE, kind]) || this.isA(value, kind)) : values;
  }

  /** An IRI under the base that reads like the name, and that nothing has yet. */
  newIri(base, name) {
    const words = folded(name).match(/[\p{L}\p{N}]+/gu) ?? ["record"];
    const stem = base + (/[/#:]$/.test(base) ? "" : "/") + words.slice(0, 8).join("-");
    let iri = stem;
    for (let number = 2; this.graph.mentions(iri) || this.schema.graph.mentions(iri); number++) {
      iri = `${stem}-${number}`;
    }
    return iri;
  }

  /** The statements that point to the record. A list keeps its member, as it would break without. */
  linksTo(node) {
    return this.graph
      .to(node)
      .filter(([subject, predicate]) => subject !== node && predicate !== `${RDF}first`);
  }

  /** What goes when these nodes do: the links to them, and the blank nodes that only they use. */
  statementsOf(nodes) {
    const gone = new Set(nodes);
    for (const node of gone) {
      for (const [, , object] of this.graph.from(node)) {
        const isPart = isBlank(object) && !this.kindsOf(object).length;
        if (isPart && this.graph.to(object).every(([subject]) => gone.has(subject))) gone.add(object);
      }
    }
    return [...gone].flatMap((node) => [...this.graph.from(node), ...this.linksTo(node)]);
  }

  /** The record, and the associations that its form shows, which mean nothing without it. */
  withNested(node) {
    const fields = this.schema.fieldsOf(this.kindsOf(node)).filter((field) => field.nested && field.inverse);
    return [node, ...fields.flatMap((field) => this.valuesOf(node, field))];
  }
}
