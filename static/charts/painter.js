/** Paints shapes on a canvas. */

/** @typedef {import("./shapes.js").Shape} Shape */
/** @typedef {{shapes: Shape[], width: number, height: number, font: string}} Drawing */

// For a few paths, setting up the graphics card costs more than it saves.
const IN_SOFTWARE = { willReadFrequently: true };
const DASH = [6, 4];

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Drawing} drawing
 * @param {number} scale Device pixels for each of the drawing's.
 */
export function paintCanvas(canvas, { shapes, width, height, font }, scale) {
  const [across, down] = [Math.round(width * scale), Math.round(height * scale)];
  if (canvas.width !== across || canvas.height !== down)
    Object.assign(canvas, { width: across, height: down });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", IN_SOFTWARE));
  pen.setTransform(scale, 0, 0, scale, 0, 0);
  pen.clearRect(0, 0, width, height);
  pen.textBaseline = "middle";
  pen.lineJoin = "round";
  for (const shape of shapes) {
    pen.save();
    if (shape.fill) pen.fillStyle = shape.fill;
    if ("text" in shape) {
      pen.font = `${shape.bold ? "bold " : ""}${shape.size}px ${font}`;
      pen.textAlign = shape.align;
      pen.translate(shape.x, shape.y);
      if (shape.upright) pen.rotate(-Math.PI / 2);
      pen.fillText(shape.text, 0, 0);
    } else if (shape.stroke) {
      pen.strokeStyle = shape.stroke;
      pen.lineWidth = shape.width ?? 1;
      pen.setLineDash(shape.dashed ? DASH : []);
      pen.stroke(new Path2D(shape.d));
    } else {
      pen.globalAlpha = shape.opacity ?? 1;
      pen.fill(new Path2D(shape.d));
    }
    pen.restore();
  }
}
