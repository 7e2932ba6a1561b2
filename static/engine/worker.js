/** One script serves both workers: the engine's, and the one that runs the user's Python. */

import { consoleActions } from "./console-actions.js";
import { engineActions } from "./engine-actions.js";

/** @type {import("./loader.js").Report} */
const report = (stage, fraction) => postMessage({ stage, fraction });

/** @type {Record<string, (...values: any[]) => unknown>} */
const actions = {
  ...engineActions(report),
  ...consoleActions(report, (printed) => postMessage({ printed })),
};

let queue = Promise.resolve();

self.onmessage = ({ data: { id, action, values } }) => {
  queue = queue.then(async () => {
    try {
      postMessage({ id, result: await actions[action](...values) });
    } catch (error) {
      const lines = String(/** @type {Error} */ (error).message ?? error)
        .trim()
        .split("\n");
      postMessage({ id, failure: lines.at(-1) });
    }
  });
};
