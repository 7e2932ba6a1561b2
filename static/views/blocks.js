/** Draws the blocks that serialcount.views.kit.blocks makes. */

import { addressOf, isShareable } from "../app/address.js";
import { Figure } from "../charts/figure.js";
import { withLanguage } from "../language/language.js";
import { tr } from "../language/messages.js";
import { all, button, copy, dataTable, element, inline, one } from "./dom.js";
import { qrCode } from "./qr.js";
import { markerRow, previewTable, rowFilter } from "./reading.js";
import { receipt } from "./receipt.js";

/** @typedef {{source: string, node: HTMLElement, figure?: Figure}} Drawn */

const FINDINGS_ON_SHOW = 3;

/** @type {WeakMap<Element, Map<string, Drawn>>} */
const drawnIn = new WeakMap();

/**
 * Draws blocks in a container. Unchanged ones stay, and charts and sliders are updated in place.
 * @param {Element} container
 * @param {Block[]} blocks
 */
export function drawBlocks(container, blocks) {
  const before = drawnIn.get(container) ?? new Map();
  /** @type {Map<string, Drawn>} */
  const now = new Map();
  /** @type {(() => void)[]} */
  const oncePlaced = [];
  for (const [index, block] of blocks.entries()) {
    const key = identityOf(block, index);
    const source = JSON.stringify(block);
    /** @type {Drawn | undefined} */
    const old = before.get(key);
    if (old?.source === source) {
      now.set(key, old);
    } else if (block.type === "chart") {
      const figure = old?.figure ?? new Figure(block);
      now.set(key, { source, node: figure.node, figure });
      oncePlaced.push(() => figure.show(block));
    } else {
      const make = /** @type {Maker<Block>} */ (KINDS[block.type]);
      const node = make(block, old?.node);
      if ("result" in block && block.result)
        Object.assign(node.dataset, { result: block.result.result, value: block.result.value });
      now.set(key, { source, node });
    }
  }
  for (const [key, { node, figure }] of before) {
    if (now.get(key)?.node === node) continue;
    node.remove();
    figure?.dispose();
  }
  // Moving a node would take the focus from it, so only new ones are inserted.
  for (const [index, { node }] of [...now.values()].entries()) {
    if (container.children[index] !== node)
      container.insertBefore(node, container.children[index] ?? null);
  }
  drawnIn.set(container, now);
  for (const show of oncePlaced) show();
}

/**
 * Returns the key by which a block is matched with the one that it replaces.
 * @param {Block} block
 * @param {number} index
 */
function identityOf(block, index) {
  if (block.type === "chart") return `chart ${block.key}`;
  if (block.type === "slider") return `slider ${block.name}`;
  return `${block.type} ${index}`;
}

/**
 * Returns a row of buttons. Each asks, by a "remedy" event, for its changes to be made to the draft.
 * @param {Button[]} remedies
 * @param {boolean} [main] Whether the first is the thing to do next.
 */
function remedyButtons(remedies, main = false) {
  const buttons = remedies.map(({ label, changes }, index) => {
    const node = button(label, () =>
      node.dispatchEvent(new CustomEvent("remedy", { bubbles: true, detail: changes })),
    );
    node.classList.toggle("primary", main && index === 0);
    return node;
  });
  return element("div", { className: "buttons", hidden: !remedies.length }, ...buttons);
}

/**
 * @param {string | any[]} tree
 * @returns {string | Element}
 */
function math(tree) {
  if (typeof tree === "string") return tree;
  const node = document.createElementNS("http://www.w3.org/1998/Math/MathML", tree[0]);
  node.append(...tree.slice(1).map(math));
  return node;
}

/**
 * @template Kind
 * @typedef {(block: Kind, old?: HTMLElement) => HTMLElement} Maker
 */

