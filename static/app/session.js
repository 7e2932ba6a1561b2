/**
 * Turns what the user does into a draft, and shows Python's reply to it.
 * Fires "draft", "reply" and "busy".
 */

import { build } from "../engine/assets.js";
import { isNotLoaded, Stopped } from "../engine/failures.js";
import { language } from "../language/language.js";
import { inWords, tr, trLater } from "../language/messages.js";
import { drawBlocks } from "../views/blocks.js";
import { button, one } from "../views/dom.js";
import { clearFault, showFault } from "../views/faults.js";
import { draw } from "../views/view.js";
import { Address, previewOf } from "./address.js";
import { DraftStore } from "./draft-store.js";
import { changed, fromStored, ownerOf, remedied } from "./drafts.js";
import { ExampleSettings } from "./example-settings.js";
import { openingIn } from "./opening.js";
import { PendingLink } from "./pending-link.js";
import { RequestLoop } from "./request-loop.js";
import { Requests } from "./requests.js";
import { leave, leftBeforeReload, remembered } from "./tab-memory.js";
import { Views } from "./views.js";

const NOT_RUNNING = trLater("No answer: Python is not running.");

export class Session extends EventTarget {
  /** @type {Reply | null} The reply to `draft`, once there is one. */
  reply = null;
  busy = false;
  requests;

