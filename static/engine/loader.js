/** Starts Pyodide from assets that this code has fetched and checked itself. */

import { contents, scriptUrl } from "./contents.js";

/** @typedef {import("pyodide").PyodideAPI} Pyodide */
/** @typedef {(stage: string, fraction?: number) => void} Report */

// Never contacted: requests for it are answered below.
const HOME = "https://serialcount.invalid/";

/**
 * @param {{runtime: Asset, wasm: Asset, library: Asset, lock: Asset, engine: Asset}} assets
 * @param {Report} report
 * @param {(version: string) => string} [packagesAt]
 * @returns {Promise<Pyodide>}
 */
export async function startPython(assets, report, packagesAt = () => HOME) {
  const wanted = [assets.wasm, assets.library, assets.lock, assets.engine];
  report("Loading Python", 0);
  const [[wasm, library, lock, engine], { loadPyodide, createPyodideModule, version }] =
    await Promise.all([download(wanted, "Loading Python", report), importRuntime(assets.runtime)]);
  report("Starting Python");
  // Pyodide only logs a module that fails to compile, and then waits for ever.
  const module = await WebAssembly.compile(wasm);
  const { fetch } = self;
  const { instantiateStreaming } = WebAssembly;
  try {
    /** @type {Promise<never>} */
    const failure = new Promise((_, reject) => {
      WebAssembly.instantiateStreaming = async (_source, imports) => {
        const instance = WebAssembly.instantiate(module, imports);
        instance.catch(reject);
        return { module, instance: await instance };
      };
    });
    self.fetch = async (url) => new Response(String(url).endsWith(".zip") ? library : null);
    const loading = loadPyodide({
      indexURL: HOME,
      packageBaseUrl: packagesAt(version),
      lockFileContents: new TextDecoder().decode(lock),
      createPyodideModule,
    });
    const pyodide = await Promise.race([loading, failure]);
    pyodide.FS.writeFile("/lib/engine.zip", engine);
    pyodide.pyimport("sys").path.append("/lib/engine.zip");
    return pyodide;
  } finally {
    self.fetch = fetch;
    WebAssembly.instantiateStreaming = instantiateStreaming;
  }
}

/**
 * @param {Asset} asset
 * @returns {Promise<typeof import("./runtime.js")>}
 */
async function importRuntime(asset) {
  // Fetching it first replaces a bad copy in the browser's cache.
  if (asset.fresh) await contents(asset);
  return import(await scriptUrl(asset)).catch(() => {
    throw new Error(`The file ${asset.name} did not load: it is missing, blocked or damaged.`);
  });
}

/**
 * @param {Asset[]} assets
 * @param {string} stage
 * @param {Report} report
 */
export function download(assets, stage, report) {
  const total = assets.reduce((sum, asset) => sum + asset.size, 0);
  let done = 0;
  let reported = -Infinity;
  /** @param {number} bytes */
  const received = (bytes) => {
    done += bytes;
    if (performance.now() - reported > 150) {
      reported = performance.now();
      report(stage, done / total);
    }
  };
  return Promise.all(assets.map((asset) => contents(asset, received)));
}

/**
 * @param {Pyodide} pyodide
 * @param {Uint8Array} wheel
 */
export function unpackWheel(pyodide, wheel) {
  const extractDir = pyodide.pyimport("site").getsitepackages()[0];
  pyodide.unpackArchive(wheel, "zip", { extractDir });
  pyodide.pyimport("importlib").invalidate_caches();
}