/** @type {{[Kind in Exclude<Block, ChartBlock> as Kind["type"]]: Maker<Kind>}} */
const KINDS = {
  text: ({ style, parts }) =>
    element(style.startsWith("headline") ? "h2" : "p", { className: style }, ...parts.map(inline)),
  heading: ({ text }) => element("h2", { className: "heading" }, text),
  code: ({ text }) => element("pre", {}, text),
  actions: ({ remedies, main }) => remedyButtons(remedies, main),
  // These links are for a class, which should all see the teacher's language.
  qr: ({ link, label }) => qrCode(withLanguage(link), label),

  table: ({ caption, head, rows }) => dataTable(caption, head, rows),

  receipt: (block, old) => receipt(block, old, drawBlocks),
  preview: previewTable,
  marker: markerRow,
  filter: rowFilter,

  findings({ label, findings }, old) {
    const items = findings.map(({ text, remedies }) =>
      element("li", {}, element("span", {}, text), remedyButtons(remedies)),
    );
    const list = (/** @type {HTMLElement[]} */ some) =>
      element("ul", { className: "findings", ariaLabel: label }, ...some);
    if (items.length <= FINDINGS_ON_SHOW + 1) return list(items);
    const rest = items.splice(FINDINGS_ON_SHOW);
    const open = Boolean(old?.querySelector("details")?.open);
    const fold = element(
      "details",
      { open },
      element("summary", {}, tr("{count} more", { count: rest.length })),
    );
    fold.append(list(rest));
    return element("div", {}, list(items), fold);
  },

  link({ link, label }) {
    const field = element("input", { readOnly: true, value: addressOf(withLanguage(link)) });
    field.onfocus = () => field.select();
    const local = tr(
      "This address works only on this computer. For other devices, open the page at its network address, or give out the code.",
    );
    const note = element("p", { className: "note", hidden: isShareable() }, local);
    return element("div", {}, element("label", {}, label, field), note);
  },

  address({ link, label }) {
    const short = addressOf(link).replace(/^https:\/\//, "");
    return element("p", {}, label, " ", element("b", { className: "address" }, short));
  },

  tokens({ tokens }) {
    const token = (/** @type {string} */ text) =>
      element("li", { className: text ? "" : "undrawn" }, text || "?");
    return element("ol", { className: "tokens" }, ...tokens.map(token));
  },

  field({ tiles, fog, label }) {
    const node = element("div", { className: "field", role: "img", ariaLabel: label });
    node.classList.toggle("fog", fog);
    node.append(...tiles.map(({ text, kind }) => element("span", { className: kind }, text)));
    return node;
  },

  copy({ text }) {
    const field = element("input", { readOnly: true, value: text, ariaLabel: tr("Your token") });
    const said = element("span", { className: "note", role: "status" });
    const press = button(tr("Copy"), () => copy(field, said), "primary");
    return element("div", { className: "to-copy" }, field, press, said);
  },

  sheet({ blocks }) {
    const node = element("div", { className: "sheet" });
    drawBlocks(node, blocks);
    return node;
  },

  formula(block) {
    const node = /** @type {Element} */ (math(["math", block.math]));
    node.setAttribute("display", "block");
    return element(
      "div",
      { className: "scroller", tabIndex: 0, role: "group", ariaLabel: tr("Formula") },
      node,
    );
  },

  warning({ code, message, remedies }) {
    const node = element("div", { className: "warning" }, element("p", {}, message));
    node.append(remedyButtons(remedies));
    node.dataset.warning = code;
    return node;
  },

  problem: ({ message, remedies, prompt }) =>
    element(
      "div",
      { className: prompt ? "problem prompt" : "problem", role: "alert" },
      element("p", {}, message),
      remedyButtons(remedies),
    ),

  checklist({ name, label, items, ticked }, old) {
    const node = old ?? element("fieldset", { className: "checklist" });
    // Boxes are kept while their numbers are, so that ticking loses neither the focus nor a tick.
    if (node.dataset.items === String(items)) {
      if (node.contains(document.activeElement)) return node;
      for (const box of all("[type=checkbox]", node)) box.checked = ticked.includes(box.value);
      return node;
    }
    node.dataset.items = String(items);
    const boxes = items.map((value) =>
      element("input", { type: "checkbox", value, checked: ticked.includes(value) }),
    );
    const kept = element("input", { type: "hidden", name });
    for (const box of boxes) {
      box.oninput = () => {
        kept.value = String(boxes.filter((each) => each.checked).map((each) => each.value));
        kept.dispatchEvent(new Event("input", { bubbles: true }));
      };
    }
    const labels = boxes.map((box) => element("label", { className: "check" }, box, box.value));
    node.replaceChildren(element("legend", {}, label), ...labels, kept);
    return node;
  },

  slider({ name, label, max, value }, old) {
    const input = element("input", { type: "range", name, min: "1" });
    const node = old ?? element("label", { className: "slider" }, label, input, element("b"));
    const slider = one("input", node);
    slider.max = String(max);
    if (document.activeElement !== slider) slider.value = String(value);
    one("b", node).textContent = tr("{value} of {max}", { value, max });
    return node;
  },
};
