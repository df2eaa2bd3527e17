// A set of triples, indexed from both ends.

import { RDF } from "./terms.js";

export function entry(map, key, make) {
  if (!map.has(key)) map.set(key, make());
  return map.get(key);
}

function slot(index, node, predicate) {
  const predicates = entry(index, node, () => new Map());
  return entry(predicates, predicate, () => new Set());
}

function pairs(index, node) {
  return [...(index.get(node) ?? [])].flatMap(([predicate, ends]) =>
    [...ends].map((end) => [predicate, end]),
  );
}

export class Graph {
  #forward = new Map();
  #backward = new Map();

  constructor(triples = []) {
    this.change([], triples);
  }

  static unpack({ terms, numbers }) {
    const triple = (_, row) => numbers.slice(3 * row, 3 * row + 3).map((number) => terms[number]);
    return new Graph(Array.from({ length: numbers.length / 3 }, triple));
  }

  pack() {
    const seen = new Map();
    const numbers = this.triples().flatMap((triple) =>
      triple.map((term) => entry(seen, term, () => seen.size)),
    );
    return { terms: [...seen.keys()], numbers };
  }

  change(removed, added) {
    for (const [subject, predicate, object] of removed) {
      slot(this.#forward, subject, predicate).delete(object);
      slot(this.#backward, object, predicate).delete(subject);
    }
    for (const [subject, predicate, object] of added) {
      slot(this.#forward, subject, predicate).add(object);
      slot(this.#backward, object, predicate).add(subject);
    }
  }

  has([subject, predicate, object]) {
    return this.#forward.get(subject)?.get(predicate)?.has(object) ?? false;
  }

  objects(subject, predicate) {
    return [...(this.#forward.get(subject)?.get(predicate) ?? [])];
  }

  object(subject, predicate) {
    return this.objects(subject, predicate)[0];
  }

  subjects(predicate, object) {
    return [...(this.#backward.get(object)?.get(predicate) ?? [])];
  }

  from(subject) {
    return pairs(this.#forward, subject).map(([predicate, object]) => [subject, predicate, object]);
  }

  to(object) {
    return pairs(this.#backward, object).map(([predicate, subject]) => [subject, predicate, object]);
  }

  mentions(node) {
    return this.from(node).length + this.to(node).length > 0;
  }

  triples() {
    return [...this.#forward.keys()].flatMap((subject) => this.from(subject));
  }

  /** The members of the list that is the subject's value, if it has one. */
  list(subject, predicate) {
    const members = [];
    for (let cell = this.object(subject, predicate); cell && cell !== `${RDF}nil`; ) {
      members.push(this.object(cell, `${RDF}first`));
      cell = this.object(cell, `${RDF}rest`);
    }
    return members;
  }
}

/** The start, and all that `next` leads to from it, nearest first. */
export function reachable(start, next) {
  const found = new Set(start);
  for (const node of found) for (const other of next(node)) found.add(other);
  return [...found];
}

export function without(triples, others) {
  const excluded = new Graph(others);
  return triples.filter((triple) => !excluded.has(triple));
}
