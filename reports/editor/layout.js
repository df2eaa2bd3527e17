// Has shacl-form lay a form out: its fields, groups, repeated values and nested forms.
//
// The library is given numbered stand-ins for every path and value, and our theme turns them back. So it
// needs no inverse paths, rewrites no value, and never gets a value to put into innerHTML.

import { controlFor } from "./controls.js";
import { capitalized, element } from "./dom.js";
import { entry } from "./graph.js";
import { newBlank, RDFS, SH } from "./terms.js";
import { quoted } from "./turtle.js";

class StandIns {
  #names = new Map();
  #things = new Map();

  of(thing) {
    const name = entry(this.#names, thing, () => `urn:n:${this.#names.size}`);
    this.#things.set(name, thing);
    return name;
  }

  /** A nested form that the person added has a name of the library's, and becomes a blank node. */
  behind(name) {
    return entry(this.#things, name, newBlank);
  }
}

function shapeText(fields, standIns) {
  const groups = new Set();
  const properties = fields.map((field) => {
    const parts = [`sh:path <${standIns.of(field)}>`, `sh:name ${quoted(capitalized(field.name))}`];
    if (field.least) parts.push(`sh:minCount ${field.least}`);
    if (field.most < Infinity) parts.push(`sh:maxCount ${field.most}`);
    if (field.nested) parts.push(`sh:node <${standIns.of(field.nested.fields())}>`);
    if (field.group) {
      const group = `<${standIns.of(`group ${field.group}`)}>`;
      parts.push(`sh:group ${group}`);
      groups.add(`${group} a sh:PropertyGroup; rdfs:label ${quoted(field.group)} .`);
    }
    return `; sh:property [ ${parts.join("; ")} ]`;
  });
  const nested = fields.filter((field) => field.nested).map((field) => field.nested.fields());
  return [
    `<${standIns.of(fields)}> a sh:NodeShape ${properties.join("")} .`,
    ...groups,
    ...[...new Set(nested)].map((inner) => shapeText(inner, standIns)),
  ].join("\n");
}

function valuesText(node, fields, valuesOf, standIns, outer) {
  const lines = fields.flatMap((field) =>
    valuesOf(node, field, outer).map((value) => {
      const inner = field.nested ? valuesText(value, field.nested.fields(), valuesOf, standIns, node) : "";
      return `<${standIns.of(node)}> <${standIns.of(field)}> <${standIns.of(value)}> .\n${inner}`;
    }),
  );
  return lines.join("");
}

/** The library's buttons are links without an address, which a keyboard cannot reach. */
function makeOperable(root) {
  for (const control of root.querySelectorAll(".control-button:not([role]), .activator:not([role])")) {
    Object.assign(control, { role: "button", tabIndex: 0, ariaLabel: control.title || null });
    control.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      control.click();
    });
    if (control.matches(".remove-button")) {
      control.addEventListener("click", () => {
        const property = control.closest("shacl-property");
        property.addEventListener("change", () => property.querySelector(".editor, .add-button").focus(), {
          once: true,
        });
      });
    }
  }
  for (const heading of root.querySelectorAll(".activator")) {
    heading.ariaExpanded = String(heading.parentElement.matches(".open"));
  }
}

function addCaptions(root, standIns) {
  for (const property of root.querySelectorAll("shacl-property:not(:has(> .problem))")) {
    const field = standIns.behind(property.template.path);
    const label = element("label", { className: field.least ? "required" : "" }, capitalized(field.name));
    label.onclick = () => property.querySelector(".editor")?.focus();
    property.querySelector(":scope > .activator")?.remove();
    property.classList.remove("collapsible");
    property.classList.toggle("nested", Boolean(field.nested));
    property.prepend(label, element("p", { className: "help" }, field.help));
    property.append(element("p", { className: "problem" }));
    property.addButton.textContent = field.nested ? "Add" : "Add another";
  }
}

/** What the form holds now: for each field, where it is and its values, each with its place and any nested form. */
function contentsOf(shaclNode, standIns) {
  const properties = shaclNode.querySelectorAll(
    ":scope > shacl-property, :scope > .shacl-group > shacl-property",
  );
  return [...properties].map((place) => {
    const entries = [...place.querySelectorAll(":scope > .property-instance")].map((row) => {
      if (row.read) return { place: row, value: row.read() };
      const inner = row.firstChild;
      return {
        place: row,
        value: standIns.behind(inner.dataset.nodeId),
        contents: contentsOf(inner, standIns),
      };
    });
    return { place, field: standIns.behind(place.template.path), entries };
  });
}

/** Resolves, once the form is drawn in the host, to its root and a function that gives its contents. */
export function layOut(host, { Theme, style, node, fields, valuesOf, context }) {
  const standIns = new StandIns();
  const form = document.createElement("shacl-form");
  const theme = new Theme(style);
  theme.createTextEditor = (label, value, required, template) => {
    const field = standIns.behind(template.path);
    const { parts, read } = controlFor(field, value ? standIns.behind(value.value) : undefined, context);
    Object.assign(parts[0], {
      ariaLabel: label,
      ariaRequired: String(required),
      ariaDescription: field.help,
    });
    parts[0].classList.add("editor");
    return element("div", { read }, ...parts, element("p", { className: "problem" }));
  };
  // checks.js judges the real values, which the library never sees.
  form.validate = async () => true;
  form.setTheme(theme);
  Object.assign(form.dataset, {
    shapes: `@prefix sh: <${SH}> . @prefix rdfs: <${RDFS}> . ${shapeText(fields, standIns)}`,
    shapeSubject: standIns.of(fields),
    values: valuesText(node, fields, valuesOf, standIns),
    valuesSubject: standIns.of(node),
    ignoreOwlImports: "",
    collapse: "open",
    loading: "",
  });
  host.replaceChildren(form);

  const root = form.form;
  function tidy() {
    addCaptions(root, standIns);
    makeOperable(root);
  }
  root.addEventListener("submit", (event) => event.preventDefault());
  root.addEventListener("click", tidy);
  root.addEventListener("change", tidy);
  // The library applies the theme just before it draws.
  return new Promise((resolve) => {
    theme.apply = () =>
      queueMicrotask(() => {
        tidy();
        resolve({ root, contents: () => contentsOf(form.shape, standIns) });
      });
  });
}
