/** What happens when a button that Python made is pressed. */

import { all, one } from "./dom.js";
import { successorsOf } from "./focus.js";

/** @param {import("../app/session.js").Session} session */
export function setUpRemedies(session) {
  const offerUndo = setUpUndo(session);
  document.addEventListener("remedy", (event) => {
    const { detail } = /** @type {CustomEvent<Changes>} */ (event);
    const pressed = /** @type {HTMLElement} */ (event.target);
    const view = /** @type {HTMLElement} */ (pressed.closest("main > *"));

    // It was made for earlier input, so its changes may be too. The one about to be drawn is right.
    if (!session.reply) {
      const press = () => setTimeout(() => successorsOf(pressed, view)[0]?.click());
      return session.addEventListener("reply", press, { once: true });
    }

    const before = session.draft;
    // A move in a game is no remedy, and opening a panel changes nothing.
    const isFix =
      pressed.closest('.warning, .problem, .preview, [data-view="estimate"]') &&
      !detail.open &&
      !("noUndo" in view.dataset);
    session.apply(detail);
    if (isFix) offerUndo(pressed.dataset.label ?? pressed.textContent ?? "", before);
    for (const name of detail.open ?? []) all(`[data-open="${name}"]`)[0]?.scrollIntoView();
  });
}

/**
 * Returns a function that offers to undo a fix. The offer stands until the next change.
 * @param {import("../app/session.js").Session} session
 */
function setUpUndo(session) {
  const box = one("#undo");
  session.addEventListener("draft", () => {
    box.hidden = true;
  });
  /**
   * @param {string} label
   * @param {Draft} before
   */
  return (label, before) => {
    one("span", box).textContent = `${label}.`;
    one("button", box).onclick = () => session.replace(before);
    box.hidden = false;
  };
}
