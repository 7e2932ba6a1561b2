/** The address bar and the history. */

import { build } from "../engine/assets.js";
import { ownerOf, toStored } from "./drafts.js";
import { remember } from "./tab-memory.js";

// A pause this long ends one scenario, so that Back does not step through keystrokes.
const PAUSE_MS = 1500;
// Browsers limit how often the history may change, so a quick answer is worth waiting for.
const QUICK_MS = 300;

const onThisDevice =
  location.protocol === "file:" || ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);

export function isShareable() {
  return !onThisDevice || Boolean(build.publicUrl);
}

/**
 * Returns the address to give to others. A path on this disk is of no use to them, and is private.
 * @param {string} link
 */
export function addressOf(link) {
  const here = location.protocol === "file:" ? "serialcount.html" : location.href.split("#")[0];
  return `${(onThisDevice && build.publicUrl) || here}#${link}`;
}

export class Address {
  /** Whether the current entry is a finished scenario, which the next edit must not overwrite. */
  #finished = false;
  /** Whether the current entry has no answer. Its link then says little of what was typed. */
  #unanswered = false;
  #timer = 0;
  /** @type {Kept | null} An edit that is in no entry yet. */
  #unsaved = null;
  #next = { step: false, whole: true };
  /** In a game, Back leaves the game rather than take a move back. */
  #isGame = false;

  /** Makes the next edit a new step, so that Back returns to what is there now. */
  finish() {
    this.save();
    this.#finished = true;
  }

  /** Takes up an entry that the browser has moved to. */
  arrive() {
    clearTimeout(this.#timer);
    this.#unsaved = null;
    this.#unanswered = false;
    this.#next.step = false;
  }

  /**
   * Puts an edit in the history, unless its answer does so first.
   * @param {Kept} kept
   */
  keepSoon(kept) {
    clearTimeout(this.#timer);
    this.#unsaved = kept;
    this.#timer = window.setTimeout(() => this.save(), QUICK_MS);
  }

  /** Puts an unanswered edit in the history now. Only Python makes links, so the old one stays. */
  save() {
    if (!this.#unsaved) return;
    const step = this.#isStep(this.#unsaved);
    this.#show(location.hash.slice(1), this.#unsaved, { step, answered: false });
  }

  /**
   * Returns whether this draft is a new step in the history, which a move in a game is not.
   * @param {Kept} draft
   */
  #isStep({ view }) {
    return this.#next.step && !(this.#isGame && previewOf(location.hash).view === view);
  }

  /**
   * Says of the next reply whether it is a new step in the history, and whether a whole one.
   * @param {{step?: boolean, whole?: boolean}} next
   */
  expect(next) {
    Object.assign(this.#next, next);
  }

  /**
   * @param {Reply} reply
   * @param {Draft} draft
   * @param {boolean} isGame
   */
  record({ link, linkable, error }, draft, isGame) {
    this.#isGame = isGame;
    this.#show(link, draft, { step: this.#isStep(draft), answered: !error });
    remember(ownerOf(draft.view), linkable ? link : null, draft);
    if (this.#next.whole) this.finish();
    this.#next = { step: false, whole: false };
  }

  /**
   * @param {string} link
   * @param {Kept} draft Kept with the entry, as a link holds only the data in use.
   * @param {{step: boolean, answered: boolean}} how
   */
  #show(link, draft, { step, answered }) {
    clearTimeout(this.#timer);
    this.#unsaved = null;
    const stored = toStored(draft);
    const differs =
      this.#unanswered || !answered
        ? JSON.stringify(stored) !== JSON.stringify(history.state)
        : location.hash !== `#${link}`;
    const push = step && this.#finished && differs;
    try {
      history[push ? "pushState" : "replaceState"](stored, "", `#${link}`);
    } catch {
      // Safari refuses more than a hundred changes in quick succession.
      this.#timer = window.setTimeout(() => this.#show(link, draft, { step, answered }), PAUSE_MS);
      return;
    }
    this.#unanswered = !answered;
    if (push) this.#finished = false;
    if (answered) this.#timer = window.setTimeout(() => this.finish(), PAUSE_MS);
  }
}

/**
 * Returns enough of a link to show the right view while Python, which reads all of it, loads.
 * @param {string} link
 * @returns {Draft}
 */
export function previewOf(link) {
  const keys = new URLSearchParams(link.replace(/^#/, "").replace(/&(amp|#0*38);/g, "&"));
  const view = keys.get("view") ?? (keys.has("join") ? "student" : "");
  const known = document.querySelector(`[data-view="${CSS.escape(view)}"]`);
  const serials = keys.get("serials")?.replace(/,(?=\d)/g, ", ");
  return {
    ...(known && { view }),
    ...(serials && { serials }),
    ...(keys.has("chapter") && { chapter: keys.get("chapter") ?? "" }),
    ...(keys.has("embed") && { embed: true }),
  };
}
