// An RDF term is a string: an IRI as it is, `_:label`, `"text"`, `"text"@en` or `"text"^^datatype`.

export const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
export const RDFS = "http://www.w3.org/2000/01/rdf-schema#";
export const XSD = "http://www.w3.org/2001/XMLSchema#";
export const SH = "http://www.w3.org/ns/shacl#";
export const DASH = "http://datashapes.org/dash#";
export const TYPE = `${RDF}type`;
export const STRING = `${XSD}string`;
export const LANG_STRING = `${RDF}langString`;

export const isLiteral = (term) => term.startsWith('"');
export const isBlank = (term) => term.startsWith("_:");
export const isAddress = (text) => /^[a-z][a-z\d+.-]*:[^\p{Cc} <>"{}|^`\\]+$/iu.test(text);
export const localName = (iri) => iri.match(/([^#/:]+)[#/]*$/)?.[1] ?? iri;
export const newBlank = () => `_:n${crypto.getRandomValues(new Uint32Array(2)).join("x")}`;

const suffixOf = (term) => (isLiteral(term) ? term.slice(term.lastIndexOf('"') + 1) : "");
export const textOf = (term) => (isLiteral(term) ? term.slice(1, term.lastIndexOf('"')) : term);
export const languageOf = (term) => (suffixOf(term).startsWith("@") ? suffixOf(term).slice(1) : "");

export function datatypeOf(term) {
  if (!isLiteral(term)) return undefined;
  return languageOf(term) ? LANG_STRING : suffixOf(term).slice(2) || STRING;
}

export function literal(text, datatype = STRING, language = "") {
  if (language) return `"${text}"@${language.toLowerCase()}`;
  return datatype === STRING || datatype === LANG_STRING ? `"${text}"` : `"${text}"^^${datatype}`;
}

/** The text that best suits a reader of the language. */
export function bestText(terms, language) {
  const texts = terms.filter(isLiteral);
  const best =
    texts.find((term) => languageOf(term).split("-")[0] === language.split("-")[0]) ??
    texts.find((term) => !languageOf(term)) ??
    texts[0];
  return best ? textOf(best) : "";
}
