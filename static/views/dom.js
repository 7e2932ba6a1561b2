/** Helpers that find and make elements. Text only ever goes in as text, never as markup. */

import { inWords, localNumber, tr, trLater } from "../language/messages.js";

/** @type {Record<string, Wording>} */
const EDITS = {
  noun: trLater("Change what you are counting"),
  level: trLater("Change how sure the range is"),
};

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @param {(Node | string)[]} children
 */
export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return /** @type {HTMLElementTagNameMap[Tag]} */ (node);
}

/**
 * @param {string} label
 * @param {() => unknown} act
 */
export function button(label, act, className = "") {
  return element("button", { type: "button", className, onclick: () => void act() }, label);
}

/**
 * Returns the element that the markup must have. It is typed as a field, since most of them are.
 * @param {string} selector
 * @param {ParentNode} [root]
 */
export function one(selector, root = document) {
  const node = root.querySelector(selector);
  if (!node) throw new Error(`The page has no ${selector}`);
  return /** @type {HTMLInputElement} */ (node);
}

/**
 * @param {string} selector
 * @param {ParentNode} [root]
 */
export function all(selector, root = document) {
  return /** @type {HTMLInputElement[]} */ ([...root.querySelectorAll(selector)]);
}

/**
 * Returns a menu's option for a column or a series. Its value is the same in every language.
 * @param {string} name
 * @param {Hints} hints
 */
export function optionFor(name, { labels = {} }) {
  return element("option", { value: name }, Object.hasOwn(labels, name) ? labels[name] : name);
}

/** @param {string} id */
export function fromTemplate(id) {
  const { content } = /** @type {HTMLTemplateElement} */ (document.getElementById(id));
  return /** @type {DocumentFragment} */ (content.cloneNode(true));
}

/** @param {Inline | number} cell */
export function cellText(cell) {
  if (typeof cell === "number") return cell === 0 ? "0" : localNumber(cell.toPrecision(3));
  return typeof cell === "string" ? cell : cell.text;
}

/** @param {Inline | number} part */
export function inline(part) {
  if (typeof part !== "object") return cellText(part);
  if (part.edits) {
    const word = element(
      "button",
      { type: "button", title: inWords(EDITS[part.edits]) },
      part.text,
    );
    word.dataset.edits = part.edits;
    return word;
  }
  const node = element("span", {}, part.text);
  if (part.role) node.dataset.role = part.role;
  if (part.result) Object.assign(node.dataset, { result: part.result, value: part.value });
  if (!part.also) return node;
  const outer = element("span", {}, node);
  Object.assign(outer.dataset, { result: part.also, value: part.value });
  return outer;
}

/**
 * @param {string} caption
 * @param {string[]} head
 * @param {(Inline | number)[][]} rows
 */
export function dataTable(caption, head, rows) {
  const body = element("tbody");
  for (const [name, ...cells] of rows) {
    body.append(
      element(
        "tr",
        {},
        element("th", { scope: "row" }, inline(name)),
        ...cells.map((cell) => element("td", {}, inline(cell))),
      ),
    );
  }
  const headings = head.map((name) => element("th", { scope: "col" }, name));
  const table = element(
    "table",
    {},
    element("caption", {}, caption),
    element("thead", {}, element("tr", {}, ...headings)),
    body,
  );
  // Focusable, so that the keyboard can scroll a table that does not fit.
  const scroller = { className: "scroller", tabIndex: 0, role: "group", ariaLabel: caption };
  return element("div", { ...scroller, ariaLive: "off" }, table);
}

/**
 * @param {HTMLInputElement} field
 * @param {HTMLElement} said Where to say whether it worked.
 */
export async function copy(field, said) {
  field.focus();
  field.select();
  let copied = true;
  try {
    await navigator.clipboard.writeText(field.value);
  } catch {
    // A page on a classroom's own network has no clipboard object, but may still do this.
    copied = document.execCommand("copy");
  }
  said.textContent = copied
    ? tr("Copied.")
    : tr("It is selected: copy it with Ctrl+C, or a long press.");
}
