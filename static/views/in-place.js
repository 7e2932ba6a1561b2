/**
 * Words of the answer that can be edited where they stand. The answer is redrawn at each keystroke,
 * or goes while the input is wrong, so the field is not part of it but is laid over the word.
 */

import { all, one } from "./dom.js";

export function setUpInPlaceEditing() {
  document.addEventListener("click", ({ target }) => {
    const word = target instanceof Element ? target.closest("button[data-edits]") : null;
    if (word instanceof HTMLElement) edit(word);
  });
  for (const holder of all(".in-place")) {
    const field = one("input", holder);
    field.addEventListener("input", () => fit(field));
    field.addEventListener("blur", () => holder.classList.remove("editing"));
    field.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== "Escape") return;
      // The key would otherwise press the word again as it takes the focus.
      event.preventDefault();
      const words = all(`[data-edits="${field.name}"]`, holder.parentElement ?? document);
      words.find((word) => word.offsetParent)?.focus();
    });
  }
}

/** @param {HTMLElement} word */
function edit(word) {
  const field = one(`[name="${word.dataset.edits}"]`, word.closest("[data-view]") ?? document);
  const holder = field.closest(".in-place");
  if (holder instanceof HTMLElement && holder.parentElement) {
    const [at, origin] = [word, holder.parentElement].map((node) => node.getBoundingClientRect());
    const { fontSize, fontWeight, letterSpacing } = getComputedStyle(word);
    const [left, top] = [at.left - origin.left, at.top + at.height / 2 - origin.top];
    const look = { left: `${left}px`, top: `${top}px`, fontSize, fontWeight, letterSpacing };
    for (const [name, value] of Object.entries(look)) holder.style.setProperty(`--${name}`, value);
    holder.classList.add("editing");
    // The word may be a default, which the field holds only as its placeholder.
    field.value = word.textContent ?? "";
    fit(field);
  }
  field.focus();
  // Typing then replaces the number, and leaves its percent sign.
  field.setSelectionRange(0, field.value.replace(/\s?%$/, "").length);
}

/** @param {HTMLInputElement} field */
function fit(field) {
  field.style.setProperty("--letters", String((field.value || field.placeholder).length));
}
