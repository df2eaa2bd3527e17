// A box that finds a record as its name is typed. It shows few at a time, so thousands cost nothing.

import { element } from "./dom.js";
import { matching } from "./records.js";

const MOST_OPTIONS = 40;

/**
 * Turns the input into a combobox, and returns its list. `options()` gives the terms to choose from,
 * `extras(typed)` further rows as `{ label, act }`, and `pick(term)` is told of a choice.
 * With `takesText`, what is typed may be the value itself, and is offered first.
 */
export function attachPicker(input, { records, options, extras, pick, takesText }) {
  const list = element("ul", { id: `${input.id}-options`, role: "listbox", hidden: true, tabIndex: -1 });
  Object.assign(input, { role: "combobox", ariaAutoComplete: "list", ariaExpanded: "false" });
  input.setAttribute("aria-controls", list.id);
  let terms;
  let active = -1;

  const rows = () => [...list.querySelectorAll("[role=option]")];
  const row = (act, className, ...content) =>
    element("li", { role: "option", className, onclick: act }, ...content);

  function activate(index) {
    active = index;
    for (const [at, each] of rows().entries()) {
      Object.assign(each, { id: `${list.id}-${at}`, ariaSelected: String(at === index) });
    }
    input.setAttribute("aria-activedescendant", rows()[index]?.id ?? "");
    rows()[index]?.scrollIntoView({ block: "nearest" });
  }

  function show(shown) {
    list.hidden = !shown;
    input.ariaExpanded = String(shown);
    if (shown) list.scrollIntoView({ block: "nearest" });
  }

  function open(typed) {
    terms ??= options();
    const found = matching(terms, typed, (term) => records.name(term));
    const exact = found.filter((term) => records.name(term).toLowerCase() === typed.toLowerCase());
    const shown = [...new Set([...exact, ...found])].slice(0, MOST_OPTIONS);
    const rest = found.length - shown.length;
    const note = rest
      ? `${rest.toLocaleString("en")} more: type to narrow the list`
      : !found.length && !takesText && "None found";
    list.replaceChildren(
      ...(typed && takesText ? [row(null, "", `Use “${typed}” as it is`)] : []),
      ...shown.map((term) =>
        row(() => pick(term), "", records.name(term), element("small", {}, records.kindLabel(term))),
      ),
      ...(note ? [element("li", { role: "presentation", className: "quiet" }, note)] : []),
      ...extras(typed).map(({ label, act }) => row(act, "create", label)),
    );
    show(true);
    activate(typed && (found.length || takesText) ? 0 : -1);
  }

  input.addEventListener("input", () => open(input.value.trim()));
  input.addEventListener("click", () => open(""));
  input.addEventListener("blur", () => show(false));
  list.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", () => show(false));
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      if (list.hidden) open("");
      activate(Math.max(0, Math.min(rows().length - 1, active + step)));
    } else if (list.hidden) return;
    else if (event.key === "Enter") (rows()[active] ?? list).click();
    else if (event.key === "Escape") show(false);
    else return;
    event.preventDefault();
    event.stopPropagation();
  });
  return list;
}
