// Turtle in and out. Writing needs no library, so that work can be saved when shacl-form does not load.

import { entry } from "./graph.js";
import { datatypeOf, isBlank, isLiteral, languageOf, literal, STRING, TYPE, textOf } from "./terms.js";

const ESCAPES = { '"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };
const byCode = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
export const quoted = (text) => `"${text.replace(/["\\\p{Cc}]/gu, (each) => ESCAPES[each] ?? byCode(each))}"`;
const bracketed = (iri) => `<${iri.replace(/[\p{Cc} <>"{}|^`\\]/gu, byCode)}>`;

export function writeTurtle(graph, prefixes) {
  const usable = Object.entries(prefixes).filter(([name]) => /^([a-z][\w-]*)?$/i.test(name));
  const declarations = new Set();
  const blanks = new Map();

  function spell(term) {
    if (isBlank(term)) return entry(blanks, term, () => `_:b${blanks.size}`);
    if (isLiteral(term)) {
      if (languageOf(term)) return `${quoted(textOf(term))}@${languageOf(term)}`;
      return quoted(textOf(term)) + (datatypeOf(term) === STRING ? "" : `^^${spell(datatypeOf(term))}`);
    }
    for (const [name, namespace] of usable) {
      if (!term.startsWith(namespace) || !/^\w[\w-]*$/.test(term.slice(namespace.length))) continue;
      declarations.add(`@prefix ${name}: ${bracketed(namespace)} .\n`);
      return `${name}:${term.slice(namespace.length)}`;
    }
    return bracketed(term);
  }

  const lines = new Map();
  for (const [subject, predicate, object] of graph.triples()) {
    entry(lines, spell(subject), () => []).push(
      `${predicate === TYPE ? "a" : spell(predicate)} ${spell(object)}`,
    );
  }
  const blocks = [...lines].map(([subject, rest]) => `\n${subject} ${rest.join(" ;\n    ")} .\n`);
  return [...declarations].sort().join("") + blocks.join("");
}

function spelled({ termType, value, datatype, language }) {
  if (termType === "Literal") return literal(value, datatype.value, language);
  return termType === "BlankNode" ? `_:${value}` : value;
}

/** Throws an error whose message names the line. `Parser` is that of N3.js. */
export function readTurtle(Parser, bytes, base) {
  const text = new TextDecoder().decode(bytes);
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new Error(`The text is not UTF-8 on line ${text.split("\uFFFD")[0].split("\n").length}.`);
  }
  const prefixes = {};
  const quads = new Parser({ format: "text/turtle", baseIRI: base }).parse(text, null, (name, namespace) => {
    prefixes[name] = namespace.value;
  });
  return { prefixes, triples: quads.map((quad) => [quad.subject, quad.predicate, quad.object].map(spelled)) };
}
