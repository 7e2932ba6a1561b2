/** A button that is pressed may be redrawn or go. The keyboard's place must not go with it. */

import { all, one } from "./dom.js";

const PLACES = "[data-error], [data-region], [data-panel], .card";

/** @param {import("../app/session.js").Session} session */
export function keepFocus(session) {
  /** @type {{button: HTMLElement, meaning: string, places: HTMLElement[]} | null} */
  let pressed = null;

  /** @param {Event} event */
  function note({ target }) {
    const button = target instanceof Element ? target.closest("button") : null;
    if (!button || button.closest("dialog")) return;
    const places = all(PLACES).filter((place) => place.contains(button));
    pressed = { button, meaning: meaningOf(button), places: places.reverse() };
  }

  function restore() {
    const { activeElement, body } = document;
    if (!pressed || (activeElement !== body && isOnShow(activeElement))) return;
    const { button, meaning, places } = pressed;
    if (isOnShow(button)) return;
    const view = one(`[data-view="${session.viewName}"]`);
    const candidates = [
      ...all("button", view).filter((node) => meaningOf(node) === meaning),
      ...places.filter((place) => place.textContent && !place.querySelector(".headline")),
      ...all("[data-waiting] button, .headline", view),
    ];
    const target = candidates.find(isOnShow) ?? view;
    if (!(target instanceof HTMLButtonElement)) target.tabIndex = -1;
    target.focus({ preventScroll: true });
  }

  document.addEventListener("click", note, true);
  // Panels are drawn after the reply, and may hold the button or its successor.
  session.addEventListener("busy", () => {
    if (session.busy) return;
    restore();
    pressed = null;
  });
}

/**
 * Findings share their buttons' labels, so the sentence beside one is part of what it means.
 * @param {HTMLElement} button
 */
export function meaningOf(button) {
  return `${button.closest("li")?.firstChild?.textContent} ${button.textContent}`;
}

/** @param {Element | null} node */
function isOnShow(node) {
  return Boolean(node?.getClientRects().length);
}
