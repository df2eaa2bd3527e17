// Builds elements. Text goes in as text, never as markup.

export const byId = (id) => document.getElementById(id);
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
export const capitalized = (text) => text.replace(/^\p{Ll}(?!\p{Lu})/u, (letter) => letter.toUpperCase());

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

export const button = (text, onclick, className = "") =>
  element("button", { type: "button", onclick, className }, text);

/** Shows a message in place of the last one on its topic. With no text, only takes that one away. */
export function notify(topic, text, { bad = false, actions = {} } = {}) {
  byId(`notice-${topic}`)?.remove();
  if (!text) return;
  const notice = element("div", { id: `notice-${topic}`, className: bad ? "notice bad" : "notice" });
  notice.append(element("p", {}, text));
  for (const [label, action] of Object.entries({ ...actions, Close: () => notice.remove() })) {
    notice.append(button(label, action));
  }
  byId("notices").append(notice);
}

/** Resolves to whether the person agreed. */
export function ask(question, content, yes, { no = "Cancel", harmless = false } = {}) {
  const refuse = button(no, () => dialog.close());
  const agree = button(yes, () => dialog.close("yes"), harmless ? "primary" : "danger");
  const parts = [element("h2", {}, question), ...content, element("footer", {}, refuse, agree)];
  const dialog = element("dialog", { ariaLabel: question }, ...parts);
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue === "yes");
    };
  });
}
