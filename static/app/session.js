/**
 * The page's state: one draft, and the reply to it. Edits come in here, the latest one goes to
 * Python, and its reply goes to the view. Fires "draft", "reply" and "busy".
 */

import { build } from "../engine/assets.js";
import { drawBlocks } from "../views/blocks.js";
import { button, one } from "../views/dom.js";
import { draw } from "../views/view.js";
import { Address, glimpse, remembered } from "./address.js";
import { changed, ownerOf, remedied } from "./drafts.js";
import { HeldFile, LONGEST_TYPED } from "./held-file.js";
import { Views } from "./views.js";

export class Session extends EventTarget {
  /** @type {Draft} */
  draft = {};
  /** @type {Reply | null} The reply to `draft`, once there is one. */
  reply = null;
  busy = false;

  #engine;
  #views = new Views((changes) => this.edit(changes));
  #address = new Address();
  /** @type {Map<string, Draft>} */
  #otherDrafts = new Map();
  /** @type {HeldFile | null} */
  #file = null;
  /** @type {{link: string, edits: Draft} | null} A link that Python has yet to read. */
  #pending = null;
  #revision = 0;
  #cancelled = -1;
  #working = false;
  /** Whether the next link written is a new step in the history, and whether it is a whole one. */
  #step = false;
  #whole = true;

  /** @param {import("../engine/client.js").Engine} engine */
  constructor(engine) {
    super();
    this.#engine = engine;
    engine.addEventListener("change", () => {
      if (engine.state === "failed" && !this.reply)
        this.#view.blank("No answer: Python is not running.");
    });
  }

  get viewName() {
    return this.draft.view ?? "estimate";
  }

