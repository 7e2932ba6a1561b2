/** Shows what the engine is doing: loading stages, long work with Cancel, and failure with Retry. */

import { wordsOf } from "../engine/failures.js";
import { tr } from "../language/messages.js";
import { button, element, one } from "./dom.js";
import { alertBox, reloadButton } from "./faults.js";

// Quick answers come without a flash of progress.
const DELAY_MS = 500;
const FADE_MS = 150;

/**
 * @param {import("../app/session.js").Session} session
 * @param {import("../engine/client.js").Engine} engine
 */
export function setUpActivity(session, engine) {
  const box = one("#activity");
  const cancel = one("button", box);
  const failure = element("div");
  one("#trouble").after(failure);
  let slow = false;
  let timer = 0;

  function show() {
    const loading = engine.state === "loading";
    box.hidden = engine.state === "failed" || !(loading || slow);
    cancel.hidden = loading;
    one("#activity-stage").textContent = engine.stage ? `${tr(engine.stage)}…` : tr("Working…");
    // A bar with no value is animated, which takes processor time from Python.
    one("progress", box).hidden = engine.fraction === undefined;
    one("progress", box).setAttribute("value", String(engine.fraction ?? 0));

    if (engine.state !== "failed") return failure.replaceChildren();
    const message = wordsOf(engine.failure);
    const retry = button(tr("Retry"), () => session.retry());
    failure.replaceChildren(
      engine.failure.name === "Unsupported"
        ? alertBox(message)
        : alertBox(`${message} ${tr("Nothing you typed is lost.")}`, retry, reloadButton()),
    );
  }

  session.addEventListener("busy", () => {
    if (session.busy && (timer || slow)) return;
    clearTimeout(timer);
    slow = false;
    timer = !session.busy
      ? 0
      : window.setTimeout(() => {
          slow = true;
          show();
        }, DELAY_MS);
    show();
  });
  fadeWhenSlow(session);
  engine.addEventListener("change", show);
  cancel.onclick = () => session.cancel();
  show();
}

/**
 * Fades the old answer when the new one is slow to come. A CSS transition would do this too,
 * but preparing one at each edit takes time from Python.
 * @param {import("../app/session.js").Session} session
 */
function fadeWhenSlow(session) {
  const html = document.documentElement;
  let timer = 0;
  session.addEventListener("busy", () => {
    if (session.busy) {
      timer ||= window.setTimeout(() => html.toggleAttribute("data-fading", true), FADE_MS);
      return;
    }
    clearTimeout(timer);
    timer = 0;
    html.toggleAttribute("data-fading", false);
  });
}
