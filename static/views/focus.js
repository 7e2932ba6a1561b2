/** Keeps the keyboard's focus nearby when the button that was pressed is redrawn or removed. */

import { all, one } from "./dom.js";

const PLACES = "[data-error], [data-region], [data-panel], .card";

/** @param {import("../app/session.js").Session} session */
export function keepFocus(session) {
  /** @type {{button: HTMLElement, places: HTMLElement[]} | null} */
  let pressed = null;

  /** @param {Event} event */
  function note({ target }) {
    const button = target instanceof Element ? target.closest("button") : null;
    if (!button || button.closest("dialog")) return;
    const places = all(PLACES).filter((place) => place.contains(button));
    pressed = { button, places: places.reverse() };
  }

  function restore() {
    const { activeElement, body } = document;
    if (!pressed || (activeElement !== body && isOnShow(activeElement))) return;
    const { button, places } = pressed;
    if (isOnShow(button)) return;
    const view = one(`[data-view="${session.viewName}"]`);
    const candidates = [
      ...successorsOf(button, view),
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
 * Returns the buttons of a view that mean the same as one that has since been redrawn.
 * @param {HTMLElement} button
 * @param {HTMLElement} view
 */
export function successorsOf(button, view) {
  return all("button", view).filter((node) => meaningOf(node) === meaningOf(button));
}

/**
 * Returns a button's label with the sentence beside it, as findings share their buttons' labels.
 * @param {HTMLElement} button
 */
function meaningOf(button) {
  return `${button.closest("li")?.firstChild?.textContent} ${button.textContent}`;
}

/** @param {Element | null} node */
function isOnShow(node) {
  return Boolean(node?.getClientRects().length);
}
