/** The parts of the form that take more than one field to edit one key of the draft. */

import { tr } from "../language/messages.js";
import { all, element, fromTemplate, one } from "./dom.js";
import { compareEditor, priorEditor } from "./prior-editor.js";

/**
 * @param {HTMLElement} root
 * @param {(first: string | string[]) => void} changed
 * @returns {Editor}
 */
function firstEditor(root, changed) {
  root.append(fromTemplate("first-editor"));
  const kind = one("select", root);
  const [known, low, high] = all("input", root);

  function reveal() {
    for (const group of all("[data-for]", root)) group.hidden = group.dataset.for !== kind.value;
  }
  root.addEventListener("input", () => {
    reveal();
    changed({ known: known.value, range: [low.value, high.value] }[kind.value] ?? "unknown");
  });
  return {
    set(first = "") {
      kind.value = Array.isArray(first) ? "range" : first === "unknown" ? first : "known";
      known.value = kind.value === "known" ? first : "";
      [low.value, high.value] = kind.value === "range" ? first : ["", ""];
      reveal();
    },
  };
}

/**
 * Edits a key as two fields, whose texts a colon joins.
 * @param {HTMLElement} root
 * @param {(pair: string) => void} changed
 * @returns {Editor}
 */
function pairEditor(root, changed) {
  const [first, second] = all("input", root);
  root.addEventListener("input", () =>
    changed(first.value || second.value ? `${first.value}:${second.value}` : ""),
  );
  return {
    set(pair = "") {
      [first.value, second.value = ""] = pair.split(":");
    },
  };
}

/**
 * Edits the settings of one series at a time, so that a thousand need no more room than two.
 * @param {HTMLElement} root
 * @param {(own: Record<string, Changes>) => void} changed
 * @returns {Editor}
 */
function ownEditor(root, changed) {
  root.append(fromTemplate("own-editor"));
  const which = one("[data-which]", root);
  /** @type {Map<string, Changes>} */
  let own = new Map();
  /** @type {string[]} */
  let names = [];

  /**
   * @param {string} key
   * @param {unknown} value
   */
  function change(key, value) {
    const { [key]: _, ...others } = own.get(which.value) ?? {};
    own.set(which.value, value === undefined ? others : { ...others, [key]: value });
    changed(Object.fromEntries([...own].filter(([, keys]) => Object.keys(keys).length)));
  }

  /** @type {Record<string, Editor>} */
  const editors = {
    first: firstEditor(one('[data-editor="first"]', root), (first) => change("first", first)),
    prior: priorEditor(one('[data-editor="prior"]', root), (prior) => change("prior", prior)),
  };
  /** @type {Changes} A box for any other key just sets it to true. */
  const whenTicked = { first: "1", prior: { family: "power" } };

  function fill() {
    const keys = own.get(which.value) ?? {};
    one(".inset", root).hidden = !which.value;
    for (const box of all("[data-own]", root)) box.checked = Boolean(keys[box.dataset.own ?? ""]);
    for (const [key, editor] of Object.entries(editors)) {
      one(`[data-editor="${key}"]`, root).hidden = !keys[key];
      editor.set(keys[key]);
    }
  }

  function offer() {
    const chosen = which.value;
    const label = (/** @type {string} */ name) =>
      own.has(name) ? tr("{name} (has its own)", { name }) : name;
    which.replaceChildren(
      element("option", { value: "" }, tr("Choose one")),
      ...names.map((name) => element("option", { value: name }, label(name))),
    );
    which.value = names.includes(chosen) ? chosen : "";
    fill();
  }

  which.addEventListener("input", fill);
  for (const box of all("[data-own]", root)) {
    box.addEventListener("input", () => {
      const key = box.dataset.own ?? "";
      change(key, box.checked ? (whenTicked[key] ?? true) : undefined);
      fill();
    });
  }
  return {
    set(value = {}) {
      own = new Map(Object.entries(value));
      offer();
    },
    hint({ groups }) {
      if (!groups || groups.join("\n") === names.join("\n")) return;
      names = groups;
      offer();
    },
  };
}

/** @type {Record<string, (root: HTMLElement, changed: (value: any) => void) => Editor>} */
export const EDITORS = {
  prior: priorEditor,
  compare: compareEditor,
  first: firstEditor,
  trim: pairEditor,
  probes: pairEditor,
  own: ownEditor,
};
