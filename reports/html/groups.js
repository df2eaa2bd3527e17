// The elements or findings: search, filter, and draw no more than the reader asks for.

function startGroups(groups) {
  const search = byId("group-search");
  const controls = search.parentElement;
  const rowsIn = (some) => some.reduce((sum, group) => sum + atHand(group), 0);

  function redraw() {
    const words = searchWords(search);
    const statuses = [...controls.querySelectorAll(":checked")].map((box) => box.value);
    const found = groups
      .filter((group) => statuses.includes(group.status))
      .map((group) => narrowed(group, words))
      .filter(atHand);
    const list = make("div");
    const footer = paged(found, 40, (group) => {
      const harmless = ["exact", "residue", "carried"].includes(group.status);
      const open = words.length > 0 || !harmless || group === found[0];
      return list.appendChild(drawGroup(group, open));
    });
    byId("group-list").replaceChildren(list, footer);
    byId("group-count").textContent = matchCount(rowsIn(found), rowsIn(groups));
  }

  controls.hidden = false;
  controls.addEventListener("input", redraw);
  redraw();
}

/** A group's `size` also counts the rows that the page has no room for. */
function atHand(group) {
  return group.batches.reduce((sum, batch) => sum + batch.rows.length, 0);
}

function matchCount(found, all) {
  if (found === all) return "";
  return found ? `${formatted(found)} of ${formatted(all)} match.` : "Nothing matches.";
}

/** The group with only the rows that match. A word may be in the row, or in anything said above it. */
function narrowed(group, words) {
  const texts = (remarks) => remarks.map(([, text]) => text);
  const wanted = notFoundIn([group.status, group.title, ...texts(group.remarks)], words);
  if (!wanted.length) return group;
  const batches = group.batches.map(({ remarks, rows }) => {
    const stillWanted = notFoundIn(texts(remarks), wanted);
    return { remarks, rows: rows.filter((row) => !notFoundIn(row, stillWanted).length) };
  });
  const size = atHand({ batches });
  return { ...group, batches, size, amount: `${formatted(size)} of ${formatted(atHand(group))}` };
}

function drawGroup(group, open) {
  const node = filled("group", group);
  node.querySelector(".badge").classList.add(group.status);
  node.open = open;
  const content = make("div", "", ...drawRemarks(group.remarks));
  const entries = group.batches.flatMap((batch) => batch.rows.map((row) => [batch, row]));
  let current = null;
  const footer = paged(entries, 10, ([batch, [text, identifier, place]]) => {
    if (batch !== current) content.append(...drawRemarks(batch.remarks), make("ul", "rows"));
    current = batch;
    return content.lastChild.appendChild(filled("row", { text, identifier, place }));
  });
  node.querySelector(".body").append(content, footer);
  if (entries.length < group.size) {
    const share = `This page has ${formatted(entries.length)} of the ${formatted(group.size)}.`;
    footer.after(make("p", "quiet", `${share} The JSON report has them all.`));
  }
  return node;
}

function drawRemarks(remarks) {
  const entries = remarks.map(([label, text, isName]) => {
    const entry = filled("remark", { label, text }).firstElementChild;
    if (isName) entry.lastElementChild.className = "name";
    else entry.lastElementChild.replaceChildren(...prose(text));
    return entry;
  });
  return entries.length ? [make("dl", "remarks", ...entries)] : [];
}

/** A reason or a remedy, with what it has between backticks as code. */
function prose(text) {
  return text.split(/(?<!`)`([^`]+)`(?!`)/).map((piece, at) => (at % 2 ? make("code", "", piece) : piece));
}
