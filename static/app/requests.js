/** What the page asks of Python. Each request first gives the engine what it needs. */

import { build } from "../engine/assets.js";
import { language } from "../language/language.js";
import { ownerOf } from "./drafts.js";

export class Requests {
  #engine;
  #drafts;
  /** Whether the last answer had dates, whose code loads late. */
  #hasDates = false;

  /**
   * @param {import("../engine/client.js").Engine} engine
   * @param {import("./draft-store.js").DraftStore} drafts
   */
  constructor(engine, drafts) {
    this.#engine = engine;
    this.#drafts = drafts;
  }

  /**
   * Asks Python in the page's language, which also goes into the links that it writes.
   * @template {keyof Actions} Name
   * @param {Name} action
   * @param {Actions[Name]["request"]} request
   */
  async #ask(action, request) {
    await this.#engine.useLanguage(language.isEnglish ? "" : language.code);
    const added = "draft" in request && { draft: { ...request.draft, ...language.keys } };
    return this.#engine.ask(action, { ...request, ...added });
  }

  /** Loads the current view's code, and hands over the current file. */
  async prepare() {
    if (ownerOf(this.#drafts.current.view) !== "estimate") await this.#engine.load("moreViews");
    const { file, current } = this.#drafts;
    if (file && current.file) await this.#engine.hold(file.mention.id, await file.data);
  }

  /** @param {Draft} draft */
  async show(draft) {
    // A draft's problem is part of the reply, so this is never refused.
    const reply = /** @type {Reply} */ (await this.#ask("show", { draft }));
    this.#hasDates = Boolean(reply.hints.dated?.length);
    return reply;
  }

  /**
   * @param {Draft} draft
   * @param {string} name
   */
  async panel(draft, name) {
    if (this.#hasDates) await this.#engine.load("moreViews");
    const reply = await this.#ask("panel", { draft, name });
    return "error" in reply ? [reply.error] : reply.blocks;
  }

  /**
   * Returns a picture and a summary of the current answer, or nothing if it has gone wrong.
   * @param {{chart?: ChartBlock, title?: string}} wanted
   */
  async picture(wanted) {
    await this.prepare();
    if (this.#hasDates) await this.#engine.load("moreViews");
    const reply = await this.#ask("picture", { ...wanted, draft: this.#drafts.current });
    return "error" in reply ? { svg: "", question: "", summary: "" } : reply;
  }

  /**
   * @param {string} move
   * @param {number[]} values
   */
  async story(move, values) {
    await this.#engine.load("moreViews");
    const draft = { ...this.#drafts.lastIn("estimate"), view: "method" };
    // A scenario that has no answer is told with the paper's numbers, so this is never refused.
    return /** @type {Scene} */ (await this.#ask("story", { draft, move, values }));
  }

  /** @param {string} kind */
  async export(kind) {
    await this.prepare();
    if (kind === "periods") await this.#engine.load("moreViews");
    return this.#ask("export", { draft: this.#drafts.current, kind });
  }

  /**
   * @param {string} link
   * @returns {Promise<{draft: Draft} | Refused>}
   */
  async openLink(link) {
    const reply = await this.#ask("open_link", { link });
    if ("error" in reply) return reply;
    // The language is the whole page's, and not one view's.
    const { lang: _, ...draft } = reply.draft ?? {};
    // A link that names only a view, or a chapter of it, opens it as its tab would.
    const { view, chapter: _chapter, ...input } = draft;
    const bare = view && !Object.keys(input).length && !/\bend=1/.test(link);
    return { draft: bare ? { ...build.starts[ownerOf(draft.view)], ...draft } : draft };
  }

  /**
   * Returns the draft in a scenario file. Any other file is data, and so is a scenario that is wrong:
   * the reader then says what is wrong with it.
   * @param {string} id
   */
  async openFile(id) {
    const reply = await this.#ask("open_file", { id });
    return "error" in reply ? undefined : reply.draft;
  }
}
