/** The Method view's story: sends each move to Python, and plays what comes back. Loads late. */

import { all } from "../views/dom.js";
import { attachDragging } from "./dragging.js";
import { Player } from "./player.js";

/**
 * @param {HTMLElement} root
 * @param {(move: string, values: number[]) => Promise<Scene>} ask
 * @param {typeof import("../views/blocks.js").drawBlocks} drawBlocks
 * @returns {() => Promise<void>} Shows the current chapter, for the current scenario.
 */
export function mount(root, ask, drawBlocks) {
  const player = new Player(root, drawBlocks);
  /** @type {{move: string, values: number[]}[]} */
  const waiting = [];

  /**
   * Moves of one kind that come while Python is at work go to it together.
   * @param {string} move
   * @param {number[]} [values]
   */
  async function make(move, values = []) {
    const last = waiting.at(-1);
    if (waiting.length > 1 && last?.move === move && values.length) {
      last.values.push(...values);
      return;
    }
    if (waiting.push({ move, values }) > 1) return;
    root.toggleAttribute("data-moving", true);
    try {
      for (; waiting.length; waiting.shift()) {
        const [next] = waiting;
        const scene = await ask(next.move, next.values);
        player.play(scene, Boolean(next.move) && !next.move.endsWith(" drag"));
        // A slider that has moved on since must not be pulled back.
        if (waiting.length === 1) setControls(root, scene.controls);
      }
    } finally {
      waiting.length = 0;
      root.toggleAttribute("data-moving", false);
    }
  }

  for (const control of all("[data-move]", root)) {
    const move = control.dataset.move ?? "";
    const [field] = all(`[data-value-of="${move}"]`, root);
    if (control.type === "range") {
      control.oninput = () => make(move, [control.valueAsNumber]);
    } else {
      control.onclick = () => {
        // On a phone, the picture that answers a question may have scrolled out of sight.
        control.closest(".step")?.querySelector(".picture")?.scrollIntoView({ block: "nearest" });
        return make(move, field ? [field.valueAsNumber].filter(Number.isFinite) : []);
      };
      field?.addEventListener("keydown", ({ key }) => key === "Enter" && control.click());
    }
  }
  for (const place of all('[data-drag]:not([data-drag="none"])', root)) {
    const step = place.dataset.scene ?? "";
    attachDragging(place, {
      chart: () => player.chartIn(step),
      moved: (values) => make(`${step} drag`, values),
    });
  }
  return () => make("");
}

/**
 * @param {HTMLElement} root
 * @param {Record<string, Control>} controls
 */
function setControls(root, controls) {
  for (const [move, { value, max, text, disabled, pressed }] of Object.entries(controls)) {
    const [control] = all(`[data-move="${move}"]`, root);
    if (max !== undefined) control.max = String(max);
    if (value !== undefined) control.value = String(value);
    // A button that was really disabled would drop the keyboard's focus.
    if (disabled !== undefined) control.ariaDisabled = String(disabled);
    if (pressed !== undefined) control.ariaPressed = String(pressed);
    if (text === undefined) continue;
    all("b", control.closest("label") ?? control)[0].textContent = text;
    if (control.type === "range") control.ariaValueText = text;
  }
}
