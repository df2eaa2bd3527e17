// The class hierarchy. It is a flat list of lines with depths, so no depth can exhaust the stack.

function startTree([classes, branches]) {
  const PAGE = 200;
  const DEEPEST_INDENT = 8;
  const tree = byId("tree");
  const search = byId("class-search");
  const lines = linked(branches, branches.length <= PAGE);
  const homes = new Map(lines.filter((line) => !line.repeated).map((line) => [line.position, line]));
  let selected = lines[0];
  let shown = [];
  let footer = make("div");
  let searching = false;

  function matches(words) {
    const named = (entry) => !notFoundIn([entry.label], words).length;
    const texts = (entry) => [entry.label, entry.iri, ...entry.fields.map(([label]) => label)];
    return [...classes.keys()]
      .filter((position) => !notFoundIn(texts(classes[position]), words).length)
      .sort((a, b) => named(classes[b]) - named(classes[a]))
      .map((position) => homes.get(position));
  }

  function redraw() {
    const words = searchWords(search);
    searching = words.length > 0;
    shown = searching ? matches(words) : unfolded(lines);
    const total = `${formatted(classes.length)} ${classes.length === 1 ? "class" : "classes"}`;
    byId("class-count").textContent = searching ? `${formatted(shown.length)} of ${total}` : total;
    tree.replaceChildren();
    const next = paged(shown, shown.indexOf(selected) + 1 + PAGE, (line) => tree.appendChild(drawLine(line)));
    footer.replaceWith(next);
    footer = next;
    if (shown.length) (shown.includes(selected) ? selected : shown[0]).node.tabIndex = 0;
  }

  function drawLine(line) {
    const depth = searching ? 0 : line.depth;
    const asides = [line.repeated && "again", depth > DEEPEST_INDENT && `level ${formatted(depth + 1)}`];
    const aside = asides.filter(Boolean).join(", ");
    const node = filled("branch", { label: classes[line.position].label, aside });
    node.style.setProperty("--depth", depth);
    node.setAttribute("aria-level", depth + 1);
    node.setAttribute("aria-selected", line === selected);
    if (folds(line)) node.setAttribute("aria-expanded", line.open);
    node.addEventListener("click", (event) => {
      const wanted = event.target.matches(".twisty") ? !line.open : true;
      select(line);
      if (folds(line) && wanted !== line.open) toggle(line);
    });
    node.addEventListener("keydown", (event) => press(event, line));
    line.node = node;
    return node;
  }

  function folds(line) {
    return line.hasChildren && !searching;
  }

  function toggle(line) {
    line.open = !line.open;
    redraw();
    line.node.focus();
  }

  function select(line) {
    selected.node?.setAttribute("aria-selected", false);
    tree.querySelector("[tabindex='0']")?.setAttribute("tabindex", -1);
    selected = line;
    if (!line.node?.isConnected) redraw();
    line.node.setAttribute("aria-selected", true);
    line.node.tabIndex = 0;
    line.node.focus();
    drawClass(classes, line.position, goTo);
  }

  function goTo(position) {
    search.value = "";
    selected = homes.get(position);
    for (let above = selected.parent; above; above = above.parent) above.open = true;
    redraw();
    select(selected);
    byId("class").firstChild.focus();
  }

  function press(event, line) {
    const at = shown.indexOf(line);
    const moveTo = (other) => other && select(other);
    const action = {
      ArrowDown: () => moveTo(shown[at + 1]),
      ArrowUp: () => moveTo(shown[at - 1]),
      Home: () => moveTo(shown[0]),
      End: () => moveTo(shown.at(-1)),
      Enter: () => moveTo(line),
      ArrowRight: () => folds(line) && (line.open ? moveTo(shown[at + 1]) : toggle(line)),
      ArrowLeft: () => (folds(line) && line.open ? toggle(line) : moveTo(!searching && line.parent)),
    }[event.key];
    if (!action || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    action();
  }

  tree.after(footer);
  tree.closest(".browser").hidden = false;
  search.addEventListener("input", redraw);
  selected.open = true;
  redraw();
  drawClass(classes, selected.position, goTo);
}

/** The lines, each knowing the one that it stands under. */
function linked(branches, open) {
  const path = [];
  return branches.map(([position, depth, repeated]) => {
    const parent = path[depth - 1];
    if (parent) parent.hasChildren = true;
    path[depth] = { position, depth, repeated, parent, open, hasChildren: false };
    return path[depth];
  });
}

function unfolded(lines) {
  const visible = new Set();
  for (const line of lines) {
    if (!line.parent || (line.parent.open && visible.has(line.parent))) visible.add(line);
  }
  return [...visible];
}
