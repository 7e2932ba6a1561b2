/** Fetches the story when Method is first opened, and keeps it on the current scenario. */

import { locate } from "../engine/assets.js";
import { scriptUrl, whyNot } from "../engine/contents.js";
import { drawBlocks } from "./blocks.js";
import { setUpChapters } from "./chapters.js";
import { one } from "./dom.js";

/** @param {import("../app/session.js").Session} session */
export function setUpMethod(session) {
  const root = one("#story");
  /** @type {Promise<() => Promise<void>> | undefined} */
  let mounted;
  let attempts = 0;

  async function mount() {
    const asset = (await locate(["story"])).story;
    const url = await scriptUrl(asset);
    // A browser remembers that an import failed, unless its address differs.
    /** @type {typeof import("../story/story.js")} */
    const story = await import(`${url}#${attempts++}`).catch(() => whyNot(asset));
    return story.mount(root, (move, values) => session.requests.story(move, values), drawBlocks);
  }

  async function show() {
    if (session.viewName !== "method") return;
    root.toggleAttribute("data-moving", true);
    mounted ??= mount();
    const showChapter = await mounted.catch((error) => {
      mounted = undefined;
      root.toggleAttribute("data-moving", false);
      throw error;
    });
    await showChapter();
  }

  setUpChapters(session);
  session.addEventListener("reply", () => show().catch((error) => session.report(error)));
  one("#to-story").addEventListener("click", () => setTimeout(() => one("h2", root).focus()));
}
