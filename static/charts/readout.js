/** The values under the pointer, the finger or the arrow keys. */

import { cellText, element } from "../views/dom.js";

/**
 * @param {HTMLElement} plot
 * @param {() => {spec: ChartBlock, box: import("./shapes.js").Frame}} current
 * @returns {() => void} Hides the read-out.
 */
export function attachReadout(plot, current) {
  const cursor = element("div", { className: "cursor", hidden: true });
  const bubble = element("div", { className: "readout", role: "status" });
  plot.append(cursor, bubble);
  let index = -1;

  const hide = () => {
    index = -1;
    cursor.hidden = true;
    bubble.replaceChildren();
  };

  /** @param {number} row */
  function show(row) {
    const { spec, box } = current();
    const { head, rows, at } = spec.table;
    if (!rows.length) return;
    index = Math.max(0, Math.min(row, rows.length - 1));
    const width = box.right - box.left;
    const height = box.bottom - box.top;
    const [left, top, across, down] = spec.by_row
      ? [box.left, box.top + (1 - at[index]) * height, width, 1]
      : [box.left + at[index] * width, box.top, 1, height];
    cursor.style.cssText = `left:${left}px;top:${top}px;width:${across}px;height:${down}px`;
    cursor.hidden = false;
    bubble.classList.toggle("left", !spec.by_row && at[index] > 0.55);
    bubble.replaceChildren(
      ...rows[index].map((cell, i) =>
        element("div", {}, `${head[i]}: `, element("b", {}, cellText(cell))),
      ),
    );
  }

  /** Returns the first row that is not all zeros, as a chart often opens with impossible values. */
  function firstWorthReading() {
    const { rows } = current().spec.table;
    return rows.findIndex(([, ...values]) => !values.includes(0) || values.some(isAboveZero));
  }

  /** @param {PointerEvent} event */
  function point({ clientX, clientY }) {
    const { spec, box } = current();
    const edge = plot.getBoundingClientRect();
    const place = spec.by_row
      ? (edge.top + box.bottom - clientY) / (box.bottom - box.top)
      : (clientX - edge.left - box.left) / (box.right - box.left);
    const distances = spec.table.at.map((position) => Math.abs(position - place));
    show(distances.indexOf(Math.min(...distances)));
  }

  plot.addEventListener("pointermove", point);
  plot.addEventListener("pointerdown", point);
  plot.addEventListener("pointerleave", ({ pointerType }) => pointerType === "mouse" && hide());
  plot.addEventListener("blur", hide);
  plot.addEventListener("keydown", (event) => {
    const row = { ArrowRight: index + 1, ArrowLeft: index - 1, Home: 0, End: Infinity }[event.key];
    if (event.key === "Escape") hide();
    if (row === undefined) return;
    event.preventDefault();
    show(index < 0 && event.key.startsWith("Arrow") ? firstWorthReading() : row);
  });
  return hide;
}

/** @param {unknown} value */
function isAboveZero(value) {
  return typeof value === "number" && value > 0;
}
