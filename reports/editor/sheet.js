// The open record. A record made from within another's form goes on top of it, and leads back to it.

import { ask, button, byId, counted, element, notify } from "./dom.js";
import { changeOf, draftOf, isChanged, newDraft, renamed, statementsInForm } from "./drafts.js";
import { Graph, without } from "./graph.js";
import { layOut } from "./layout.js";
import { showProblems } from "./problems.js";
import { isBlank, RDFS, TYPE } from "./terms.js";

const MOST_NAMED = 8;

export class Sheet {
  #form;
  #drawn;
  #thorough = false;

  /** `library` is a promise, which gives nothing if shacl-form did not load. `onClose` is told the record. */
  constructor(work, library, onClose) {
    Object.assign(this, { work, library, onClose });
    byId("done").onclick = () => this.finish();
    byId("unfinished").onclick = () => this.finish({ allowGaps: true });
    byId("cancel").onclick = () => this.#close();
    byId("delete").onclick = () => this.#delete();
  }

  get draft() {
    return this.work.drafts.at(-1);
  }

  async open(node) {
    if (await this.leave()) this.#push(draftOf(this.work.records, node));
  }

  async create(kinds) {
    const kind = (await this.leave()) && (await this.#chooseKind(kinds));
    if (kind) this.#push(newDraft(this.work.schema, kind));
  }

  async #createLinked(kinds, name, pick) {
    const kind = await this.#chooseKind(kinds);
    if (!kind) return;
    const draft = newDraft(this.work.schema, kind, name);
    pick(draft.node);
    this.#push(draft);
  }

