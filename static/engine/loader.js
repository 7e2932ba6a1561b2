/** Starts Pyodide from assets that this code has fetched and checked itself. */

import { stageNamed, trLater } from "../language/messages.js";
import { contents, scriptUrl, whyNot } from "./contents.js";
import { checkSupport, unsupported } from "./support.js";
import { isWebKit, refuseWasmGc } from "./webkit.js";

/** @typedef {import("pyodide").PyodideAPI} Pyodide */
/** @typedef {(stage: string, fraction?: number) => void} Report */
/** @typedef {Awaited<ReturnType<typeof fetchPython>>} Parts */

// Never contacted: requests for it are answered below.
const HOME = "https://serialcount.invalid/";
export const ENGINE_ARCHIVE = "/lib/engine.zip";

/**
 * @param {{runtime: Asset, wasm: Asset, library: Asset, lock: Asset, engine: Asset}} assets
 * @param {Report} report
 */
export async function fetchPython(assets, report) {
  checkSupport();
  if (isWebKit()) refuseWasmGc();
  const wanted = [assets.wasm, assets.library, assets.lock, assets.engine];
  report(stageNamed("Loading Python"), 0);
  const [wasm, ...others] = downloads(wanted, stageNamed("Loading Python"), report);
  const [module, runtime, [library, lock, engine]] = await Promise.all([
    wasm.then(compile),
    importRuntime(assets.runtime),
    Promise.all(others),
  ]);
  report(stageNamed("Starting Python"));
  return { module, runtime, library, lock, engine };
}

/**
 * Compiles Python's WebAssembly. Pyodide itself would only log a failure, and then wait for ever.
 * @param {Uint8Array<ArrayBuffer>} wasm It has passed gzip's check, so any fault is the browser's.
 */
function compile(wasm) {
  return WebAssembly.compile(wasm).catch(() => {
    throw unsupported(trLater("This browser would not compile Python's WebAssembly."));
  });
}

/**
 * @param {Parts} parts
 * @param {object} options For loadPyodide.
 * @returns {Promise<Pyodide>}
 */
export async function startPython({ module, runtime, library, lock, engine }, options) {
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
    const loading = runtime.loadPyodide({
      indexURL: HOME,
      packageBaseUrl: HOME,
      lockFileContents: new TextDecoder().decode(lock),
      createPyodideModule: runtime.createPyodideModule,
      ...options,
    });
    const pyodide = await Promise.race([loading, failure]);
    pyodide.FS.writeFile(ENGINE_ARCHIVE, engine);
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
  return import(await scriptUrl(asset)).catch(() => whyNot(asset));
}

/**
 * Returns a promise of each asset's bytes, with one report of progress for them all.
 * @param {Asset[]} assets
 * @param {string} stage
 * @param {Report} report
 */
export function downloads(assets, stage, report) {
  const total = assets.reduce((sum, asset) => sum + asset.size, 0);
  let done = 0;
  let reported = performance.now();
  /** @param {number} bytes */
  const received = (bytes) => {
    done += bytes;
    if (performance.now() - reported > 400) {
      reported = performance.now();
      report(stage, done / total);
    }
  };
  return assets.map((asset) => contents(asset, received));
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
