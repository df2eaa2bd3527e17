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

const FROM_THE_LIST = " from the list";
const BY_PATTERN = "text that matches the pattern";

const either = (words) => new Intl.ListFormat("en", { type: "disjunction" }).format(new Set(words));
// Capitals that cannot be spoken as a word are spelled out, as in "an HVAC".
const SPELLED_OUT = /^(?:[A-Z]{1,3}(?![A-Za-z])|(?!S[CHKLMNPTW][AEIOU]|F[LR][AEIOU])[B-DF-HJ-NP-TV-Z]{2})/;
const VOWEL_SOUND = /^(?:(?!uni|u[bcrstv][aeiou]|uu|eu|onc?e\b)[aeiou]|hour)/i;
const oneOf = (label) =>
  `${(SPELLED_OUT.test(label) ? /^[AEFHILMNORSX]/ : VOWEL_SOUND).test(label) ? "an" : "a"} ${label}`;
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
    !records.isA(value, kind) && `${oneOf(records.schema.label(kind))}${FROM_THE_LIST}`,
  nodeKind(value, kind) {
    const actual = isLiteral(value) ? "Literal" : isBlank(value) ? "BlankNode" : "IRI";
    return !kind.slice(SH.length).includes(actual) && (kind.endsWith("Literal") ? "text" : "an address");
  },
  in(value, _, { records, list }) {
    const names =
      list.length > 6 ? "one of the choices" : either(list.map((term) => `“${records.name(term)}”`));
    return !list.includes(value) && names;
  },
  languageIn(value, _, { list }) {
    const tags = list.map(textOf);
    const fits = tags.some((tag) => `${languageOf(value)}-`.startsWith(`${tag.toLowerCase()}-`));
    return !fits && `in the language ${either(tags)}`;
  },
  pattern(value, source, { records, shape }) {
    const pattern = patternOf(textOf(source), records.schema.text(shape, `${SH}flags`));
    const shown = textOf(source).replace(/^\^\((?:\?:)?([^()]*)\)\$$|^\^(.*)\$$/, "$1$2");
    return pattern?.test(textOf(value)) === false && `${BY_PATTERN} ${shown}`;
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
  not(value, shape, { records }) {
    const twiceDenied = records.schema.graph.object(shape, `${SH}not`);
    if (twiceDenied) return wantedBy(records, twiceDenied, value);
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
  for (const rule of field.rules) {
    const wanted = wantedBy(records, rule, value);
    // The shape's own message has the pattern in plain words.
    if (wanted)
      return (
        (wanted.includes(BY_PATTERN) && records.schema.text(rule, `${SH}message`)) ||
        `This must be ${wanted}.`
      );
  }
  return "";
}

/** What the field still lacks, or nothing. */
export function lack(records, field, values) {
  if (values.length < field.least)
    return field.least === 1 ? "This is required." : `Give at least ${field.least}.`;
  for (const { shape, least } of field.needs) {
    if (values.filter((value) => !wantedBy(records, shape, value)).length >= least) continue;
    // A blank node that nothing describes fails the shape, which then says what it wants.
    const wanted = (wantedBy(records, shape, "_:") || "of the right kind").replaceAll(FROM_THE_LIST, "");
    return `At least ${least === 1 ? "one" : least} must be ${wanted}.`;
  }
  return "";
}

export const excess = (field, values) => (values.length > field.most ? `Give at most ${field.most}.` : "");

export function needsAttention(records, node) {
  return records.schema.fieldsOf(records.kindsOf(node)).some((field) => {
    const values = records.valuesOf(node, field);
    const wrong = (value) => valueProblem(records, field, value);
    return lack(records, field, values) || excess(field, values) || values.some(wrong);
  });
}
