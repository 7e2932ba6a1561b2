/**
 * Ties one view's markup to a draft and a reply. The markup says what goes where:
 * name (a key of the draft), data-widget (an editor), data-open (a disclosure that links remember),
 * data-region and data-panel (blocks from Python), data-needs and data-error.
 */

import { tr } from "../language/messages.js";
import { drawBlocks } from "./blocks.js";
import { all, button, element } from "./dom.js";
import { EDITORS } from "./editors.js";

export class View {
  /** @type {Map<string, Editor>} */
  #editors = new Map();

  /**
   * @param {HTMLElement} root
   * @param {(changes: Changes) => void} edited
   */
  constructor(root, edited) {
    this.root = root;
    for (const node of all("[data-widget]", root)) {
      const key = node.dataset.widget ?? "";
      this.#editors.set(
        key,
        EDITORS[key](node, (value) => edited({ [key]: value })),
      );
    }
    root.addEventListener("input", ({ target }) => {
      const field = /** @type {HTMLInputElement} */ (target);
      if (field.name) edited({ [field.name]: entered(field) });
    });
    root.addEventListener("submit", (event) => event.preventDefault());
    // Enter does the next thing, where a form has one.
    root.addEventListener("keydown", ({ key, target }) => {
      if (key !== "Enter" || !(target instanceof HTMLInputElement) || !target.form) return;
      all("[data-region] button.primary", target.form)[0]?.click();
    });
  }

  get opened() {
    const onShow = all("[data-open]", this.root).filter(isOpen);
    return onShow.map(({ dataset }) => dataset.open ?? "");
  }

  /**
   * @param {Changes} draft Read by the names in the markup.
   * @param {string[]} [only] The keys to fill in, where the user is typing in another.
   */
  fill(draft, only) {
    const wanted = (/** @type {string} */ key) => !only || only.includes(key);
    for (const field of all("input[name], textarea[name], select[name]", this.root)) {
      if (!wanted(field.name)) continue;
      const value = draft[field.name];
      if (field.type === "checkbox") field.checked = isTicked(field, value);
      else if (field.type === "radio")
        field.checked = value ? field.value === value : field.defaultChecked;
      else if (field.type !== "range") field.value = value ?? "";
      // A link may name the choice that the menu has as its first, empty one.
      if (field instanceof HTMLSelectElement && field.selectedIndex < 0) field.selectedIndex = 0;
    }
    for (const [key, editor] of this.#editors) if (wanted(key)) editor.set(draft[key]);
    if (only) return;
    for (const details of all("[data-open]", this.root)) {
      details.toggleAttribute("open", draft.open?.includes(details.dataset.open) ?? false);
    }
    // Links name the panels, not the groups that hold them.
    for (const group of all(".group", this.root)) {
      const isNamed = draft.open?.includes(group.dataset.open);
      const inUse =
        isNamed || group.querySelector("[open]") || group.contains(document.activeElement);
      group.toggleAttribute("open", Boolean(inUse));
    }
  }

  /** Marks all that is shown as belonging to earlier input. */
  outdate() {
    for (const node of all("[data-region], [data-panel], [data-error]", this.root)) {
      node.dataset.stale = "";
    }
  }

  /**
   * Takes the answer away.
   * @param {(Node | string)[]} why
   */
  blank(...why) {
    for (const node of all("[data-doubts]", this.root)) drawBlocks(node, []);
    for (const node of all("[data-region], [data-panel], [data-error]", this.root)) draw(node, []);
    this.#wait(why);
    this.root.dispatchEvent(new Event("blank", { bubbles: true }));
  }

  /** @param {Reply} reply */
  show({ regions, panels, hints, error, doubts }) {
    for (const editor of this.#editors.values()) editor.hint?.(hints);
    const place = this.#showProblem(error, doubts);
    const go = button(
      error?.prompt ? tr("Fill in what is missing") : tr("Go to the problem"),
      () => (place?.querySelector("button") ?? place)?.focus(),
      "plain",
    );
    this.#wait(error ? [tr("No answer yet."), " ", go] : []);
    for (const node of all("[data-needs]", this.root)) {
      node.hidden = !panels.includes(node.dataset.needs ?? "");
    }
    for (const group of all(".group", this.root)) {
      const hasUse = group.querySelector(":scope > :is(details:not([hidden]), [data-panel])");
      group.hidden = !hasUse && !group.contains(place ?? null);
    }
    for (const node of all("[data-region]", this.root)) {
      draw(node, regions[node.dataset.region ?? ""] ?? []);
    }
    for (const node of all("[data-panel][data-stale]", this.root)) {
      if (!isOpen(node) || !panels.includes(node.dataset.panel ?? "")) drawBlocks(node, []);
    }
  }

  /**
   * Returns those of these panels that are open and out of date, in the order given.
   * @param {string[]} panels
   */
  duePanels(panels) {
    const stale = (/** @type {string} */ name) => `[data-panel="${name}"][data-stale]`;
    return panels.flatMap((name) => all(stale(name), this.root)).filter(isOpen);
  }

  /** @param {(Node | string)[]} why Empty where there is an answer. */
  #wait(why) {
    this.root.toggleAttribute("data-unanswered", why.length > 0);
    for (const node of all("[data-waiting]", this.root)) {
      node.replaceChildren(...(why.length ? [element("p", {}, ...why)] : []));
    }
  }

  /**
   * Shows the problem and the doubts beside their fields, and returns the problem's place.
   * @param {ProblemBlock | null} problem
   * @param {Reply["doubts"]} doubts
   */
  #showProblem(problem, doubts) {
    const places = all("[data-error]", this.root);
    const named = (/** @type {string} */ field) =>
      places.find(({ dataset }) => dataset.error?.split(" ").includes(field));
    const place = problem ? (named(problem.field) ?? named("*")) : undefined;
    for (const node of places) {
      const here = Object.keys(doubts).filter((key) => named(key) === node);
      draw(node, [
        ...(problem && node === place ? [problem] : []),
        ...here.map((key) => doubts[key]),
      ]);
    }
    // On a phone the field is far from the answer that it may have changed.
    for (const node of all("[data-doubts]", this.root)) drawBlocks(node, Object.values(doubts));
    for (const field of all("[name]", this.root)) {
      field.ariaInvalid = field.name === problem?.field && !problem.prompt ? "true" : null;
    }
    if (place) {
      place.tabIndex = -1;
      for (const fold of all("details", this.root)) {
        if (fold.contains(place)) fold.setAttribute("open", "");
      }
    }
    return place;
  }
}

/**
 * @param {HTMLElement} node
 * @param {Block[]} blocks
 */
export function draw(node, blocks) {
  drawBlocks(node, blocks);
  delete node.dataset.stale;
  node.dispatchEvent(new Event("drawn"));
}

/** @param {HTMLElement} node */
function isOpen(node) {
  return !node.closest("details:not([open])");
}

/**
 * @param {HTMLInputElement} box
 * @param {unknown} value
 */
function isTicked(box, value) {
  return box.hasAttribute("value") ? value === box.value : Boolean(value);
}

/** @param {HTMLInputElement} field */
function entered(field) {
  if (field.type !== "checkbox") return field.value;
  return field.checked ? (field.getAttribute("value") ?? true) : null;
}
