/** Says so when something goes wrong in the page, so that no blank is left unexplained. */

import { isNotLoaded, Stopped, wordsOf } from "../engine/failures.js";
import { BROWSERS_NEEDED } from "../engine/support.js";
import { inWords, tr } from "../language/messages.js";
import { button, element, one } from "./dom.js";

/**
 * @param {string} message
 * @param {HTMLElement[]} buttons
 */
export function alertBox(message, ...buttons) {
  const box = element("div", { className: "problem", role: "alert" }, element("p", {}, message));
  if (buttons.length) box.append(element("div", { className: "buttons" }, ...buttons));
  return box;
}

export function reloadButton() {
  return button(tr("Reload"), () => location.reload());
}

/** @param {import("../engine/client.js").Engine} engine */
export function watchForFaults(engine) {
  /** @param {unknown} error */
  function tell(error) {
    // The engine tells of its own failure, and what was waiting on it fails in turn.
    if (error instanceof Stopped || error === engine.failure) return;
    showFault(error);
  }
  // With no error object, it is a browser's own remark or comes from an extension's script.
  addEventListener("error", ({ error }) => error && tell(error));
  addEventListener("unhandledrejection", (event) => {
    // A lost file or a stopped worker is no fault of the page's, and is not logged as one.
    if (isNotLoaded(event.reason) || event.reason instanceof Stopped) event.preventDefault();
    tell(event.reason);
  });
}

/**
 * @param {unknown} error
 * @param {() => void} [again] Tries once more, where a file did not load.
 */
export function showFault(error, again) {
  const detail = wordsOf(error);
  const message = isNotLoaded(error)
    ? detail
    : `${tr("Something went wrong in the page, so what it shows may be incomplete ({detail}).", { detail })} ${inWords(BROWSERS_NEEDED)}`;
  const buttons = isNotLoaded(error) && again ? [button(tr("Try again"), again)] : [];
  const place = one("#fault");
  const box = alertBox(
    `${message} ${tr("A reload keeps what you typed.")}`,
    reloadButton(),
    ...buttons,
  );
  // A fault that repeats with each frame is told once.
  if (place.textContent === box.textContent) return;
  place.replaceChildren(box);
  document.querySelector("dialog[open]")?.closest("dialog")?.close();
  place.scrollIntoView({ block: "nearest" });
}

export function clearFault() {
  one("#fault").replaceChildren();
}