  async #chooseKind(kinds) {
    if (kinds.length === 1) return kinds[0];
    const { schema } = this.work;
    const options = schema
      .sorted(kinds)
      .map((kind) => element("option", { value: kind }, schema.distinctLabel(kind)));
    const menu = element("select", { ariaLabel: "Kind of record" }, ...options);
    return (await ask("What kind of record?", [menu], "Create", { harmless: true })) && menu.value;
  }

  #push(draft) {
    this.work.drafts.push(draft);
    this.show();
  }

  show() {
    this.#drawn = this.#draw();
  }

  async #draw() {
    const { work, draft } = this;
    const { records, schema } = work;
    [this.#form, this.#thorough] = [undefined, false];
    work.keepDrafts();
    document.body.classList.toggle("editing", Boolean(draft));
    [byId("record").hidden, byId("welcome").hidden] = [!draft, Boolean(draft)];
    for (const id of ["form", "verdict", "facts"]) byId(id).replaceChildren();
    if (!draft) return;
    this.#showHeading();
    const library = await this.library;
    if (this.draft !== draft) return;
    if (!library) return byId("form").append("The form cannot be shown, since its library did not load.");
    const now = new Graph(draft.now);
    const form = await layOut(byId("form"), {
      Theme: library.Theme,
      style: work.inputs.formStyle,
      node: draft.node,
      fields: schema.fieldsOf(draft.kinds),
      valuesOf: (node, field, outer) => records.valuesOf(node, field, now, outer),
      context: { records, create: (...details) => this.#createLinked(...details) },
    });
    if (this.draft === draft && form.root.isConnected) this.#start(form);
  }

  #showHeading() {
    const { records, schema, drafts } = this.work;
    const title = (draft) => (draft.isNew ? `New ${schema.label(draft.kinds[0])}` : records.name(draft.node));
    const { node, kinds, isNew } = this.draft;
    byId("kind").textContent = drafts.length > 1 ? `For “${title(drafts.at(-2))}”` : records.kindLabel(node);
    byId("heading").textContent = title(this.draft);
    byId("about").textContent = schema.text(schema.forms.get(kinds[0]), `${RDFS}comment`);
    byId("delete").hidden = Boolean(isNew);
    byId("unfinished").hidden = true;
    byId("heading").focus();
  }

  #start(form) {
    this.#form = form;
    const { root } = form;
    // A value is judged once it is complete, and a mended one at once.
    root.addEventListener("input", (event) =>
      event.target.closest(".wrong") ? this.#check() : this.#read(),
    );
    root.addEventListener("change", () => this.#checkAfterClick());
    const groups = [...root.querySelectorAll(".shacl-group")].slice(1);
    const isInUse = (group) =>
      group.querySelector(".required") ||
      [...group.querySelectorAll(".editor")].some((it) => it.value && !it.matches(".language"));
    for (const group of groups) if (!isInUse(group)) group.querySelector(".activator").click();
    this.#check();
    this.#showFacts();
    if (document.activeElement === byId("heading") && matchMedia("(pointer: fine)").matches) {
      const inputs = [...root.querySelectorAll(".editor")];
      const { returnTo } = this.draft;
      (inputs.find((input) => returnTo && input.parentElement.read() === returnTo) ?? inputs[0])?.focus();
    }
  }

  /** A message that appeared between press and release would move the button from under the pointer. */
  #checkAfterClick() {
    this.#read();
    if (!document.querySelector(":active")) return this.#check();
    addEventListener("pointerup", () => setTimeout(() => this.#check()), { once: true });
  }

  #showFacts() {
    const { records } = this.work;
    const { node, before, isNew } = this.draft;
    if (isNew) return;
    const users = this.#users(node);
    const links = users
      .slice(0, MOST_NAMED)
      .map((user) => button(records.name(user), () => this.open(user), "link"));
    const rest = users.length > MOST_NAMED && `and ${users.length - MOST_NAMED} more`;
    const unseen = without(records.graph.from(node), before).filter(
      ([, predicate]) => predicate !== TYPE,
    ).length;
    const facts = [
      users.length && element("p", {}, "Used by ", ...links, rest),
      unseen &&
        element(
          "p",
          {},
          `This record has ${counted(unseen, "more value")} that the form does not show. Nothing of that is lost.`,
        ),
      !isBlank(node) && element("p", {}, `Identifier: ${node}`),
    ];
    byId("facts").replaceChildren(...facts.filter(Boolean));
  }

  #users(node) {
    const { records } = this.work;
    return records
      .byName(records.linksTo(node).map(([user]) => user))
      .filter((user) => records.kindsOf(user).length);
  }

  #read() {
    if (!this.#form) return;
    this.draft.now = statementsInForm(this.work.records, this.draft.node, this.#form.contents());
    this.work.keepDrafts();
  }

  #check() {
    if (!this.#form) return [];
    this.#read();
    const options = { before: new Graph(this.draft.before), thorough: this.#thorough };
    const problems = showProblems(this.work.records, this.draft.node, this.#form.contents(), options);
    const shown = this.#thorough && problems.length > 0;
    byId("verdict").textContent = shown ? `${counted(problems.length, "field")} to mend first.` : "";
    byId("unfinished").hidden = !(shown && problems.every((problem) => problem.lacking));
    return problems;
  }

  /** Takes the draft into the data, unless something is wrong with it. Says whether it did. */
  finish({ allowGaps = false } = {}) {
    if (!this.#form) return false;
    this.#form.root.getRootNode().activeElement?.blur();
    this.#thorough = true;
    const problems = this.#check().filter((problem) => !(allowGaps && problem.lacking));
    if (problems.length) {
      for (const { place } of problems)
        place.closest(".shacl-group:not(.open)")?.querySelector(".activator").click();
      problems[0].place.querySelector(".editor, .add-button").focus();
      problems[0].place.scrollIntoView({ block: "center" });
      return false;
    }
    const { node, removed, added } = changeOf(this.work.records, this.draft, this.work.inputs.base);
    notify("news");
    this.work.change(removed, added);
    this.#close(node);
    return true;
  }

  /** `node` is the record that the draft became. Without one, the link that waited for it goes too. */
  #close(node) {
    const closed = this.work.drafts.pop();
    if (!closed) return;
    const { draft } = this;
    if (draft) {
      draft.now = node
        ? renamed(draft.now, closed.node, node)
        : draft.now.filter((triple) => !triple.includes(closed.node));
      draft.returnTo = node;
    }
    this.show();
    if (!draft) this.onClose(node ?? closed.node);
  }

  /** Closes every form, keeping what is right and asking about the rest. Says whether it did. */
  async leave() {
    while (this.draft) {
      if (this.work.drafts.length > 1 || isChanged(this.draft)) {
        await this.#drawn;
        if (this.finish()) continue;
        const why = element("p", {}, "Something in it is wrong or missing, so it cannot be kept as it is.");
        const question = "Discard what you entered in this form?";
        if (!(await ask(question, [why], "Discard", { no: "Keep editing" }))) return false;
      }
      this.#close();
    }
    return true;
  }

  async #delete() {
    const { work } = this;
    const { records } = work;
    const { node } = this.draft;
    const name = records.name(node);
    const [, ...nested] = records.withNested(node);
    const users = records.byName(records.linksTo(node).map(([user]) => user));
    if (users.length) {
      const described = (user) =>
        nested.includes(user)
          ? `${records.schema.label(records.graph.object(user, TYPE))}, which is deleted too`
          : records.name(user);
      const items = users.slice(0, MOST_NAMED).map((user) => element("li", {}, described(user)));
      const warning = element("p", {}, `${counted(users.length, "record")} will lose the link to it:`);
      const rest = users.length > MOST_NAMED && element("li", {}, `and ${users.length - MOST_NAMED} more`);
      if (!(await ask(`Delete “${name}”?`, [warning, element("ul", {}, ...items, rest)], "Delete"))) return;
    }
    const removed = records.statementsOf([node, ...nested]);
    work.change(removed, []);
    this.#close();
    const undo = async () => {
      notify("news");
      if (await this.leave()) work.change([], removed);
    };
    notify("news", `Deleted “${name}”.`, { actions: { Undo: undo } });
  }
}
