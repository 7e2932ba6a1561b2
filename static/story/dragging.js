/** Turns a pointer on a chart into places from 0 to 1, which Python turns into numbers. */

import { frame } from "../charts/shapes.js";

/**
 * @param {HTMLElement} place
 * @param {{chart: () => ChartBlock | undefined, moved: (values: number[]) => void}} on
 */
export function attachDragging(place, { chart, moved }) {
  /** @type {{pointer: number, plot: Element, last: number[]} | null} */
  let drag = null;

  /** @param {PointerEvent} event */
  function follow({ pointerId, clientX, clientY }) {
    const spec = chart();
    if (drag?.pointer !== pointerId || !spec) return;
    const edge = drag.plot.getBoundingClientRect();
    const box = frame(spec, edge.width, edge.height);
    const here = [
      (clientX - edge.left - box.left) / (box.right - box.left),
      (edge.top + box.bottom - clientY) / (box.bottom - box.top),
    ].map((share) => Math.min(Math.max(0, share), 1));
    // With the place before it, so that a stroke has no gaps.
    moved([...drag.last, ...here]);
    drag.last = here;
  }

  place.addEventListener("pointerdown", (event) => {
    const plot = event.target instanceof Element && event.target.closest(".plot");
    if (!plot || event.button || drag) return;
    plot.setPointerCapture(event.pointerId);
    drag = { pointer: event.pointerId, plot, last: [] };
    follow(event);
  });
  place.addEventListener("pointermove", follow);
  place.addEventListener("lostpointercapture", () => {
    drag = null;
  });
}
