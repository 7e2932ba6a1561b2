/** Connects the page's parts. */

import { setUpActivity } from "../views/activity.js";
import { all } from "../views/dom.js";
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
    // The button is about to go, and the keyboard should not go back to the top with it.
    const place = /** @type {HTMLElement} */ (event.target).closest(
      "[data-error], [data-region], [data-panel]",
    );
    if (place instanceof HTMLElement) {
      place.tabIndex = -1;
      place.focus({ preventScroll: true });
    }
    session.apply(detail);
    for (const name of detail.open ?? []) all(`[data-open="${name}"]`)[0]?.scrollIntoView();
  });
  document.addEventListener("toggle", () => session.toggled(), true);
  document.addEventListener("change", () => session.finishStep());
  addEventListener("popstate", () => session.followAddress());

  // Text typed before this script ran is an edit like any other.
  const typed = all("[data-view] [name]").filter(
    (field) =>
      field.defaultValue !== undefined &&
      field.type !== "checkbox" &&
      field.value !== field.defaultValue,
  );
  const early = Object.fromEntries(typed.map(({ name, value }) => [name, value]));
  session.followAddress();
  if (typed.length && !location.hash.slice(1).replace(session.reply?.link ?? "", ""))
    session.apply(early);
}
