/** Shows the Method view one chapter at a time. The draft says which, so each has its own link. */

import { all, one } from "./dom.js";

/** @param {import("../app/session.js").Session} session */
export function setUpChapters(session) {
  const chapters = all("[data-chapter]");
  const tabs = all("#chapters a");
  const [back, next] = [one("#chapter-back"), one("#chapter-next")];
  const current = () =>
    Math.max(
      0,
      chapters.findIndex(({ dataset }) => dataset.chapter === session.draft.chapter),
    );

  /** @param {number} index */
  function turnTo(index) {
    session.finishStep();
    session.edit({ chapter: chapters[index].dataset.chapter });
  }

  session.addEventListener("draft", () => {
    if (session.viewName !== "method") return;
    const shown = current();
    for (const [index, chapter] of chapters.entries()) {
      chapter.hidden = index !== shown;
      tabs[index].ariaCurrent = index === shown ? "step" : null;
    }
    back.hidden = shown === 0;
    next.hidden = shown === chapters.length - 1;
    one('[data-scene="introduction"]').hidden = !chapters[shown].matches(".step");
  });

  for (const [index, tab] of tabs.entries()) {
    tab.onclick = (event) => {
      if (event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      turnTo(index);
    };
  }
  for (const button of [back, next]) {
    button.onclick = () => {
      turnTo(current() + (button === next ? 1 : -1));
      const heading = one("h3", chapters[current()]);
      heading.tabIndex = -1;
      heading.focus();
    };
  }
}
