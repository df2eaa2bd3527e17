// How the values of each datatype are written, and what to call them.

import { isAddress, XSD } from "./terms.js";

const ZONE = "(Z|[+-](0\\d|1[0-4]):[0-5]\\d)";
const YEAR = "-?\\d{4,}";
const MONTH = `${YEAR}-(0[1-9]|1[0-2])`;
const DAY = `${MONTH}-(0[1-9]|[12]\\d|3[01])`;
const TIME = "(([01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(\\.\\d+)?|24:00:00)";
const DECIMAL = "[+-]?(\\d+(\\.\\d*)?|\\.\\d+)";

const like = (pattern) => (text) => new RegExp(`^(${pattern})$`).test(text);

function dated(pattern) {
  return (text) => {
    if (!like(pattern)(text)) return false;
    const [year, month, day] = text.match(/\d+/g).map(Number);
    // The calendar repeats every 400 years.
    return new Date(Date.UTC(2000 + (year % 400), month - 1, day)).getUTCDate() === day;
  };
}

function whole(least, most) {
  const from = least === -Infinity ? "" : ` from ${least}`;
  const to = most === Infinity ? "" : ` up to ${most}`;
  return {
    words: `a whole number${from}${to}`,
    fits: (text) => like("[+-]?\\d+")(text) && BigInt(text) >= least && BigInt(text) <= most,
  };
}

const signed = (bits) => whole(-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n);
const floating = { words: "a number, such as 4.5", fits: like(`${DECIMAL}([eE][+-]?\\d+)?|[+-]?INF|NaN`) };

const DATATYPES = {
  boolean: { words: "yes or no", fits: like("true|false|0|1") },
  decimal: { words: "a number, such as 4.5", fits: like(DECIMAL) },
  double: floating,
  float: floating,
  integer: whole(-Infinity, Infinity),
  nonNegativeInteger: whole(0, Infinity),
  positiveInteger: whole(1, Infinity),
  nonPositiveInteger: whole(-Infinity, 0),
  negativeInteger: whole(-Infinity, -1),
  long: signed(64n),
  int: signed(32n),
  short: signed(16n),
  byte: signed(8n),
  unsignedLong: whole(0, 2n ** 64n - 1n),
  unsignedInt: whole(0, 2 ** 32 - 1),
  unsignedShort: whole(0, 65535),
  unsignedByte: whole(0, 255),
  date: { words: "a date, such as 2025-12-31", fits: dated(`${DAY}${ZONE}?`), input: "date" },
  dateTime: {
    words: "a date and time, such as 2025-12-31T18:30:00",
    fits: dated(`${DAY}T${TIME}${ZONE}?`),
    input: "datetime-local",
  },
  dateTimeStamp: {
    words: "a date and time, such as 2025-12-31T18:30:00Z",
    fits: dated(`${DAY}T${TIME}${ZONE}`),
  },
  time: { words: "a time, such as 18:30:00", fits: like(`${TIME}${ZONE}?`), input: "time" },
  gYear: { words: "a year, such as 2025", fits: like(`${YEAR}${ZONE}?`) },
  gYearMonth: { words: "a month, such as 2025-12", fits: like(`${MONTH}${ZONE}?`) },
  duration: {
    words: "a duration, such as PT1H30M for an hour and a half",
    fits: like("-?P(?=.)(\\d+Y)?(\\d+M)?(\\d+D)?(T(?=.)(\\d+H)?(\\d+M)?(\\d+(\\.\\d+)?S)?)?"),
  },
  hexBinary: { words: "pairs of hexadecimal digits", fits: like("([0-9a-fA-F]{2})*") },
  language: {
    words: "a language code, such as en or pt-BR",
    fits: like("[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*"),
  },
  anyURI: { words: "an address, such as https://example.org/", fits: (text) => isAddress(`x:/${text}`) },
};

export const TEXT = { words: "text", fits: () => true };
export const datatypeNamed = (iri) => (iri?.startsWith(XSD) && DATATYPES[iri.slice(XSD.length)]) || TEXT;

/** A regular expression of XML Schema as one of JavaScript, or nothing where the two differ too much. */
export function patternOf(source, flags) {
  const word = "\\p{L}\\p{M}\\p{N}\\p{S}";
  const escaped = (text, inClass) =>
    text.replace(/\\(.)/gu, (all, sign) => {
      if (sign === "w") return inClass ? word : `[${word}]`;
      if (sign === "d") return "\\p{Nd}";
      return /[a-z\d]/i.test(sign) ? all : `\\u{${sign.codePointAt(0).toString(16)}}`;
    });
  const translated = source.replace(/\[(\\.|[^\]\\])*\]|\\./gu, (part) =>
    escaped(part, part.startsWith("[")),
  );
  try {
    return new RegExp(translated, `u${flags}`);
  } catch {
    return undefined;
  }
}
