// Writes under each field of a form what is wrong with it.

import { excess, lack, valueProblem } from "./checks.js";
import { filled, statement } from "./drafts.js";

function say(place, text) {
  place.querySelector(":scope > .problem").textContent = text;
  place.classList.toggle("wrong", Boolean(text));
  const input = place.querySelector(":scope > .editor");
  if (input) Object.assign(input, { ariaInvalid: String(Boolean(text)), title: text });
}

/**
 * Returns the problems that stand in the way, as `{ place, lacking }`. One that the data already had is
 * shown, but stops nobody from changing another field. A new record's gaps show only when `thorough`.
 */
export function showProblems(records, node, contents, { before, thorough }) {
  const isNew = !records.graph.mentions(node);
  return contents.flatMap(({ place, field, entries }) => {
    const found = [];
    const given = filled(records, entries);
    const isOld = (value) => before.has(statement(node, field, value));
    for (const each of entries) {
      if (each.contents) {
        const inner = showProblems(records, each.value, each.contents, {
          before,
          thorough: thorough && given.includes(each),
        });
        if (given.includes(each)) found.push(...inner);
        continue;
      }
      const problem = each.value ? valueProblem(records, field, each.value) : "";
      say(each.place, problem);
      if (problem && !isOld(each.value)) found.push({ place: each.place });
    }
    const values = [...new Set(given.map((each) => each.value))];
    const changed =
      isNew || !values.every(isOld) || values.length !== records.valuesOf(node, field, before).length;
    const [lacking, tooMuch] = [lack(records, field, values), excess(field, values)];
    say(place, tooMuch || (thorough || !isNew ? lacking : ""));
    if (changed && (tooMuch || lacking)) found.push({ place, lacking: !tooMuch });
    return found;
  });
}
