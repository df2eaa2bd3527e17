for (const [id, start] of [["group-data", startGroups], ["class-data", startTree], ["form-data", startForms]]) {
  if (byId(id)) start(JSON.parse(byId(id).textContent));
}

// Paper cannot unfold.
addEventListener("beforeprint", () => {
  const folded = document.querySelectorAll("details:not([open])");
  for (const details of folded) details.open = true;
  addEventListener("afterprint", () => folded.forEach((details) => (details.open = false)), { once: true });
});
