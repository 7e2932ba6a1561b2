/** The box of serials: files in its place, a count in its place, and selecting a part of it. */

import { LONGEST_TYPED } from "../app/held-file.js";
import { build } from "../engine/assets.js";
import { tr } from "../language/messages.js";
import { one } from "./dom.js";

/** @typedef {import("../app/session.js").Session} Session */

const NO_DATA = Object.fromEntries(build.keys.data.map((key) => [key, null]));

/** @param {Session} session */
export function setUpSerialsBox(session) {
  const serials = one("#serials");
  one("#afresh").onclick = () => {
    session.replace({});
    serials.focus();
  };
  // Choices about how to read a text should not outlive it.
  serials.addEventListener("input", () => {
    const hasChoices = build.keys.reading.some((key) => key in session.draft);
    if (!serials.value && hasChoices) session.apply(NO_DATA);
  });
  document.addEventListener("place", (event) => {
    const { start, end, focus } = /** @type {CustomEvent} */ (event).detail;
    if (focus !== "no") serials.focus({ preventScroll: true });
    select(serials, start, end);
    if (focus === "yes") serials.scrollIntoView({ block: "nearest" });
  });
  setUpSummary(session, serials);
  setUpFiles(session, serials);
  session.addEventListener("draft", () => session.viewName === "estimate" && show(session.draft));
}

/** @param {Draft} draft */
export function isSummary(draft) {
  return build.keys.summary.some((key) => key in draft);
}

/** @param {Draft} draft */
function show(draft) {
  const summary = isSummary(draft);
  one("#typed").hidden = summary && !draft.serials;
  one("#summary").hidden = one("#use-list").hidden = !summary;
  one("#use-summary").hidden = summary;
  one("#serials").hidden = Boolean(draft.file);
  one("#held-file").hidden = !draft.file;
  one("#held-file span").textContent = draft.file?.name ?? "";
}

/**
 * Selects a stretch of the text and scrolls to it, which browsers do not do for a selection.
 * @param {HTMLInputElement} box
 * @param {number} start
 * @param {number} end
 */
function select(box, start, end) {
  box.setSelectionRange(start, end);
  const ruler = /** @type {HTMLInputElement} */ (box.cloneNode());
  ruler.value = box.value.slice(0, end);
  ruler.style.cssText = `height:0;min-height:0;overflow:hidden;width:${box.clientWidth + 5}px`;
  box.after(ruler);
  const bottom = ruler.scrollHeight;
  ruler.remove();
  box.scrollTop = bottom - box.clientHeight * 0.6;
}

/**
 * Sets up the switch between a list and a count. The fields out of use keep their text.
 * @param {Session} session
 * @param {HTMLInputElement} serials
 */
function setUpSummary(session, serials) {
  one("#use-summary").onclick = () => {
    for (const [key, value] of Object.entries(session.reply?.hints.seen ?? {})) {
      one(`[name="${key}"]`).value ||= value;
    }
    const typed = build.keys.summary.map((key) => [key, one(`[name="${key}"]`).value]);
    session.edit({ ...NO_DATA, ...Object.fromEntries(typed) });
    one('[name="count"]').focus();
    one('[name="count"]').select();
  };
  one("#use-list").onclick = () => {
    session.edit({ ...NO_DATA, serials: serials.value });
    serials.focus();
  };
}

/**
 * @param {Session} session
 * @param {HTMLInputElement} serials
 */
function setUpFiles(session, serials) {
  const chooser = one("#file");
  /** @param {File | undefined} file */
  const open = (file) => file && session.openFile(file, NO_DATA);

  one("#choose-file").onclick = () => chooser.click();
  chooser.onchange = () => {
    open(chooser.files?.[0]);
    chooser.value = "";
  };
  one("#held-file button").onclick = () => {
    session.apply(NO_DATA);
    serials.focus();
  };
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open(event.dataTransfer.files[0]);
  });
  serials.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text") ?? "";
    if (text.length <= LONGEST_TYPED) return;
    event.preventDefault();
    const { value, selectionStart, selectionEnd } = serials;
    const parts = [value.slice(0, selectionStart ?? 0), text, value.slice(selectionEnd ?? 0)];
    open(new File(parts, tr("Pasted text")));
  });
}
