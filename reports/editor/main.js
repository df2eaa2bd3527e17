// Starts the editor, and joins its parts.

import { byId, notify } from "./dom.js";
import { isChanged } from "./drafts.js";
import { openFile, saveFile, startOver } from "./files.js";
import { Graph } from "./graph.js";
import { loadLibrary } from "./library.js";
import { RecordList } from "./list.js";
import { Schema } from "./schema.js";
import { Sheet } from "./sheet.js";
import { Work } from "./work.js";

function explainNoLibrary({ address }) {
  const remedy = address
    ? `It comes from ${new URL(address).host}: check your connection and reload. To work offline, ask for a page made with “--system”, which holds a copy.`
    : "The copy in this page does not work: make the page again, with “--system” naming shacl-form's dist/form-default.js.";
  const text = `The forms cannot be shown, because the library shacl-form did not load. ${remedy} You can still save your work.`;
  notify("library", text, { bad: true });
  byId("open").disabled = true;
}

function showStatus(work) {
  const unsaved = work.unsaved || work.drafts.some(isChanged);
  const status = unsaved ? "Unsaved changes" : "Nothing to save";
  if (byId("status").textContent !== status) byId("status").textContent = status;
  byId("status").className = unsaved ? "unsaved" : "quiet";
  byId("save").className = unsaved ? "primary" : "";
  document.title = (unsaved ? "• " : "") + work.inputs.title;
}

function start(inputs) {
  const work = new Work(new Schema(Graph.unpack(inputs.shapes), inputs.language), inputs);
  // The page may have been made again since, from a schema without a draft's class.
  if (!work.drafts.every((draft) => draft.kinds.every((kind) => work.schema.forms.has(kind))))
    work.drafts = [];
  const library = loadLibrary(inputs.library).catch(() => explainNoLibrary(inputs.library));
  const list = new RecordList(work, {
    open: (node) => sheet.open(node),
    create: (kinds) => sheet.create(kinds),
  });
  const sheet = new Sheet(work, library, (node) => list.focus(node));

  work.addEventListener("change", () => {
    list.show();
    showStatus(work);
  });
  work.addEventListener("draft", () => {
    list.markOpen();
    showStatus(work);
  });
  byId("save").onclick = async () => {
    // Without a form, a draft can be neither mended nor judged. It waits, and the rest is saved.
    if (!work.drafts.some(isChanged) || !(await library) || (await sheet.leave())) saveFile(work);
  };
  byId("open").onclick = () => byId("file").click();
  byId("file").onchange = async () => {
    const [file] = byId("file").files;
    const loaded = await library;
    if (file && loaded) await openFile(work, sheet, file, loaded.Parser);
    byId("file").value = "";
  };
  addEventListener("keydown", (event) => {
    const target = (event.ctrlKey || event.metaKey) && { s: "save", Enter: "done" }[event.key];
    if (!target || document.querySelector("dialog")) return;
    event.preventDefault();
    byId(target).click();
  });
  addEventListener("beforeunload", (event) => work.atRisk && event.preventDefault());

  list.show();
  sheet.show();
  if (work.restored) {
    const newer =
      work.dataDigest === inputs.dataDigest ? "" : " The page has since been made again with other data.";
    const actions = { "Start over": () => startOver(work, sheet) };
    notify("news", `This is your work from last time, as this browser kept it.${newer}`, { actions });
  }
}

start(JSON.parse(byId("inputs").textContent));
