/** Checks whether this browser can run Pyodide at all. The page asks, and so does each worker. */

import { trLater } from "../language/messages.js";
import { failure } from "./failures.js";

export const BROWSERS_NEEDED = trLater(
  "The page needs Chrome or Edge {chrome}, Firefox {firefox}, or Safari {safari} (iOS {safari}), or a later version.",
  OLDEST_BROWSERS,
);

/**
 * Returns the error for a browser that cannot run the engine.
 * @param {Wording} cause
 */
export function unsupported(cause) {
  const advice = trLater(
    "If your browser is newer, a setting such as Lockdown Mode may be the cause: allow this site there.",
  );
  return failure("Unsupported", cause, BROWSERS_NEEDED, advice);
}

/** Throws unless all that the engine needs is here. */
export function checkSupport() {
  if (typeof WebAssembly === "undefined") {
    throw unsupported(trLater("In this browser, WebAssembly is missing or turned off."));
  }
  const needed = {
    DecompressionStream: typeof DecompressionStream,
    FinalizationRegistry: typeof FinalizationRegistry,
    BigInt64Array: typeof BigInt64Array,
  };
  for (const [name, kind] of Object.entries(needed)) {
    if (kind === "undefined") throw unsupported(trLater("This browser lacks {name}.", { name }));
  }
  if (typeof document !== "undefined" && !hasModuleWorkers()) {
    throw unsupported(trLater("This browser lacks module workers."));
  }
}

function hasModuleWorkers() {
  // A browser that has them reads the option `type`. Throwing there keeps a worker from starting.
  const read = new Error();
  try {
    new Worker("", {
      /** @returns {never} */
      get type() {
        throw read;
      },
    }).terminate();
  } catch (error) {
    return error === read;
  }
  return false;
}
