/** Connects the page's parts. */

import { setUpActivity } from "../views/activity.js";
import { all, one } from "../views/dom.js";
import { setUpEstimate } from "../views/estimate.js";
import { setUpOffline } from "../views/offline.js";
import { setUpPython } from "../views/python.js";
import { setUpShare } from "../views/share.js";
import { Session } from "./session.js";

/** @param {import("../engine/client.js").Engine} engine */
export function start(engine) {
  const session = new Session(engine);
  setUpActivity(session, engine);
  setUpEstimate(session);
  setUpShare(session);
  setUpPython(session);
  setUpOffline(engine);

  for (const link of all("[data-go]")) {
    link.onclick = (event) => {
      if (event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      session.go(link.dataset.go ?? "");
    };
  }
  document.addEventListener("remedy", (event) => {
    const { detail } = /** @type {CustomEvent<Draft>} */ (event);
    keepFocus(/** @type {HTMLElement} */ (event.target), session);
    session.apply(detail);
    for (const name of detail.open ?? []) all(`[data-open="${name}"]`)[0]?.scrollIntoView();
  });
  for (const node of all("[data-print]")) node.onclick = () => printOnly(node.closest("details"));
  document.addEventListener("toggle", () => session.toggled(), true);
  document.addEventListener("change", () => session.finishStep());
  addEventListener("popstate", () => session.followAddress());

  // Serials typed before this script ran are an edit like any other.
  const early = one("#serials").value;
  session.followAddress();
  if (early) session.replace({ serials: early });
}

/**
 * A button is redrawn by its own work, and the keyboard should not go back to the top with it.
 * @param {HTMLElement} pressed
 * @param {Session} session
 */
function keepFocus(pressed, session) {
  const place = /** @type {HTMLElement} */ (
    pressed.closest("[data-error], [data-region], [data-panel]")
  );
  const view = /** @type {HTMLElement} */ (pressed.closest("[data-view]"));
  const restore = () => {
    if (document.activeElement !== document.body) return;
    const again = all("button", view).find(
      ({ textContent }) => textContent === pressed.textContent,
    );
    const target = again ?? (place.offsetParent ? place : view);
    if (!again) target.tabIndex = -1;
    target.focus({ preventScroll: true });
  };
  if (view) session.addEventListener("reply", restore, { once: true });
}

/** @param {Element | null} part */
function printOnly(part) {
  part?.classList.add("printing");
  addEventListener("afterprint", () => part?.classList.remove("printing"), { once: true });
  print();
}
