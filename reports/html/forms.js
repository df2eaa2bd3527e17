/** The form of one class at a time. Each class lists only its own fields, and gathers the rest from above. */
function startForms({ forms, fields }) {
  const choice = byId("form-choice");

  function holders(position) {
    const found = new Map();
    for (const at of lineage(forms, position)) for (const field of forms[at].fields) found.set(field, at);
    return [...found].sort(([one], [other]) => one - other);
  }

  function row(field, origin) {
    const values = field.values.join(", ");
    const hint = ["role", "link"].includes(field.kind) ? `▾ ${values || "nothing may be chosen"}` : values;
    const count = `${field.required ? "required" : "optional"}${field.repeats ? ", repeats" : ""}`;
    const goesWithoutSaying = ["value", "link", field.label.toLowerCase()].includes(field.kind + origin);
    const about = goesWithoutSaying ? "" : field.kind + origin;
    const node = filled("form-field", { label: field.label, hint, count, about, help: field.help });
    node.classList.toggle("required", field.required);
    return node;
  }

  function show() {
    const position = Number(choice.value);
    const form = forms[position];
    const list = make("ol", "form");
    let group = "";
    const more = paged(holders(position), 20, ([at, holder]) => {
      const field = fields[at];
      if (field.group !== group) list.append(make("li", "heading kicker", field.group));
      group = field.group;
      return list.appendChild(row(field, holder === position ? "" : `, from ${forms[holder].label}`));
    });
    const remark = form.abstract ? [make("p", "quiet", "Abstract: only its subclasses have instances.")] : [];
    byId("form").replaceChildren(make("h3", "", form.label), ...remark, list, more);
  }

  forms.forEach((form, position) => choice.add(new Option(form.label, position)));
  const sizes = forms.map((form) => (form.abstract ? -1 : form.fields.length));
  choice.value = sizes.indexOf(sizes.reduce((most, size) => Math.max(most, size)));
  choice.addEventListener("change", show);
  choice.closest(".card").hidden = false;
  show();
}
