import { trLater } from "../language/messages.js";
import { newWorker } from "./assets.js";
import { failure, Stopped } from "./failures.js";

/** @typedef {import("./worker.js").WorkerActions} WorkerActions */

/** Makes calls into one worker, and returns their results as promises. */
export class Channel {
  /** @type {Map<number, {resolve: (result: any) => void, reject: (error: Error) => void}>} */
  #waiting = new Map();
  #calls = 0;
  /** @type {Error | undefined} */
  #ended;
  #worker;

  /** @param {(message: WorkerMessage) => void} heard */
  constructor(heard) {
    this.#worker = newWorker().then((worker) => {
      worker.onmessage = ({ data }) => {
        if (this.#ended) return;
        const call = this.#waiting.get(data.id);
        this.#waiting.delete(data.id);
        heard(data);
        if ("failure" in data) call?.reject(Object.assign(new Error(), data.failure));
        else call?.resolve(data.result);
      };
      worker.onerror = ({ message }) => {
        const cause = message
          ? trLater("The script that runs Python stopped: {message}.", { message })
          : trLater(
              "The script that runs Python did not load: it was blocked, or the site has been updated since this page was opened.",
            );
        this.end(failure("Error", cause));
      };
      return worker;
    });
    this.#worker.catch((error) => this.end(error));
  }

  get busy() {
    return this.#waiting.size > 0;
  }

  /**
   * @template {keyof WorkerActions} Name
   * @param {Name} action
   * @param {Parameters<WorkerActions[Name]>} values
   * @returns {Promise<ReturnType<WorkerActions[Name]>>}
   */
  call(action, ...values) {
    if (this.#ended) return Promise.reject(this.#ended);
    const id = this.#calls++;
    this.#worker.then((worker) => worker.postMessage({ id, action, values }), ignore);
    return new Promise((resolve, reject) => this.#waiting.set(id, { resolve, reject }));
  }

  /** @param {Error} [reason] */
  end(reason = new Stopped()) {
    this.#ended ??= reason;
    this.#worker.then((worker) => worker.terminate(), ignore);
    for (const { reject } of this.#waiting.values()) reject(reason);
    this.#waiting.clear();
  }
}

/** The constructor has already turned a failed start into failed calls. */
function ignore() {}
