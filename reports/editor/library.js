// Loads shacl-form, from the page itself or from its CDN.

const PATIENCE = 30_000;

async function download({ address, integrity }) {
  const options = { integrity, referrerPolicy: "no-referrer", signal: AbortSignal.timeout(PATIENCE) };
  return (await fetch(address, options)).text();
}

/** shacl-form exports no Turtle parser, but its loader is handed one. */
async function parserOf({ Config, Loader }) {
  const loader = new Loader(new Config());
  let Parser;
  loader.importRDF = (_text, _store, _graph, parser) => {
    Parser ??= parser?.constructor;
  };
  await loader.loadGraphs();
  return Parser;
}

export async function loadLibrary(source) {
  const text = source.text ?? (await download(source));
  const library = await import(URL.createObjectURL(new Blob([text], { type: "text/javascript" })));
  return { Theme: library.Theme, Parser: await parserOf(library) };
}
