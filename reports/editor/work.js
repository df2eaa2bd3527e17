// The data as it stands, and the open drafts. Both are kept in the browser, so that they survive a reload.

import { notify } from "./dom.js";
import { Graph } from "./graph.js";
import { Records } from "./records.js";

export class Work extends EventTarget {
  #key;
  #failed = new Set();

  constructor(schema, inputs) {
    super();
    Object.assign(this, { schema, inputs });
    // Pages on one disk or host share their storage.
    this.#key = JSON.stringify(["schemaxlate", location.pathname, inputs.title, inputs.base]);
    this.#restore();
    this.drafts = this.#read("drafts") ?? [];
    // Another tab has the same editor open.
    addEventListener("storage", (event) => {
      if (event.key !== `${this.#key}data` || !event.newValue) return;
      this.#restore();
      this.dispatchEvent(new Event("change"));
    });
  }

  /** Whether a reload would lose something. */
  get atRisk() {
    return (
      (this.#failed.has("data") && this.unsaved) || (this.#failed.has("drafts") && this.drafts.length > 0)
    );
  }

  #restore() {
    const { data, dataDigest } = this.inputs;
    const kept = this.#read("data");
    // A page that was made again with other data shows that data, unless work would be lost.
    const usable = kept && (kept.unsaved || kept.dataDigest === dataDigest);
    const state = usable ? kept : { data, dataDigest, unsaved: false, fileName: "data.ttl", prefixes: {} };
    const { unsaved, fileName, prefixes } = state;
    Object.assign(this, {
      unsaved,
      fileName,
      prefixes,
      dataDigest: state.dataDigest,
      restored: Boolean(usable),
    });
    this.records = new Records(this.schema, Graph.unpack(state.data));
  }

  #read(part) {
    try {
      return JSON.parse(localStorage.getItem(this.#key + part));
    } catch {
      return null;
    }
  }

  #write(part, value) {
    try {
      // If the new state does not fit, an older one must not come back in its place.
      localStorage.removeItem(this.#key + part);
      if (value) localStorage.setItem(this.#key + part, JSON.stringify(value));
      this.#failed.delete(part);
    } catch {
      this.#failed.add(part);
    }
    const warning =
      "This browser cannot keep your work, as its storage is full or switched off. Save the file before you close or reload this page.";
    notify("storage", this.atRisk && warning, { bad: true });
  }

  #update(graph, state) {
    Object.assign(this, state, { records: new Records(this.schema, graph) });
    const { unsaved, fileName, prefixes, dataDigest } = this;
    this.#write("data", { data: graph.pack(), unsaved, fileName, prefixes, dataDigest });
    this.dispatchEvent(new Event("change"));
  }

  keepDrafts() {
    this.#write("drafts", this.drafts.length ? this.drafts : null);
    this.dispatchEvent(new Event("draft"));
  }

  change(removed, added) {
    if (!removed.length && !added.length) return;
    this.records.graph.change(removed, added);
    this.#update(this.records.graph, { unsaved: true });
  }

  replace(graph, fileName, prefixes) {
    this.#update(graph, { unsaved: false, fileName, prefixes, dataDigest: this.inputs.dataDigest });
  }

  markSaved() {
    this.#update(this.records.graph, { unsaved: false });
  }
}
