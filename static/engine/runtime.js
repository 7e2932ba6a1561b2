/** Pyodide's own JavaScript, apart from the worker so that downloads start while this is parsed. */

export { loadPyodide, version } from "pyodide";
export { default as createPyodideModule } from "pyodide/pyodide.asm.mjs";