  get #view() {
    return this.#views.named(this.viewName);
  }

  /** Shows what the address bar holds, at the start and after Back or Forward. */
  followAddress() {
    const link = location.hash.slice(1);
    const kept = history.state;
    this.#step = false;
    if (!link || link === build.opening.reply.link) {
      this.#take(build.opening.draft);
      this.#accept(build.opening.reply);
    } else if (kept?.file && kept.file.id === this.#file?.mention.id) {
      this.#take(kept);
    } else {
      this.#await(location.hash, {});
    }
    this.#work();
  }

  /**
   * A change typed into the form, which already shows it.
   * @param {Draft} changes
   */
  edit(changes) {
    if (this.#pending) Object.assign(this.#pending.edits, changes);
    this.#step = true;
    this.#setDraft(changed(this.draft, changes));
    this.#work();
  }

  /** Leaving a field ends a step in the history. */
  finishStep() {
    if (this.reply && !this.reply.error) this.#address.finish();
  }

  /** @param {Draft} changes */
  apply(changes) {
    this.replace(remedied(this.draft, changes));
  }

  /** @param {Draft} draft */
  replace(draft) {
    this.finishStep();
    this.#step = this.#whole = true;
    this.#take(draft);
    this.#work();
  }

  /** @param {string} view */
  go(view) {
    const same = ownerOf(view) === ownerOf(this.viewName);
    const draft = this.#otherDrafts.get(ownerOf(view));
    const link = same ? this.#pending?.link : !draft && remembered(ownerOf(view));
    const edits = { ...(same && this.#pending?.edits), view };
    this.replace({ ...(draft ?? build.starts[ownerOf(view)]), view });
    if (link) this.#await(link, edits);
  }

  /** A disclosure was opened or closed. The answer stands, but a panel may now be due. */
  toggled() {
    const { opened } = this.#view;
    if (this.viewName === "method" || String(opened) === String(this.draft.open ?? [])) return;
    this.draft = { ...this.draft, open: opened };
    if (this.#pending) this.#pending.edits.open = opened;
    this.#revision++;
    this.#work();
  }

  /**
   * @param {File} file
   * @param {Draft} cleared The changes that remove the data it replaces.
   */
  openFile(file, cleared) {
    const current = this.#otherDrafts.get("estimate") ?? {};
    this.replace(
      changed(current, { ...cleared, view: null, file: { ...this.#hold(file), unopened: true } }),
    );
  }

  /**
   * @param {string} link
   * @returns {Promise<Problem | null>}
   */
  async openPastedLink(link) {
    const { draft, error = null } = await this.#engine.ask("open_link", { link });
    if (draft) this.replace(draft);
    return error;
  }

  /**
   * @param {string} kind
   * @returns {Promise<{text: string, error: Problem | null}>}
   */
  async export(kind) {
    await this.#supply();
    return this.#engine.ask("export", { draft: this.draft, kind });
  }

  retry() {
    this.#engine.start();
    this.#setDraft(this.draft);
    this.#work();
  }

  /** Python cannot be interrupted without special headers, so its worker is replaced. */
  cancel() {
    this.#cancelled = this.#revision;
    this.#engine.start();
    this.reply = null;
    this.#view.blank(
      "Cancelled. ",
      button("Work it out again", () => this.edit({}), "plain"),
    );
  }

  /** @param {File} file */
  #hold(file) {
    this.#file = new HeldFile(file);
    return this.#file.mention;
  }

  /**
   * Shows the little that is plain in a link, until Python has read it.
   * @param {string} link
   * @param {Draft} edits
   */
  #await(link, edits) {
    this.#take({ ...glimpse(link), ...edits });
    this.#otherDrafts.delete(ownerOf(this.viewName));
    this.#pending = { link, edits };
    this.#view.blank("Opening the link…");
  }

  /**
   * Makes a draft the current one, and fills the form from it.
   * @param {Draft} draft
   */
  #take(draft) {
    this.#pending = null;
    const long = draft.serials?.length > LONGEST_TYPED;
    const file = long && this.#hold(new File([draft.serials], "A long list"));
    const taken = long ? changed(draft, { serials: null, file }) : draft;
    this.#views.show(taken);
    this.#setDraft(taken);
  }

  /** @param {Draft} draft */
  #setDraft(draft) {
    this.draft = draft;
    this.#otherDrafts.set(ownerOf(draft.view), draft);
    this.reply = null;
    this.#revision++;
    drawBlocks(one("#trouble"), []);
    if (this.#engine.state === "loading")
      this.#view.blank("The answer will be here once Python has started.");
    if (this.#engine.state === "failed") this.#view.blank("No answer: Python is not running.");
    this.#view.outdate();
    this.dispatchEvent(new Event("draft"));
  }

  /** @param {Reply} reply */
  #accept(reply) {
    this.reply = reply;
    this.#view.show(reply);
    // In a game, Back leaves the game rather than take a move back.
    const move =
      "noUndo" in this.#view.root.dataset && glimpse(location.hash).view === this.viewName;
    const how = { step: this.#step && !move, answered: !reply.error };
    this.#address.show(reply.link, this.draft, how);
    if (reply.linkable) remembered(ownerOf(this.viewName), reply.link);
    if (this.#whole) this.#address.finish();
    this.#step = this.#whole = false;
    this.dispatchEvent(new Event("reply"));
  }

  /** @param {boolean} busy */
  #setBusy(busy) {
    this.busy = busy;
    document.documentElement.toggleAttribute("data-busy", busy);
    this.dispatchEvent(new Event("busy"));
  }

  async #work() {
    this.#setBusy(true);
    if (this.#working) return;
    this.#working = true;
    for (let done = -1; done !== this.#revision && this.#cancelled !== this.#revision; ) {
      done = this.#revision;
      try {
        await this.#answer(() => done === this.#revision);
      } catch (error) {
        // The engine reports its own failures; anything else is a fault in the page.
        if (this.#engine.state === "ready") reportError(error);
      }
    }
    this.#working = false;
    this.#setBusy(false);
  }

  /** @param {() => boolean} current Whether no newer edit has come. */
  async #answer(current) {
    if (this.#pending) return this.#readLink(this.#pending);
    await this.#supply();
    if (this.draft.file?.unopened) return this.#readFile(this.draft.file);
    if (!current()) return;
    const { draft } = this;
    const reply = await this.#engine.ask("show", { draft });
    if (!current()) return;
    this.#accept(reply);
    for (const node of this.#view.duePanels(reply.panels)) {
      const { blocks, error } = await this.#engine.ask("panel", {
        draft,
        name: node.dataset.panel,
      });
      if (!current()) return;
      draw(node, blocks ?? [{ type: "problem", ...error }]);
    }
  }

  /** Gives the engine what the draft needs beyond its text. */
  async #supply() {
    if (ownerOf(this.viewName) !== "estimate") await this.#engine.load("lessons");
    const file = this.#file;
    if (file && this.draft.file) await this.#engine.hold(file.mention.id, await file.data);
  }

  /** @param {{link: string}} pending */
  async #readLink({ link }) {
    const { draft, error } = await this.#engine.ask("open_link", { link });
    if (this.#pending?.link !== link) return;
    const { edits } = this.#pending;
    this.#whole = true;
    // A link that names only a view opens it as its tab would.
    const bare = draft?.view && Object.keys(draft).length === 1 && !link.includes("&end=");
    if (draft)
      return this.#take(
        changed({ ...(bare && build.starts[ownerOf(draft.view)]), ...draft }, edits),
      );
    // What could be glimpsed of a broken link must not pass for its scenario.
    this.#take(edits);
    this.#cancelled = Object.keys(edits).length ? -1 : this.#revision;
    this.#address.finish();
    this.#view.blank("No answer: the link could not be opened.");
    drawBlocks(one("#trouble"), [{ type: "problem", ...error }]);
  }

  /** @param {{id: string, name: string}} file */
  async #readFile({ id, name }) {
    const { draft } = await this.#engine.ask("open_file", { id });
    if (this.draft.file?.id !== id) return;
    // A scenario that is wrong stays a file, and the reader says what is wrong with it.
    this.#take(draft ?? { ...this.draft, file: { id, name } });
  }
}
