// A draft is a record while its form is open: the statements that the form began with, and those it has now.
// Only the difference reaches the data, so whatever a form does not show, or nobody changed, stays as it was.

import { Graph, without } from "./graph.js";
import { bestText, LANG_STRING, literal, newBlank, STRING, TYPE } from "./terms.js";

export const statement = (node, field, value) =>
  field.inverse ? [value, field.predicate, node] : [node, field.predicate, value];

function shownStatements(records, node, fields, outer) {
  return fields.flatMap((field) =>
    records
      .valuesOf(node, field, records.graph, outer)
      .flatMap((value) => [
        statement(node, field, value),
        ...(field.nested
          ? nestedStatements(
              records,
              field,
              value,
              shownStatements(records, value, field.nested.fields(), node),
            )
          : []),
      ]),
  );
}

function nestedStatements(records, { nested }, node, inner) {
  const isNew = nested.kind && !records.graph.mentions(node);
  return isNew ? [[node, TYPE, nested.kind], ...inner] : inner;
}

export function draftOf(records, node) {
  const kinds = records.kindsOf(node);
  const before = shownStatements(records, node, records.schema.fieldsOf(kinds));
  return { node, kinds, before, now: before };
}

export function newDraft(schema, kind, name) {
  const node = newBlank();
  const field = schema.fieldsOf([kind]).find((each) => each.isName);
  const language = field?.datatypes.join() === LANG_STRING ? schema.language : "";
  const now = name && field ? [[node, field.predicate, literal(name, STRING, language)]] : [];
  return { node, kinds: [kind], isNew: true, before: [], now };
}

/** A statement may be shown in two places. Taking it out of either takes it out. */
function takenOut({ before, now }) {
  const left = Map.groupBy(now, (triple) => JSON.stringify(triple));
  return before.filter((triple) => !left.get(JSON.stringify(triple))?.pop());
}

export const isChanged = (draft) => without(draft.now, draft.before).length + takenOut(draft).length > 0;

/** A nested form that was added and left empty does not count. */
export function filled(records, entries) {
  const hasValues = (contents) => contents.some((each) => filled(records, each.entries).length);
  return entries.filter(
    ({ value, contents }) => value && (!contents || records.graph.mentions(value) || hasValues(contents)),
  );
}

export function statementsInForm(records, node, contents) {
  return contents.flatMap(({ field, entries }) =>
    filled(records, entries).flatMap(({ value, contents: inner }) => [
      statement(node, field, value),
      ...(inner ? nestedStatements(records, field, value, statementsInForm(records, value, inner)) : []),
    ]),
  );
}

export const renamed = (triples, old, node) =>
  triples.map((triple) => triple.map((term) => (term === old ? node : term)));

/** A nested record that was taken out of the form goes whole, unless something else points to it. */
function removedBy(records, draft, fields) {
  const [before, now] = [new Graph(draft.before), new Graph(draft.now)];
  const [gone, kept] = [[], []];
  for (const field of fields.filter((each) => each.nested)) {
    for (const value of records.valuesOf(draft.node, field, before)) {
      if (now.has(statement(draft.node, field, value))) continue;
      const isShared = !field.inverse && (records.linksTo(value).length > 1 || records.kindsOf(value).length);
      if (isShared) kept.push(...shownStatements(records, value, field.nested.fields()));
      else gone.push(value);
    }
  }
  return [...without(takenOut(draft), kept), ...records.statementsOf(gone)];
}

/** The record's IRI, and what the draft takes from the data and adds to it. */
export function changeOf(records, draft, base) {
  const { schema } = records;
  const fields = schema.fieldsOf(draft.kinds);
  const now = new Graph(draft.now);
  const removed = removedBy(records, draft, fields);
  const added = without(draft.now, draft.before);
  if (!draft.isNew) return { node: draft.node, removed, added };
  const names = fields
    .filter((field) => field.isName)
    .flatMap((field) => now.objects(draft.node, field.predicate));
  const node = records.newIri(base, bestText(names, schema.language) || schema.label(draft.kinds[0]));
  return { node, removed, added: [[node, TYPE, draft.kinds[0]], ...renamed(added, draft.node, node)] };
}
