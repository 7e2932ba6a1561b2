/** One line that says what became of the data. Each of its items opens an explanation. */

import { tr } from "../language/messages.js";
import { button, element } from "./dom.js";

/** @typedef {(container: Element, blocks: Block[]) => void} Draw */

/** @type {WeakMap<HTMLElement, Map<string, boolean>>} What the user has opened or closed. */
const choices = new WeakMap();

/**
 * @param {ReceiptBlock} block
 * @param {HTMLElement | undefined} old
 * @param {Draw} draw
 */
export function receipt({ items }, old, draw) {
  const line = element("ul", {
    className: "receipt-line",
    ariaLabel: tr("What became of your data"),
  });
  const node = element("div", { className: "receipt" }, line);
  // A doubt that was closed opens again once it says something else.
  const nameOf = (/** @type {ReceiptItem} */ item) =>
    item.is_doubt ? JSON.stringify(item.blocks) : item.key;
  const names = items.map(nameOf);
  const chosen = new Map([...((old && choices.get(old)) ?? [])].filter(([n]) => names.includes(n)));
  choices.set(node, chosen);

  const shows = items.map((item, index) => {
    if (!item.blocks.length) {
      line.append(element("li", {}, item.label));
      return () => {};
    }
    const isOpen = () => chosen.get(names[index]) ?? item.is_doubt;
    const note = explanation(item, draw);
    const toggle = element("button", { type: "button" }, item.label);
    toggle.setAttribute("aria-controls", note.id);
    toggle.classList.toggle("doubt", item.is_doubt);
    toggle.onclick = (event) => {
      const open = !isOpen();
      for (const other of items) if (!other.is_doubt) chosen.delete(other.key);
      chosen.set(names[index], open);
      for (const show of shows) show();
      // Moving the focus would cost a keyboard its place, and raise a phone's keyboard.
      const byMouse = "pointerType" in event && event.pointerType === "mouse" && event.detail > 0;
      if (open && item.places.length) select(toggle, item.places[0], byMouse ? "quietly" : "no");
    };
    line.append(element("li", {}, toggle));
    node.append(note);
    return () => {
      note.hidden = !isOpen();
      toggle.ariaExpanded = String(isOpen());
    };
  });
  for (const show of shows) show();
  return node;
}

/**
 * @param {ReceiptItem} item
 * @param {Draw} draw
 */
function explanation({ key, blocks, places, is_doubt }, draw) {
  const id = `receipt-${key.replaceAll(" ", "-")}`;
  const note = element("div", { id, className: is_doubt ? "explanation doubt" : "explanation" });
  draw(note, blocks);
  const links = places.map((place) => {
    const link = button(
      tr("Go to {place}", { place: place.label }),
      () => select(link, place, "yes"),
      "plain",
    );
    return link;
  });
  if (links.length) note.append(element("div", { className: "places" }, ...links));
  return note;
}

/**
 * Asks, by a "place" event, for a stretch of the typed text to be selected.
 * @param {HTMLElement} source
 * @param {Place} place
 * @param {"yes" | "quietly" | "no"} focus Quietly is without scrolling the page.
 */
function select(source, place, focus) {
  source.dispatchEvent(new CustomEvent("place", { bubbles: true, detail: { ...place, focus } }));
}
