/**
 * The page's side of the service worker. It speaks only to its own registration, since a copy of
 * the app on a parent path may control this page too.
 */

import { build } from "../engine/assets.js";
import { trLater } from "../language/messages.js";

/** @typedef {import("./service-worker.js").Questions} Questions */
/**
 * @typedef {object} Listener
 * @property {() => void} saving
 * @property {() => void} saved
 * @property {(problem: Wording) => void} unsaved
 * @property {(reload: () => void) => void} updateReady
 * @property {(problem: Wording, useOnline: () => void) => void} updateFailed
 */

export class SavedCopy {
  #scope = new URL(".", location.href).href;
  #workers;
  #tell;
  /** @type {ServiceWorkerRegistration | undefined} */
  #registration;
  #reviews = 0;
  #reloading = false;
  /** Whether another worker has taken over since this page was loaded. */
  #replaced = false;

  /**
   * @param {ServiceWorkerContainer} workers
   * @param {Listener} tell
   */
  constructor(workers, tell) {
    this.#workers = workers;
    this.#tell = tell;
    workers.addEventListener("message", ({ data }) => {
      if (data?.scope !== this.#scope) return;
      // The worker of an earlier release sends plain English.
      this.#installFailed(data.wording ?? [{ message: `${data.problem}.`, values: {} }]);
    });
    workers.addEventListener("controllerchange", () => {
      if (!workers.controller?.scriptURL.startsWith(`${this.#scope}service-worker.js`)) return;
      if (this.#reloading) return location.reload();
      this.#replaced = true;
      this.#review();
    });
    if (!workers.controller) this.#followHardRefresh();
  }

  /** Keeps reloads on a new release that a hard refresh found by bypassing the worker. */
  async #followHardRefresh() {
    const active = await this.#active();
    if (active && (await ask(active, "name")) !== build.release) ask(active, "preferNetwork");
  }

  async #active() {
    const registration = await this.#workers.getRegistration().catch(() => undefined);
    return registration?.scope === this.#scope ? registration.active : null;
  }

  /** Looks at what is really saved, and saves the rest. */
  async check() {
    // Another app may have removed the registration. If it is there, this changes nothing.
    const registration = await this.#workers
      .register("service-worker.js", { updateViaCache: "none" })
      .catch(() => undefined);
    if (!registration)
      return this.#tell.unsaved(trLater("The script that saves it was blocked or missing."));
    this.#registration = registration;
    registration.onupdatefound = () => this.#follow(registration.installing);
    this.#follow(registration.installing ?? registration.waiting ?? registration.active);
    await this.#review();
  }

  async lookForUpdate() {
    // With no network there is simply no update.
    if (this.#registration?.active) await this.#registration.update().catch(() => {});
  }

  /** @param {ServiceWorker | null} worker */
  #follow(worker) {
    if (worker) worker.onstatechange = () => worker.state === "redundant" || this.#review();
  }

  async #review() {
    const review = ++this.#reviews;
    const { installing, waiting, active } = this.#registration ?? {};
    if (waiting && active && !installing) this.#offer(waiting);
    if (active?.state !== "activated") return installing && this.#tell.saving();
    if ((await ask(active, "name")) !== build.release) {
      if (this.#replaced) this.#tell.updateReady(() => this.#update());
      return;
    }
    let whole = await ask(active, "isWhole");
    let problem;
    if (!whole) {
      this.#tell.saving();
      problem = await ask(active, "fill");
      whole = await ask(active, "isWhole");
    }
    if (review !== this.#reviews) return;
    if (whole) this.#tell.saved();
    else this.#tell.unsaved(problem ?? trLater("Something deleted it again."));
  }

  /** @param {ServiceWorker} waiting */
  async #offer(waiting) {
    // This page is already that release, so there is nothing to offer.
    if ((await ask(waiting, "name")) === build.release) return ask(waiting, "take over");
    this.#tell.updateReady(() => this.#update());
  }

  #update() {
    const waiting = this.#registration?.waiting;
    // Another tab may have let it take over already.
    if (!waiting) return location.reload();
    this.#reloading = true;
    ask(waiting, "take over");
  }

  /** @param {Wording} problem */
  async #installFailed(problem) {
    const active = await this.#active();
    if (!active || (await ask(active, "name")) !== build.release) {
      return this.#tell.unsaved(problem);
    }
    this.#tell.updateFailed(problem, async () => {
      await ask(active, "preferNetwork");
      location.reload();
    });
  }
}

/**
 * @template {keyof Questions} Name
 * @param {ServiceWorker} worker
 * @param {Name} question
 * @returns {Promise<Awaited<ReturnType<Questions[Name]>>>}
 */
function ask(worker, question) {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }) => resolve(data);
    worker.postMessage(question, [port2]);
  });
}
