import { stageNamed } from "../language/messages.js";
import { downloads, ENGINE_ARCHIVE, fetchPython, startPython, unpackWheel } from "./loader.js";

/**
 * @param {import("./loader.js").Report} report
 * @param {(text: string) => void} print
 */
export function pythonPanelActions(report, print) {
  /** @type {import("./loader.js").Pyodide} */
  let pyodide;

  return {
    /** @param {Assets} assets */
    async startPythonPanel({ runtime, wasm, stdlib, packages, source, micropip }) {
      const assets = { runtime, wasm, library: stdlib, lock: packages, engine: source };
      const parts = await fetchPython(assets, report);
      // Where Pyodide keeps its compiled packages. Only the user's own micropip.install goes there.
      const packageBaseUrl = `https://cdn.jsdelivr.net/pyodide/v${parts.runtime.version}/full/`;
      pyodide = await startPython(parts, { packageBaseUrl });
      pyodide.pyimport("sys").path.append(ENGINE_ARCHIVE);
      raisePackageFailures(pyodide);
      unpackWheel(pyodide, await downloads([micropip], stageNamed("Loading micropip"), report)[0]);
    },

    /**
     * @param {string} code
     * @param {string} scenario
     */
    run: (code, scenario) =>
      pyodide.pyimport("serialcount.web.python_panel").run(code, scenario, print, navigator.onLine),
  };
}

/**
 * Makes loadPackage throw, as it only logs a failure and micropip leaves compiled packages to it.
 * @param {import("./loader.js").Pyodide} pyodide
 */
function raisePackageFailures(pyodide) {
  const { loadPackage } = pyodide;
  pyodide.loadPackage = async (names, options) => {
    /** @type {string[]} */
    const errors = [];
    const errorCallback = (/** @type {string} */ message) => void errors.push(message);
    const loaded = await loadPackage(names, { ...options, errorCallback });
    if (errors.length) throw new Error(errors.join(" "));
    return loaded;
  };
}
