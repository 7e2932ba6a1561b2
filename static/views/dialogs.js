/**
 * Closing dialogs, saving and printing. A sandboxed frame may forbid forms, downloads and printing,
 * and tells the page nothing, so each has a fallback.
 */

import { tr } from "../language/messages.js";
import { all, copy, element, one } from "./dom.js";

const inFrame = window.self !== window.top;

export function setUpDialogs() {
  for (const node of all("[data-close]")) node.onclick = () => node.closest("dialog")?.close();
  for (const node of all("[data-copy]")) {
    const said = one("[data-said]", node.closest("dialog") ?? document);
    node.onclick = () => copy(one(`#${node.dataset.copy}`), said);
  }
}

/**
 * @param {string} name
 * @param {Blob} contents
 */
export async function save(name, contents) {
  const href = URL.createObjectURL(contents);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  if (!inFrame) return;
  const isPicture = contents.type === "image/png";
  const isText = !isPicture && contents.type !== "text/html";
  explain(tr("If {name} was not saved, this frame does not allow downloads.", { name }), {
    text: isText ? await contents.text() : "",
    picture: isPicture ? href : "",
  });
}

export function print() {
  let started = false;
  addEventListener("beforeprint", () => (started = true), { once: true });
  window.print();
  if (inFrame && !started) explain(tr("If nothing printed, this frame does not allow it."), {});
}

/**
 * @param {string} message
 * @param {{text?: string, picture?: string}} contents
 */
function explain(message, { text = "", picture = "" }) {
  one("#framed-why").textContent = message;
  one("#framed-text").hidden = !text;
  one("#framed-contents").value = text;
  one("#framed-picture").hidden = !picture;
  if (picture) one("#framed-picture img").src = picture;
  one("#framed-address").value = location.href.replace("&embed=true", "");
  one("#framed [data-said]").textContent = "";
  one("#framed").closest("dialog")?.showModal();
}