  #engine;
  #drafts = new DraftStore();
  #views = new Views((changes) => this.edit(changes));
  #address = new Address();
  #exampleSettings = new ExampleSettings();
  #loop = new RequestLoop(
    (isCurrent) => this.#answer(isCurrent).catch((error) => this.report(error)),
    (busy) => this.#setBusy(busy),
  );
  /** @type {PendingLink | null} */
  #pending = null;
  /** Whether the address bar holds a link that could not be opened. */
  #unopened = false;

  /** @param {import("../engine/client.js").Engine} engine */
  constructor(engine) {
    super();
    this.#engine = engine;
    this.requests = new Requests(engine, this.#drafts);
    engine.addEventListener("change", () => {
      if (engine.state === "failed" && !this.reply) this.#view.blank(inWords(NOT_RUNNING));
    });
    // The answer on show is out of date from the moment that another language is asked for.
    language.addEventListener("asked", () => language.isLoading && this.#askAgain());
    language.addEventListener("change", () => this.#showAgain());
  }

  get draft() {
    return this.#drafts.current;
  }

  get viewName() {
    return this.draft.view ?? "estimate";
  }

  get #view() {
    return this.#views.named(this.viewName);
  }

  /** The input, in the form in which the history keeps it. */
  get #kept() {
    return this.#pending?.kept ?? this.draft;
  }

  /** Shows what this tab held before a reload, or else what the address bar holds. */
  begin() {
    addEventListener("pagehide", () => leave(this.#unopened ? null : this.#kept));
    this.followAddress(leftBeforeReload() ?? undefined);
  }

  /**
   * Shows the current entry of the history, at the start and after Back or Forward.
   * @param {Kept | null} kept The link may hold less than was typed, or an earlier answer.
   */
  followAddress(kept = fromStored(history.state)) {
    const { unread, ...draft } = kept ?? {};
    // An entry that this page made may date from before the user changed the language.
    if (!kept) language.follow(location.hash);
    const opening = openingIn(kept);
    this.#address.arrive();
    if (opening) {
      this.#take(opening.draft);
      this.#accept(opening.reply);
      this.#record(opening.reply);
      for (const node of this.#view.duePanels(Object.keys(opening.panels))) {
        draw(node, opening.panels[node.dataset.panel ?? ""]);
      }
    } else if (unread) {
      this.#await(unread, draft);
    } else if (this.#drafts.canRestore(kept)) {
      this.#take(draft);
    } else {
      this.#await(location.hash, {}, kept);
    }
    this.#loop.run();
  }

  /**
   * Takes a change that was typed into the form, which already shows it.
   * @param {Changes} changes
   */
  edit(changes) {
    if (this.#pending) Object.assign(this.#pending.edits, changes);
    this.#address.expect({ step: true });
    const further = this.#exampleSettings.after(this.draft, changes);
    const draft = changed(this.draft, { ...changes, ...further });
    this.#view.fill(draft, Object.keys(further));
    this.#setDraft(draft);
    this.#address.keepSoon(this.#kept);
    if (this.#engine.state !== "ready") this.#address.save();
    this.#loop.run();
  }

  /** Ends the current step in the history, as when the user leaves a field. */
  finishStep() {
    if (this.reply && !this.reply.error) this.#address.finish();
  }

  /** @param {Changes} changes */
  apply(changes) {
    this.replace(remedied(this.draft, changes));
  }

  /** @param {Draft} draft */
  replace(draft) {
    this.#nextStep(() => this.#take(draft));
  }

  /** @param {() => void} show Replaces all the input, which Back must bring back as it stands. */
  #nextStep(show) {
    this.#address.finish();
    this.#address.expect({ step: true, whole: true });
    show();
    this.#address.keepSoon(this.#kept);
    this.#address.save();
    this.#loop.run();
  }

  /** @param {string} view */
  go(view) {
    const sameDraft = ownerOf(view) === ownerOf(this.viewName);
    const pending = sameDraft ? this.#pending : null;
    const stored = sameDraft || this.#drafts.lastIn(view) ? null : remembered(ownerOf(view));
    const draft = this.#drafts.lastIn(view) ?? stored?.draft ?? null;
    this.#nextStep(() => {
      if (pending) this.#await(pending.link, { ...pending.edits, view }, pending.fuller);
      else if (this.#drafts.canRestore(draft)) this.#take({ ...draft, view });
      else if (draft || stored?.link) this.#await(stored?.link ?? "", { view }, draft);
      else this.#take({ ...build.starts[ownerOf(view)], view });
    });
  }

  /** Notes that a disclosure was opened or closed, and fetches any panel that is now on show. */
  toggled() {
    const { opened } = this.#view;
    if (this.viewName === "method" || String(opened) === String(this.draft.open ?? [])) return;
    this.#drafts.current = { ...this.draft, open: opened };
    if (this.#pending) this.#pending.edits.open = opened;
    this.#loop.outdate();
    this.#loop.run();
  }

  /**
   * @param {File} file
   * @param {Changes} cleared The changes that remove the data it replaces.
   */
  openFile(file, cleared) {
    const mention = { ...this.#drafts.hold(file), unopened: true };
    const draft = this.#drafts.lastIn("estimate") ?? {};
    const further = this.#exampleSettings.after(draft, cleared);
    this.replace(changed(draft, { ...cleared, ...further, view: null, file: mention }));
  }

  /** Resolves once all of the current input's answer is drawn. */
  async settled() {
    while (this.busy) {
      await new Promise((resolve) => this.addEventListener("busy", resolve, { once: true }));
    }
  }

  keepFile() {
    this.#drafts.file?.keep();
  }

  retry() {
    this.#engine.start();
    this.#askAgain();
  }

  /** Draws the form and the answer afresh, as their words are of another language. */
  #showAgain() {
    this.#view.blank();
    this.#view.fill(this.draft);
    this.#askAgain();
  }

  #askAgain() {
    this.#setDraft(this.draft);
    this.#loop.run();
  }

  /** Stops the work by replacing the worker, as Python cannot be interrupted without special headers. */
  cancel() {
    this.#loop.abandon();
    this.#address.save();
    this.#engine.start();
    this.reply = null;
    const again = button(tr("Work it out again"), () => this.edit({}), "plain");
    this.#view.blank(tr("Cancelled."), " ", again);
  }

  /**
   * Shows the little that is plain in a link, until Python has read it.
   * @param {string} link
   * @param {Changes} edits
   * @param {Draft | null} [fuller] It is shown in place of the link, if its file can be had.
   */
  #await(link, edits, fuller) {
    this.#take({ ...previewOf(link), ...edits });
    this.#drafts.forget(this.viewName);
    this.#pending = new PendingLink(link, edits, fuller);
    this.#view.blank(tr("Opening the link…"));
  }

  /**
   * Makes a draft the current one, and fills the form from it.
   * @param {Draft} draft
   */
  #take(draft) {
    this.#pending = null;
    const taken = this.#drafts.fitForForm(draft);
    this.#exampleSettings.notice(taken);
    this.#views.show(taken);
    this.#setDraft(taken);
  }

  /** @param {Draft} draft */
  #setDraft(draft) {
    this.#drafts.set(draft);
    this.#unopened = false;
    this.reply = null;
    this.#loop.outdate();
    drawBlocks(one("#trouble"), []);
    clearFault();
    if (this.#engine.state === "loading")
      this.#view.blank(tr("The answer will be here once Python has started."));
    if (this.#engine.state === "failed") this.#view.blank(inWords(NOT_RUNNING));
    this.#view.outdate();
    this.dispatchEvent(new Event("draft"));
  }

  /** @param {Reply} reply */
  #accept(reply) {
    this.reply = reply;
    this.#view.show(reply);
    this.dispatchEvent(new Event("reply"));
  }

  /** @param {Reply} reply */
  #record(reply) {
    this.#address.record(reply, this.draft, "noUndo" in this.#view.root.dataset);
  }

  /** @param {boolean} busy */
  #setBusy(busy) {
    this.busy = busy;
    document.documentElement.toggleAttribute("data-busy", busy);
    this.dispatchEvent(new Event("busy"));
  }

  /** @param {unknown} error What kept a request from being answered. */
  report(error) {
    // The engine reports its own failures.
    if (this.#engine.state !== "ready" || error instanceof Stopped) return;
    if (!this.reply) this.#view.blank(tr("No answer: see the message at the top of the page."));
    if (isNotLoaded(error)) showFault(error, () => this.#askAgain());
    else reportError(error);
  }

  /** @param {() => boolean} isCurrent Whether no newer edit has come. */
  async #answer(isCurrent) {
    if (language.isLoading) await language.ready;
    if (this.#pending) return this.#open(this.#pending);
    await this.requests.prepare();
    if (this.draft.file?.unopened) return this.#readFile(this.draft.file);
    if (!isCurrent()) return;
    const { draft } = this;
    const reply = await this.requests.show(draft);
    if (!isCurrent()) return;
    // Changing the address is slow, so it waits until the headline is drawn and Python is at work.
    const recorded = nextTask().then(() => this.reply === reply && this.#record(reply));
    this.#accept(reply);
    for (const node of this.#view.duePanels(reply.panels)) {
      const blocks = await this.requests.panel(draft, node.dataset.panel ?? "");
      if (!isCurrent()) break;
      draw(node, blocks);
    }
    await recorded;
  }

  /** @param {PendingLink} pending */
  async #open(pending) {
    const { edits } = pending;
    const opened = await pending.open(this.requests);
    if (this.#pending !== pending) return;
    if ("file" in opened && opened.file) this.#drafts.file = opened.file;
    this.#address.expect({ whole: true });
    if ("draft" in opened) {
      this.#exampleSettings.notice(opened.draft);
      const further = this.#exampleSettings.after(opened.draft, edits);
      return this.#take(changed(opened.draft, { ...further, ...edits }));
    }
    // The preview of a broken link must not pass for its scenario.
    this.#take(edits);
    this.#unopened = !Object.keys(edits).length;
    if (this.#unopened) this.#loop.abandon();
    this.#address.finish();
    this.#view.blank(tr("No answer: the link could not be opened."));
    drawBlocks(one("#trouble"), [opened.error]);
  }

  /** @param {FileMention} file */
  async #readFile({ id, name }) {
    const draft = await this.requests.openFile(id);
    if (this.draft.file?.id === id) this.#take(draft ?? { ...this.draft, file: { id, name } });
  }
}

/** Resolves in a later task. A timer would do, but browsers slow those in a hidden tab. */
function nextTask() {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  }).then(() => port1.close());
}
