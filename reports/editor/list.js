// The classes, and the records of the chosen one that match the search.

import { needsAttention } from "./checks.js";
import { button, byId, counted, element } from "./dom.js";
import { entry } from "./graph.js";
import { matching } from "./records.js";
import { TYPE } from "./terms.js";

const PAGE = 100;

/** Each class that has a form or stands above one, once, with its depth in the tree. */
function outline(schema) {
  const wanted = new Set([...schema.forms.keys()].flatMap((kind) => schema.ancestors(kind)));
  const depths = new Map();
  function visit(kinds, depth) {
    for (const kind of schema.sorted(kinds)) {
      if (depths.has(kind) || !wanted.has(kind)) continue;
      depths.set(kind, depth);
      visit(schema.children(kind), depth + 1);
    }
  }
  visit(
    [...wanted].filter((kind) => !schema.parents(kind).length),
    0,
  );
  visit([...wanted], 0); // Classes in a cycle have no root.
  return depths;
}

export class RecordList {
  #limit = PAGE;

  constructor(work, { open, create }) {
    Object.assign(this, { work, open, depths: outline(work.schema) });
    const narrow = matchMedia("(max-width: 68rem)");
    narrow.onchange = () => byId("kinds").setAttribute("size", narrow.matches ? 1 : 2);
    narrow.onchange();
    byId("kinds").onchange = byId("search").oninput = () => {
      this.#limit = PAGE;
      this.#showRecords();
    };
    byId("more").onclick = () => {
      this.#limit += PAGE;
      this.#showRecords();
    };
    byId("new").onclick = () => create(this.#creatable());
    byId("browse").onkeydown = (event) => this.#step(event);
  }

  #creatable() {
    const { schema } = this.work;
    const kind = byId("kinds").value;
    const kinds = schema.creatable(kind ? [kind] : [...schema.forms.keys()]);
    return kinds.includes(kind) ? [kind] : kinds;
  }

  #step(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const stops = [byId("search"), ...byId("records").querySelectorAll("button")];
    stops[Math.max(0, stops.indexOf(event.target)) + step]?.focus();
  }

  show() {
    const { records, schema } = this.work;
    const members = new Map();
    for (const node of records.all()) {
      const kinds = records.graph.objects(node, TYPE).flatMap((type) => schema.ancestors(type));
      for (const kind of kinds) entry(members, kind, () => new Set()).add(node);
    }
    const option = (value, label, count) =>
      element(
        "option",
        { value, selected: value === byId("kinds").value },
        count ? `${label} (${count})` : label,
      );
    byId("kinds").replaceChildren(
      option("", "All records", records.all().length),
      ...[...this.depths].map(([kind, depth]) =>
        option(kind, "\u2003".repeat(depth) + schema.distinctLabel(kind), members.get(kind)?.size),
      ),
    );
    this.#showRecords();
  }

  #showRecords() {
    const { records, schema } = this.work;
    const kind = byId("kinds").value;
    const all = kind ? records.of(kind) : records.all();
    const found = matching(all, byId("search").value, (node) => records.searchText(node));
    const total = counted(all.length, "record");
    byId("count").textContent = !all.length
      ? "No records yet."
      : found === all
        ? total
        : `${found.length} of ${total}`;
    byId("records").replaceChildren(
      ...found.slice(0, this.#limit).map((node, index) => this.#row(node, index)),
    );
    byId("more").hidden = found.length <= this.#limit;
    const creatable = this.#creatable();
    byId("new").textContent = `New ${creatable.length === 1 ? schema.label(creatable[0]) : "record"}`;
    byId("new").disabled = !creatable.length;
    this.markOpen();
  }

  /** Tab stops at the first row only, and the arrow keys go on from there. */
  #row(node, index) {
    const { records } = this.work;
    const row = Object.assign(
      button(element("span", {}, records.name(node)), () => this.open(node)),
      { value: node, tabIndex: index ? -1 : 0 },
    );
    const flag = needsAttention(records, node) && element("em", {}, " · needs attention");
    row.append(element("small", {}, records.kindLabel(node), flag));
    return element("li", {}, row);
  }

  markOpen() {
    const open = this.work.drafts[0]?.node;
    for (const row of byId("records").querySelectorAll("button"))
      row.ariaCurrent = String(row.value === open);
  }

  focus(node) {
    (
      [...byId("records").querySelectorAll("button")].find((row) => row.value === node) ?? byId("new")
    ).focus();
  }
}
