// Opening and saving the work as a file.

import { ask, counted, element, notify } from "./dom.js";
import { Graph } from "./graph.js";
import { readTurtle, writeTurtle } from "./turtle.js";

export function saveFile(work) {
  const text = writeTurtle(work.records.graph, { ...work.inputs.prefixes, ...work.prefixes });
  const href = URL.createObjectURL(new Blob([text], { type: "text/turtle" }));
  element("a", { href, download: work.fileName }).click();
  work.markSaved();
  notify(
    "news",
    `Saved ${counted(work.records.all().length, "record")} as ${work.fileName}, among your downloads.`,
  );
}

async function mayReplace(work) {
  const loss = element("p", {}, "You have changes that are not saved to a file. They will be lost.");
  return !work.unsaved || ask("Replace your work?", [loss], "Replace");
}

export async function openFile(work, sheet, file, Parser) {
  let read;
  try {
    read = readTurtle(Parser, await file.arrayBuffer(), work.inputs.base);
  } catch (error) {
    const advice = "Your work is as it was. This page reads Turtle (.ttl), such as the files that it saves.";
    return notify("news", `${file.name} cannot be read. ${error.message.slice(-300)} ${advice}`, {
      bad: true,
    });
  }
  if (!(await sheet.leave()) || !(await mayReplace(work))) return;
  work.replace(new Graph(read.triples), `${file.name.replace(/\.\w+$/, "")}.ttl`, read.prefixes);
  const count = work.records.all().length;
  const unseen =
    !count && read.triples.length ? " No form here fits what it holds, but saving keeps all of it." : "";
  notify("news", `Opened ${file.name}, with ${counted(count, "record")}.${unseen}`);
}

/** Goes back to the data that the page was made with. */
export async function startOver(work, sheet) {
  if (!(await sheet.leave()) || !(await mayReplace(work))) return;
  work.replace(Graph.unpack(work.inputs.data), "data.ttl", {});
  notify("news");
}
