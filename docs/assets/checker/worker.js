// Runs the library in Pyodide, off the page's thread. Each file is kept for the next visit.

const FOLDER = new URL("../engine/", import.meta.url);
const STALLED_AFTER_MS = 30_000;
const MORE_THAN_THE_ENGINE_READS = 2 ** 25;
const fromNetwork = fetch.bind(globalThis);

/** @typedef {{name: string, size: number, hash: string}} Part */

/** @param {Part} part */
const addressOf = ({ name, hash }) => new URL(`${name}?v=${hash}`, FOLDER).href;

/** @param {Part} part @param {Cache | undefined} cache @param {(bytes: number) => void} advance */
async function download(part, cache, advance) {
  const stall = new AbortController();
  const watch = () => setTimeout(() => stall.abort(), STALLED_AFTER_MS);
  let timer = watch();
  const kept = await cache?.match(addressOf(part));
  const response = kept ?? (await fromNetwork(addressOf(part), { signal: stall.signal }));
  const reader = response.body?.getReader();
  const chunks = [];
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    clearTimeout(timer);
    timer = watch();
    chunks.push(chunk.value);
    advance(chunk.value.length);
  }
  clearTimeout(timer);
  const type = part.name.endsWith(".wasm") ? "application/wasm" : "application/zip";
  const file = new Blob(chunks, { type });
  if (!response.ok || file.size !== part.size) throw new Error(`${part.name} is incomplete`);
  // A full or forbidden cache only means another download next time.
  if (!kept) await cache?.put(addressOf(part), new Response(file)).catch(() => {});
  return file;
}

/** @param {Cache | undefined} cache @param {Part[]} wanted */
async function forgetAllBut(cache, wanted) {
  for (const request of (await cache?.keys()) ?? []) {
    if (!wanted.map(addressOf).includes(request.url)) await cache?.delete(request);
  }
}

/** @param {Cache | undefined} cache */
async function start(cache) {
  const listing = await fromNetwork(new URL("engine.json", FOLDER), { cache: "no-cache" });
  /** @type {{parts: Part[], spreadsheets: Part, lock: object}} */
  const { parts, spreadsheets, lock } = await listing.json();
  const total = parts.reduce((sum, { size }) => sum + size, 0);
  let loaded = 0;
  const advance = (/** @type {number} */ bytes) => {
    loaded += bytes;
    postMessage({ percent: Math.floor((100 * loaded) / total) });
  };
  const load = (/** @type {Part} */ part) =>
    part.name.endsWith(".mjs")
      ? import(addressOf(part)).finally(() => advance(part.size))
      : download(part, cache, advance);
  const contents = await Promise.all(parts.map(load));
  const files = Object.fromEntries(parts.map(({ name }, index) => [name, contents[index]]));
  await forgetAllBut(cache, [...parts, spreadsheets]);

  // Pyodide asks for its files by address, and gets those that are here already.
  globalThis.fetch = async (address) => new Response(files[`${address}`.replace(/.*\//, "")]);
  const pyodide = await files["pyodide.mjs"].loadPyodide({
    indexURL: FOLDER.href,
    lockFileContents: lock,
    env: { HEATCALC_DATA: "/" },
    createPyodideModule: files["pyodide.asm.mjs"].default,
  });
  const unpack = async (/** @type {Blob} */ archive) =>
    pyodide.unpackArchive(await archive.arrayBuffer(), "zip", { extractDir: pyodide.FS.cwd() });
  await unpack(files["heatcalc.zip"]);
  pyodide.FS.writeFile("/indices.csv", new Uint8Array(await files["indices.csv"].arrayBuffer()));
  let readsSpreadsheets = false;
  const entry = pyodide.pyimport("heatcalc.web.entry");
  entry.warm_up();
  return async (/** @type {{files: {id: number, file: File}[]}} */ request) => {
    if (!readsSpreadsheets && request.files.some(({ file }) => /\.(xlsx?|zip)$/i.test(file.name))) {
      await unpack(await download(spreadsheets, cache, () => {}));
      pyodide.pyimport("sys").path_importer_cache.clear();
      readsSpreadsheets = true;
    }
    const stored = request.files.map(({ id, file }) => [file.name, `/letter-${id}`]);
    for (const { id, file } of request.files) {
      if (pyodide.FS.analyzePath(`/letter-${id}`).exists) continue;
      const start = await file
        .slice(0, MORE_THAN_THE_ENGINE_READS)
        .arrayBuffer()
        .catch(() => new ArrayBuffer(0));
      pyodide.FS.writeFile(`/letter-${id}`, new Uint8Array(start));
    }
    return JSON.parse(entry.respond(JSON.stringify({ ...request, files: stored })));
  };
}

async function serve() {
  const cache = await globalThis.caches?.open(`heatcalc ${FOLDER.pathname}`).catch(() => undefined);
  try {
    const respond = await start(cache);
    addEventListener("message", async ({ data }) => {
      try {
        postMessage({ update: await respond(data) });
      } catch (error) {
        postMessage({ broke: `${error}` });
      }
    });
    postMessage({ ready: true });
  } catch (error) {
    if (error instanceof WebAssembly.CompileError) await forgetAllBut(cache, []);
    postMessage({ failed: `${error}` });
  }
}

serve();
