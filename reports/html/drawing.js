"use strict";
// Users' text enters the page only as text nodes, through `make` and `filled`.

const byId = (id) => document.getElementById(id);
const formatted = (number) => number.toLocaleString("en");

function make(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

function button(className, label, action) {
  const node = make("button", className, label);
  node.type = "button";
  node.addEventListener("click", action);
  return node;
}

/** A copy of a template, with the values in its slots. */
function filled(template, values = {}) {
  const node = byId(template).content.firstElementChild.cloneNode(true);
  for (const slot of node.querySelectorAll("[data-slot]")) slot.textContent = values[slot.dataset.slot];
  return node;
}

/**
 * Calls `draw` for the first items only, and returns the buttons that draw more. `draw` returns what
 * it drew, so that the focus has somewhere to go when the buttons are no longer needed.
 */
function paged(items, first, draw) {
  const STEP = 200;
  const ALL_AT_MOST = 5000;
  const footer = make("div");
  const more = button("more", "", () => extend(STEP));
  const all = button("more", "Show all", () => extend(items.length));
  let drawn = 0;

  function extend(number) {
    const [firstNew] = items.slice(drawn, drawn + number).map((item) => draw(item));
    drawn += number;
    const left = items.length - drawn;
    if (left <= 0 && footer.contains(document.activeElement)) {
      if (firstNew.tabIndex < 0) firstNew.tabIndex = -1; // Makes a row focusable; a button already is.
      firstNew.focus({ preventScroll: true });
    }
    footer.hidden = left <= 0;
    all.hidden = left <= STEP || left > ALL_AT_MOST;
    more.textContent = left > STEP ? `Show ${STEP} more of ${formatted(left)}` : `Show ${left} more`;
  }

  footer.append(more, all);
  extend(first);
  return footer;
}

/** The words of a search box, all of which must be found. */
function searchWords(input) {
  return input.value.toLowerCase().split(/\s+/).filter(Boolean);
}

function notFoundIn(texts, words) {
  if (!words.length) return words;
  const haystack = texts.join("\n").toLowerCase();
  return words.filter((word) => !haystack.includes(word));
}
