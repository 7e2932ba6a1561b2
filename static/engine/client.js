import { stageNamed, trLater } from "../language/messages.js";
import { locate } from "./assets.js";
import { Channel } from "./channel.js";
import { failure, isNotLoaded, Stopped } from "./failures.js";

/** @typedef {import("./worker.js").WorkerActions} WorkerActions */

// A worker that the browser has killed sends no event, so silence is the only sign.
const PATIENCE_MS = 15_000;

const LOADING = stageNamed("Loading Python");

const EXTRAS = {
  workbooks: ["stdlib", "micropip", "et_xmlfile", "openpyxl"],
  moreViews: ["more_views"],
};

/** The Python engine, as the page sees it. Fires "change" when its state or stage changes. */
export class Engine extends EventTarget {
  /** @type {"loading" | "ready" | "failed"} */
  state = "loading";
  stage = LOADING;
  /** @type {number | undefined} */
  fraction;
  failure = new Error();

  /** @type {Channel | undefined} */
  #channel;
  /** @type {Promise<unknown>} */
  #started = Promise.resolve();
  #running = false;
  #silent = false;
  /** Whether to bypass the browser's cache, which after a failure may hold a bad copy of a file. */
  #fresh = false;
  #watchdog = 0;
  /** The extras that the current worker already has. */
  #given = new Set();
  /** The id of the one file that the worker has. */
  #heldFile = "";
  /** The code of the language that the worker answers in, or "" for English. */
  #language = "";

  /** Starts a new worker, and ends whatever the last one was doing. */
  start() {
    this.#channel?.end();
    this.#fresh ||= this.state === "failed";
    this.#running = this.#silent = false;
    this.#given.clear();
    this.#heldFile = this.#language = "";
    this.#set("loading", LOADING);
    const channel = new Channel(({ stage, fraction }) => this.#heard(stage, fraction));
    this.#channel = channel;
    this.#started = this.#locate(["runtime", "wasm", "library", "lock", "engine"]).then(
      async (assets) => {
        await this.#call(channel, "startEngine", assets);
        this.#running = true;
        this.#set("ready");
      },
    );
    // The failure is in `state`, and each later call rejects with it.
    this.#started.catch(() => {});
  }

  /**
   * @template {keyof Actions} Name
   * @param {Name} action
   * @param {Actions[Name]["request"]} argument
   * @returns {Promise<Actions[Name]["reply"] | Refused>}
   */
  async ask(action, argument) {
    return JSON.parse(await this.#whenStarted("handle", JSON.stringify([action, argument])));
  }

  /** @param {keyof typeof EXTRAS} name */
  async load(name) {
    if (this.#given.has(name)) return;
    await this.#whenStarted(name, await this.#locate(EXTRAS[name]));
    this.#given.add(name);
  }

  /** @param {string} code Empty for English. */
  async useLanguage(code) {
    if (this.#language === code) return;
    const [catalogue] = Object.values(await this.#locate(code ? [`engine-${code}`] : []));
    await this.#whenStarted("useLanguage", catalogue);
    this.#language = code;
  }

  /**
   * @param {string} id
   * @param {ArrayBuffer} data
   */
  async hold(id, data) {
    if (this.#heldFile === id) return;
    const [first, second, third] = new Uint8Array(data);
    if (first === 0x50 && second === 0x4b && third === 3) await this.load("workbooks");
    await this.#whenStarted("hold", id, data);
    this.#heldFile = id;
  }

  /** @param {string[]} names */
  async #locate(names) {
    const assets = await locate(names);
    for (const asset of Object.values(assets)) asset.fresh = this.#fresh;
    return assets;
  }

  /**
   * @template {keyof WorkerActions} Name
   * @param {Name} action
   * @param {Parameters<WorkerActions[Name]>} values
   */
  async #whenStarted(action, ...values) {
    const channel = /** @type {Channel} */ (this.#channel);
    await this.#started;
    return this.#call(channel, action, ...values);
  }

  /**
   * @template {keyof WorkerActions} Name
   * @param {Channel} channel
   * @param {Name} action
   * @param {Parameters<WorkerActions[Name]>} values
   */
  async #call(channel, action, ...values) {
    const result = channel.call(action, ...values);
    this.#watch();
    try {
      return await result;
    } catch (error) {
      if (this.#running && isNotLoaded(error)) this.#fresh = true;
      else if (!(error instanceof Stopped)) this.#fail(/** @type {Error} */ (error));
      throw error;
    }
  }

  /**
   * @param {string} [stage]
   * @param {number} [fraction]
   */
  #heard(stage = "", fraction = undefined) {
    this.#watch();
    // A slow device may only have seemed dead.
    const state = this.#silent ? (this.#running ? "ready" : "loading") : this.state;
    this.#silent = false;
    this.#set(state, stage, fraction);
  }

  #watch() {
    clearTimeout(this.#watchdog);
    if (!this.#channel?.busy) return;
    this.#watchdog = window.setTimeout(() => {
      this.#fail(failure("Error", trLater("Python has stopped answering.")));
      this.#silent = true;
    }, PATIENCE_MS);
  }

  /** @param {Error} error */
  #fail(error) {
    clearTimeout(this.#watchdog);
    this.failure = error;
    this.#set("failed");
  }

  /**
   * @param {Engine["state"]} state
   * @param {string} [stage]
   * @param {number} [fraction]
   */
  #set(state, stage = "", fraction = undefined) {
    Object.assign(this, { state, stage, fraction });
    document.documentElement.dataset.engine = state;
    this.dispatchEvent(new Event("change"));
  }
}
