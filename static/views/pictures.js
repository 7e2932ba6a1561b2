/** Saving a chart as a picture. Python writes the SVG, and a PNG is drawn from that. */

import { figureAt } from "../charts/figure.js";
import { save } from "./dialogs.js";
import { element } from "./dom.js";

// The picture's pixels for each of the drawing's, so that it stays sharp when it is enlarged.
const SCALE = 2;

/** @param {import("../app/session.js").Session} session */
export function setUpPictures(session) {
  document.addEventListener("save-chart", async (event) => {
    const { target, detail: format } = /** @type {CustomEvent<"png" | "svg">} */ (event);
    // The chart and its words must be of the same input.
    await session.settled();
    const chart = figureAt(/** @type {Element} */ (target))?.spec;
    if (!chart) return;
    const reply = await session.requests.picture({ chart }).catch((e) => session.report(e));
    if (reply) await savePicture(`serialcount-${chart.key}`, reply.svg, format);
  });
}

/** @param {string} svg */
export function addressOfSvg(svg) {
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

/**
 * @param {string} name Without its ending.
 * @param {string} svg
 * @param {string} format
 */
export async function savePicture(name, svg, format) {
  if (format === "svg") return save(`${name}.svg`, new Blob([svg], { type: "image/svg+xml" }));
  const image = element("img", { src: addressOfSvg(svg) });
  await image.decode();
  const [width, height] = [SCALE * image.naturalWidth, SCALE * image.naturalHeight];
  const canvas = element("canvas", { width, height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, width, height);
  canvas.toBlob((blob) => blob && save(`${name}.png`, blob));
}
