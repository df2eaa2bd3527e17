// The control for one value. Until someone changes it, it gives back exactly the term that it was given.

import { valueProblem } from "./checks.js";
import { datatypeNamed, TEXT } from "./datatypes.js";
import { capitalized, element } from "./dom.js";
import { attachPicker } from "./picker.js";
import {
  datatypeOf,
  isAddress,
  isLiteral,
  LANG_STRING,
  languageOf,
  literal,
  STRING,
  textOf,
  XSD,
} from "./terms.js";

const MOST_IN_A_MENU = 30;
const MOST_NEW_ROWS = 4;
const YES_NO = new Map([
  [literal("true", `${XSD}boolean`), "Yes"],
  [literal("false", `${XSD}boolean`), "No"],
]);
let controlsMade = 0;

/** Returns the parts to show, the first being the input, and `read()`, which gives the term or nothing. */
export function controlFor(field, value, context) {
  const id = `control-${controlsMade++}`;
  const takesText = field.datatypes.length > 0 || field.address || field.anyLiteral;
  if (field.datatypes.join() === `${XSD}boolean` && !field.classes.length) {
    return menu(id, field.choices.length ? field.choices : [...YES_NO.keys()], value, context);
  }
  if (field.closed && field.choices.length <= MOST_IN_A_MENU) return menu(id, field.choices, value, context);
  const isLink = field.classes.length || field.choices.length;
  return isLink ? link(id, field, value, takesText, context) : typed(id, field, value, context);
}

function menu(id, choices, value, { records }) {
  const terms = [...new Set([undefined, ...choices, value])];
  const labels = terms.map((term) => (term ? (YES_NO.get(term) ?? records.name(term)) : ""));
  const input = element("select", { id }, ...labels.map((label) => element("option", {}, label)));
  input.selectedIndex = terms.indexOf(value);
  return { parts: [input], read: () => terms[input.selectedIndex] };
}

/** The reading of typed text that suits the field, with the old value's datatype first and plain text last. */
function termOfText(records, field, text, language, old) {
  if (!text.trim()) return undefined;
  if (language) return literal(text, LANG_STRING, language);
  const isText = (datatype) => datatypeNamed(datatype) === TEXT;
  const open = field.anyLiteral || (!field.datatypes.length && !field.address);
  const as = (datatype) => literal(isText(datatype) ? text : text.trim(), datatype);
  const address = text.trim().replace(/^[^\s:/@]+@[^\s:/@]+$/, (email) => `mailto:${email}`);
  const takesEmail = !open && !field.datatypes.length;
  const readings = [
    old && isLiteral(old) && (open || field.datatypes.includes(datatypeOf(old))) && as(datatypeOf(old)),
    (field.address || (open && old && !isLiteral(old))) &&
      (takesEmail || address === text.trim()) &&
      isAddress(address) &&
      address,
    ...field.datatypes.filter((it) => !isText(it) && it !== `${XSD}anyURI`).map(as),
    isAddress(text.trim()) && field.datatypes.includes(`${XSD}anyURI`) && as(`${XSD}anyURI`),
    field.datatypes.includes(STRING) && as(STRING),
    ...field.datatypes.map(as),
    open && as(STRING),
  ].filter(Boolean);
  const wellFormed = (term) => datatypeNamed(datatypeOf(term)).fits(textOf(term));
  const suitable = readings.find((term) => wellFormed(term) && !valueProblem(records, field, term));
  return suitable ?? readings[0] ?? (/^("|_:)/.test(address) ? as(STRING) : address);
}

function typed(id, field, value, { records }) {
  const text = value ? textOf(value) : "";
  const kinds = field.datatypes.map(datatypeNamed);
  const input = element(field.long || /[\n\r]/.test(text) ? "textarea" : "input", {
    id,
    autocomplete: "off",
  });
  const calendar = kinds.length === 1 && input.localName === "input" && kinds[0].input;
  if (calendar) input.type = calendar;
  input.value = text;
  // A calendar cannot show a time zone, for one.
  if (calendar && text && !input.value) Object.assign(input, { type: "text", value: text });
  // Even a blank placeholder lets the style sheet tell that the box is empty.
  input.placeholder = " ";
  if (!kinds.includes(TEXT) && (kinds.length || field.address)) {
    const words = [
      ...kinds.map((kind) => kind.words),
      field.address && "an address, such as https://example.org/",
    ];
    input.placeholder = capitalized([...new Set(words.filter(Boolean))].join(", or "));
  }

  const language = element("input", {
    className: "language",
    placeholder: "language",
    title: "Such as en or pt-BR",
  });
  language.ariaLabel = `Language of ${field.name}`;
  const tagged = field.datatypes.includes(LANG_STRING) || field.languages.length > 0;
  const needed = tagged && (field.languages.length || !field.datatypes.includes(STRING));
  const usual = field.languages.find((tag) => tag === records.schema.language) ?? field.languages[0];
  language.value = value ? languageOf(value) : needed ? (usual ?? records.schema.language) : "";

  const state = () => `${language.value} ${input.value}`;
  const untouched = state();
  function read() {
    if (input.validity.badInput) return literal("", field.datatypes[0]);
    if (state() === untouched) return value;
    const seconds = input.type.includes("time") && /(^|T)\d\d:\d\d$/.test(input.value) ? ":00" : "";
    return termOfText(
      records,
      field,
      input.value + seconds,
      language.value.trim().replaceAll('"', "'"),
      value,
    );
  }
  return { parts: tagged || language.value ? [input, language] : [input], read };
}

function link(id, field, value, takesText, { records, create }) {
  const { schema } = records;
  const placeholder = takesText ? "Type, or choose from the list" : "Choose, or type to search";
  const input = element("input", { id, autocomplete: "off", placeholder, className: "picker" });
  const suits = (term) => !valueProblem(records, field, term);
  const options = () => [...new Set([...field.choices, ...records.pickable(field.classes)])].filter(suits);
  let chosen;
  let shown;

  function choose(term) {
    input.value = term ? records.name(term) : "";
    [chosen, shown] = [term, input.value];
  }

  function pick(term) {
    choose(term);
    input.dispatchEvent(new Event("change", { bubbles: true }));
  }

  function extras(name) {
    const kinds = schema.creatable(field.classes);
    const row = (label, among) => ({
      label: `New ${label}${name ? ` “${name}”` : "…"}`,
      act: () => create(among, name, pick),
    });
    const offered =
      kinds.length > MOST_NEW_ROWS
        ? kinds.filter((kind) => field.classes.includes(kind)).slice(0, MOST_NEW_ROWS)
        : kinds;
    const rows = offered.map((kind) => row(schema.label(kind), [kind]));
    return offered.length < kinds.length ? [...rows, row("record of another kind", kinds)] : rows;
  }

  // A name typed in full is as good as a choice, unless two records have it.
  input.addEventListener("blur", () => {
    if (input.value === shown || takesText) return;
    const named = options().filter(
      (term) => records.name(term).toLowerCase() === input.value.trim().toLowerCase(),
    );
    if (named.length === 1) pick(named[0]);
  });
  choose(value);
  return {
    parts: [input, attachPicker(input, { records, options, extras, pick, takesText })],
    read: () => (input.value === shown ? chosen : termOfText(records, field, input.value, "", undefined)),
  };
}
