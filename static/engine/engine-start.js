/** Starts Python with the engine imported: from a snapshot if there is a good one, else afresh. */

import { stageNamed } from "../language/messages.js";
import { ENGINE_ARCHIVE, fetchPython, startPython } from "./loader.js";
import { Snapshot } from "./snapshot.js";

/**
 * @param {Assets} assets
 * @param {import("./loader.js").Report} report
 * @returns {Promise<{pyodide: import("./loader.js").Pyodide, whenIdle?: () => void}>}
 */
export async function startEngine({ runtime, wasm, library, lock, engine }, report) {
  const assets = { runtime, wasm, library, lock, engine };
  // The one-file copy's worker has no origin, and so no storage.
  const snapshot = wasm.url ? new Snapshot(Object.values(assets)) : undefined;
  const [parts, recalled] = await Promise.all([fetchPython(assets, report), snapshot?.recall()]);
  const restored = recalled && (await restore(parts, recalled).catch(() => undefined));
  if (restored) {
    snapshot?.passed().catch(doWithout);
    return { pyodide: restored };
  }

  const pyodide = await startPython(parts, { _makeSnapshot: Boolean(snapshot) });
  report(stageNamed("Starting the engine"));
  pyodide.runPython(`
    import gc, sitecustomize, sys
    sitecustomize.put_off_the_rest_of_the_engine()
    sys.path.append("${ENGINE_ARCHIVE}")
    import serialcount.web.bridge, serialcount.views.estimate.page
    # What exists now lasts for good, so no later collection need look through it.
    gc.freeze()
  `);
  if (!snapshot) return { pyodide };
  try {
    const memory = /** @type {any} */ (pyodide).makeMemorySnapshot();
    return { pyodide, whenIdle: () => snapshot.keep(memory).catch(doWithout) };
  } catch {
    return { pyodide };
  }
}

/**
 * @param {import("./loader.js").Parts} parts
 * @param {Uint8Array} memory
 */
async function restore(parts, memory) {
  const pyodide = await startPython(parts, { _loadSnapshot: memory });
  // Otherwise every visit would draw the same class codes.
  pyodide.pyimport("random").seed();
  return pyodide;
}

/** With no snapshot, the next start is an ordinary one. */
function doWithout() {}
