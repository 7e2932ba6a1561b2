/** Draws what was read: a table's first rows, the rows to keep, and a serial whose characters can be marked. */

import { tr } from "../language/messages.js";
import { all, element } from "./dom.js";

/** @type {WeakSet<HTMLElement>} */
const scrolled = new WeakSet();

/**
 * @param {HTMLElement} source
 * @param {string} label What the offer to undo calls it.
 * @param {Changes} changes
 */
function request(source, label, changes) {
  source.dataset.label = label;
  source.dispatchEvent(new CustomEvent("remedy", { bubbles: true, detail: changes }));
}

/**
 * Gives a new node the focus and the scroll position of the one that it replaces.
 * @param {HTMLElement} node
 * @param {HTMLElement | undefined} old
 * @param {string} controls A selector.
 */
function keepPlace(node, old, controls) {
  node.addEventListener("scroll", () => scrolled.add(node), { once: true });
  if (!old) return;
  const focused = all(controls, old).findIndex((control) => control.matches(":focus"));
  // Asking a node for its scroll makes the browser lay out the page, so ask only one that moved.
  const scrollLeft = scrolled.has(old) ? old.scrollLeft : 0;
  if (scrollLeft) scrolled.add(node);
  queueMicrotask(() => {
    if (scrollLeft) node.scrollLeft = scrollLeft;
    all(controls, node)[focused]?.focus({ preventScroll: true });
  });
}

/** @param {PreviewColumn} column */
function roleMenu({ name, role, choices }) {
  const options = choices.map((choice) => element("option", { value: choice.role }, choice.label));
  const menu = element("select", { ariaLabel: tr("Use of column {name}", { name }) }, ...options);
  menu.value = role;
  menu.oninput = (event) => {
    // It is no field of the form, and shows only what Python has confirmed.
    event.stopPropagation();
    const { label, changes } = choices[menu.selectedIndex];
    menu.value = role;
    request(menu, tr('Column "{name}": {role}', { name, role: label }), changes);
  };
  return menu;
}

/**
 * @param {PreviewBlock} block
 * @param {HTMLElement} [old]
 */
export function previewTable({ caption, columns, rows }, old) {
  const menus = columns.map(roleMenu);
  const headings = columns.map(({ name, role, holds }, index) =>
    element(
      "th",
      {
        scope: "col",
        className: role,
        title: holds && tr("Not used: {contents}", { contents: holds }),
      },
      element("span", {}, name),
      menus[index],
    ),
  );
  const body = rows.map(({ cells, left_out }) =>
    element(
      "tr",
      {},
      ...cells.map((text, index) =>
        element("td", { className: columns[index].role }, left_out ? element("s", {}, text) : text),
      ),
    ),
  );
  const table = element(
    "table",
    {},
    element("caption", {}, caption),
    element("thead", {}, element("tr", {}, ...headings)),
    element("tbody", {}, ...body),
  );
  table.onclick = ({ target }) => {
    const cell = target instanceof Element && !target.closest("select") && target.closest("td, th");
    if (!(cell instanceof HTMLTableCellElement)) return;
    const menu = menus[cell.cellIndex];
    menu.focus();
    try {
      menu.showPicker();
    } catch {
      // Older browsers, and frames, cannot open it for the user. It has the focus all the same.
    }
  };
  const node = element("div", { className: "scroller preview", role: "group" }, table);
  node.ariaLabel = caption;
  keepPlace(node, old, "select");
  if (!old) queueMicrotask(() => showColumnInUse(node));
  return node;
}

/** @param {HTMLElement} scroller */
function showColumnInUse(scroller) {
  const heading = scroller.querySelector("th.serial") ?? scroller.querySelector("th.date");
  if (!heading) return;
  const overflow = heading.getBoundingClientRect().right - scroller.getBoundingClientRect().right;
  if (overflow > 0) scroller.scrollLeft += overflow + 32;
}

/**
 * @param {MarkerBlock} block
 * @param {HTMLElement} [old]
 */
export function markerRow({ label, characters }, old) {
  const buttons = characters.map(({ text, marked, changes }, index) => {
    const node = element("button", { type: "button", disabled: !changes }, text);
    node.ariaLabel = tr("{text}, character {number}", { text, number: index + 1 });
    node.ariaPressed = String(marked);
    node.onclick = () =>
      changes && request(node, tr("Marked as {pattern}", { pattern: changes.counter }), changes);
    return node;
  });
  const node = element(
    "div",
    { className: "marker", role: "group", ariaLabel: label },
    element("span", {}, label),
    element("div", {}, ...buttons),
  );
  keepPlace(node, old, "button");
  return node;
}

/**
 * @param {FilterBlock} block
 * @param {HTMLElement} [old]
 */
export function rowFilter({ label, columns }, old) {
  const groups = columns.map(({ name, values }) => {
    const boxes = values.map(({ text, kept, changes }) => {
      const box = element("input", { type: "checkbox", checked: kept, disabled: !changes });
      box.oninput = (event) => {
        // It is no field of the form, and shows only what Python has confirmed.
        event.stopPropagation();
        box.checked = kept;
        const done = kept
          ? tr('Left out the rows with "{text}"', { text })
          : tr('Kept the rows with "{text}"', { text });
        if (changes) request(box, done, changes);
      };
      return element("label", { className: "check" }, box, text);
    });
    return element("fieldset", {}, element("legend", {}, name), ...boxes);
  });
  const isInUse = columns.some(({ values }) => values.some(({ kept }) => !kept));
  const open = old instanceof HTMLDetailsElement ? old.open : isInUse;
  const summary = element("summary", {}, label);
  const node = element("details", { className: "filter", open }, summary, ...groups);
  keepPlace(node, old, "input");
  return node;
}
