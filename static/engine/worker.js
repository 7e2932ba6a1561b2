/** One script serves both workers: the engine's, and the one that runs the user's Python. */

import { engineActions } from "./engine-actions.js";
import { pythonPanelActions } from "./python-panel-actions.js";

/** @type {import("./loader.js").Report} */
const report = (stage, fraction) => postMessage({ stage, fraction });

/** @typedef {typeof actions} WorkerActions */
const actions = {
  ...engineActions(report),
  ...pythonPanelActions(report, (printed) => postMessage({ printed })),
};

let queue = Promise.resolve();

self.onmessage = ({ data: { id, action, values } }) => {
  queue = queue.then(async () => {
    try {
      /** @type {(...values: any[]) => unknown} */
      const act = actions[/** @type {keyof WorkerActions} */ (action)];
      postMessage({ id, result: await act(...values) });
    } catch (error) {
      const failure = /** @type {Error & {wording?: Wording}} */ (error);
      const { name = "Error", message = String(error), wording } = failure;
      postMessage({ id, failure: { name, message: message.trim().split("\n").at(-1), wording } });
    }
  });
};
