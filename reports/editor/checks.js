// What is wrong with a field, in words for the person who fills it in.

import { datatypeNamed, patternOf } from "./datatypes.js";
import {
  datatypeOf,
  isAddress,
  isBlank,
  isLiteral,
  LANG_STRING,
  languageOf,
  SH,
  textOf,
  XSD,
} from "./terms.js";

const either = (words) => new Intl.ListFormat("en", { type: "disjunction" }).format(new Set(words));
const oneOf = (label) => `${/^[aeiou]/i.test(label) ? "an" : "a"} ${label}`;
const magnitude = (term) => {
  const text = textOf(term).replace("INF", "Infinity");
  return Number.isNaN(Number(text))
    ? Date.parse(/^\d\d:/.test(text) ? `2000-01-01T${text}` : text)
    : Number(text);
};
const bound = (words, holds) => (value, limit) =>
  !holds(magnitude(value), magnitude(limit)) && `${words} ${textOf(limit)}`;
const length = (words, holds) => (value, limit) =>
  !holds([...textOf(value)].length, magnitude(limit)) && `${words} ${textOf(limit)} characters`;

// For each of SHACL's constraints on one value: what the value should be, or false if it is so.
const CONSTRAINTS = {
  datatype(value, datatype) {
    const { words, fits } = datatypeNamed(datatype);
    if (datatypeOf(value) === datatype && fits(textOf(value))) return false;
    return datatype === LANG_STRING ? "text with a language" : words;
  },
  class: (value, kind, { records }) =>
    !records.isA(value, kind) && `${oneOf(records.schema.label(kind))} from the list`,
  nodeKind(value, kind) {
    const actual = isLiteral(value) ? "Literal" : isBlank(value) ? "BlankNode" : "IRI";
    return !kind.slice(SH.length).includes(actual) && (kind.endsWith("Literal") ? "text" : "an address");
  },
  in: (value, _, { list }) => !list.includes(value) && "one of the choices",
  languageIn(value, _, { list }) {
    const tags = list.map(textOf);
    const fits = tags.some((tag) => `${languageOf(value)}-`.startsWith(`${tag.toLowerCase()}-`));
    return !fits && `in the language ${either(tags)}`;
  },
  pattern(value, source, { records, shape }) {
    const pattern = patternOf(textOf(source), records.schema.text(shape, `${SH}flags`));
    const shown = textOf(source).replace(/^\^\((?:\?:)?([^()]*)\)\$$|^\^(.*)\$$/, "$1$2");
    return pattern?.test(textOf(value)) === false && `text that matches the pattern ${shown}`;
  },
  minInclusive: bound("at least", (value, limit) => value >= limit),
  maxInclusive: bound("at most", (value, limit) => value <= limit),
  minExclusive: bound("more than", (value, limit) => value > limit),
  maxExclusive: bound("less than", (value, limit) => value < limit),
  minLength: length("at least", (count, limit) => count >= limit),
  maxLength: length("at most", (count, limit) => count <= limit),
  or(value, _, { records, list }) {
    const wanted = list.map((shape) => wantedBy(records, shape, value));
    return wanted.every(Boolean) && either(wanted);
  },
  and: (value, _, { records, list }) => list.map((shape) => wantedBy(records, shape, value)).find(Boolean),
  not(value, shape, { records }) {
    const kind = records.schema.graph.object(shape, `${SH}class`);
    const excluded = kind ? oneOf(records.schema.label(kind)) : "this";
    return !wantedBy(records, shape, value) && `something other than ${excluded}`;
  },
};

function wantedBy(records, shape, value) {
  const { graph } = records.schema;
  for (const [name, check] of Object.entries(CONSTRAINTS)) {
    for (const parameter of graph.objects(shape, SH + name)) {
      const list = isBlank(parameter) && name !== "not" ? graph.list(shape, SH + name) : [];
      const wanted = check(value, parameter, { records, shape, list });
      if (wanted) return wanted;
    }
  }
  return false;
}

/** What is wrong with one value, or nothing. */
export function valueProblem(records, field, value) {
  if (!isLiteral(value) && !isBlank(value) && !isAddress(value)) {
    return "Enter a full address with no spaces, such as https://example.org/page.";
  }
  const tag = datatypeNamed(`${XSD}language`);
  if (languageOf(value) && !tag.fits(languageOf(value))) return `The language must be ${tag.words}.`;
  const wanted = field.rules.map((rule) => wantedBy(records, rule, value)).find(Boolean);
  return wanted ? `This must be ${wanted}.` : "";
}

/** What the field still lacks, or nothing. */
export function lack(records, field, values) {
  const { graph } = records.schema;
  if (values.length < field.least)
    return field.least === 1 ? "This is required." : `Give at least ${field.least}.`;
  for (const rule of field.rules) {
    const absent = graph.objects(rule, `${SH}hasValue`).find((value) => !values.includes(value));
    if (absent) return `This must include “${records.name(absent)}”.`;
    const { count, words, limit } = qualified(records, rule, values, "Min");
    if (count < limit) return `At least ${limit} of these must be ${words}.`;
  }
  return "";
}

/** What the field has too much of, or nothing. */
export function excess(records, field, values) {
  if (values.length > field.most) return `Give at most ${field.most}.`;
  const languages = values.map(languageOf).filter(Boolean);
  for (const rule of field.rules) {
    const unique = records.schema.text(rule, `${SH}uniqueLang`) === "true";
    if (unique && new Set(languages).size < languages.length) return "Give only one in each language.";
    const { count, words, limit } = qualified(records, rule, values, "Max");
    if (count > limit) return `At most ${limit} of these may be ${words}.`;
  }
  return "";
}

function qualified(records, rule, values, end) {
  const shape = records.schema.graph.object(rule, `${SH}qualifiedValueShape`);
  if (!shape) return {};
  return {
    count: values.filter((value) => !wantedBy(records, shape, value)).length,
    limit: Number.parseInt(records.schema.text(rule, `${SH}qualified${end}Count`), 10),
    // A blank node that nothing describes fails the shape, which then says what it wants.
    words: (wantedBy(records, shape, "_:") || "of the right kind").replaceAll(" from the list", ""),
  };
}

export function needsAttention(records, node) {
  return records.schema.fieldsOf(records.kindsOf(node)).some((field) => {
    const values = records.valuesOf(node, field);
    const wrong = (value) => valueProblem(records, field, value);
    return lack(records, field, values) || excess(records, field, values) || values.some(wrong);
  });
}
