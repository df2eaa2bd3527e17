// One class, with what it inherits. That is worked out on demand: for all classes it would be quadratic.

function drawClass(classes, position, goTo) {
  const entry = classes[position];
  const children = [...classes.keys()].filter((other) => classes[other].parents.includes(position));
  const link = (other) => button("link", classes[other].label, () => goTo(other));
  const owned = (part) =>
    lineage(classes, position).flatMap((owner) => classes[owner][part].map((item) => [owner, item]));

  function relatives(title, positions) {
    if (!positions.length) return [];
    const links = make("p");
    return [make("h4", "", title), links, paged(positions, 20, (other) => links.appendChild(link(other)))];
  }

  function fields() {
    const all = owned("fields");
    if (!all.length) return [make("p", "quiet", "None of its own, and none from a superclass.")];
    const table = filled("fields");
    let current = position;
    const footer = paged(all, 50, ([owner, [label, iri, kind, bounds, values]]) => {
      if (owner !== current) {
        const origin = make("th", "", "Inherited from ", link(owner));
        origin.colSpan = 4;
        origin.scope = "rowgroup";
        table.createTBody().append(make("tr", "origin", origin));
      }
      current = owner;
      const row = filled("field", { label, kind, bounds, values });
      row.cells[0].title = iri;
      return table.lastElementChild.appendChild(row);
    });
    return [table, footer];
  }

  function checks() {
    const all = owned("checks");
    if (!all.length) return [];
    const list = make("ul", "plain");
    const footer = paged(all, 20, ([owner, check]) => {
      const origin = owner === position ? "" : make("span", "quiet", " — from ", link(owner));
      return list.appendChild(make("li", "", check, origin));
    });
    return [make("h4", "", "Checks"), list, footer];
  }

  function leftOut() {
    const number = lineage(classes, position).reduce((sum, owner) => sum + classes[owner].left_out, 0);
    const words = `It has ${formatted(number)} more fields and checks, which are only in the translation itself.`;
    return number ? [make("p", "quiet left-out", words)] : [];
  }

  const heading = make("h3", "", entry.label);
  heading.tabIndex = -1;
  byId("class").replaceChildren(
    heading,
    make("code", "quiet", entry.iri),
    ...relatives("Superclasses", entry.parents),
    ...relatives("Subclasses", children),
    make("h4", "", "Fields"),
    ...fields(),
    ...checks(),
    ...leftOut(),
  );
}

/** A class and all those above it, nearest first, each once. A Set's iterator sees what is added to it. */
function lineage(classes, position) {
  const found = new Set([position]);
  for (const each of found) for (const parent of classes[each].parents) found.add(parent);
  return [...found];
}
