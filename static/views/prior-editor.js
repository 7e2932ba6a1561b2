/** Editors for a prior, and for the list of priors to compare it with. */

import { build } from "../engine/assets.js";
import { tr } from "../language/messages.js";
import { all, button, element, fromTemplate, one } from "./dom.js";

/** @typedef {NonNullable<Draft["prior"]>} PriorDraft */

// Two choices in the menu are a family with every key left at its default.
/** @type {Record<string, string>} */
const BARE = { none: "power", flat: "uniform" };
const EMPTY_ROW = ["", "", "1"];

/**
 * @param {HTMLElement} root
 * @param {(prior: PriorDraft) => void} changed
 * @returns {Editor}
 */
export function priorEditor(root, changed) {
  root.append(fromTemplate("prior-editor"));
  const kind = one("[data-kind]", root);
  const rows = one("[data-rows]", root);
  const fields = () => all(`[data-for="${kind.value}"] [data-key]`, root);

  function reveal() {
    for (const group of all("[data-for]", root)) group.hidden = group.dataset.for !== kind.value;
  }

  function emit() {
    reveal();
    /** @type {PriorDraft} */
    const prior = { family: BARE[kind.value] ?? kind.value };
    for (const field of fields()) prior[field.dataset.key ?? ""] = field.value;
    if (kind.value === "table") {
      prior.rows = all(".range", rows).map((row) => all("input", row).map(({ value }) => value));
    }
    changed(prior);
  }

  /** @param {string[]} values */
  function addRow(values) {
    const row = one(".range", fromTemplate("range-row"));
    for (const [index, input] of all("input", row).entries()) input.value = values[index];
    one("button", row).onclick = () => {
      row.remove();
      one("[data-add]", root).focus();
      emit();
    };
    rows.append(row);
    return row;
  }

  root.addEventListener("input", emit);
  one("[data-add]", root).onclick = () => one("input", addRow(EMPTY_ROW)).focus();

  /** @param {PriorDraft} [prior] */
  function set({ family, ...keys } = { family: "power" }) {
    one("[data-title]", root).textContent = root.dataset.label ?? "";
    const bare = Object.keys(BARE).find((choice) => BARE[choice] === family);
    kind.value = bare && !Object.keys(keys).length ? bare : family;
    for (const field of all("[data-key]", root)) field.value = "";
    for (const field of fields()) field.value = keys[field.dataset.key ?? ""] ?? "";
    rows.replaceChildren();
    for (const row of keys.rows?.length ? keys.rows : [EMPTY_ROW, EMPTY_ROW]) addRow(row);
    reveal();
  }
  set();
  return { set };
}

/**
 * @param {HTMLElement} root
 * @param {(priors: PriorDraft[]) => void} changed
 * @returns {Editor}
 */
export function compareEditor(root, changed) {
  /** @type {PriorDraft[]} */
  let priors = [];
  const list = element("div");
  const add = one("button", root);
  add.onclick = () => {
    replace([...priors, { family: "power" }]);
    all("select", list).at(-1)?.focus();
  };
  root.prepend(list);

  /** @param {PriorDraft[]} others */
  function replace(others) {
    set(others);
    changed(priors);
  }

  /** @param {PriorDraft[]} [others] */
  function set(others = []) {
    priors = others;
    add.hidden = priors.length >= build.mostCompared;
    const editors = priors.map((prior, index) => {
      const box = element("div", { className: "inset" });
      box.dataset.label = tr("Belief {number}", { number: index + 2 });
      priorEditor(box, (edited) => {
        priors = priors.map((other, place) => (place === index ? edited : other));
        changed(priors);
      }).set(prior);
      const remove = () => {
        replace(priors.filter((_, place) => place !== index));
        add.focus();
      };
      box.append(button(tr("Remove belief {number}", { number: index + 2 }), remove, "plain"));
      return box;
    });
    list.replaceChildren(...editors);
  }
  return { set };
}
