/** The same shapes, on a canvas or as SVG. */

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

/** @param {Drawing} drawing */
export function toSvg({ shapes, width, height, font }) {
  const viewBox = `0 0 ${width} ${height}`;
  const svg = node("svg", {
    width,
    height,
    viewBox,
    "font-family": font,
    "stroke-linejoin": "round",
  });
  for (const shape of shapes) {
    if ("text" in shape) {
      const text = node("text", {
        transform: `translate(${shape.x} ${shape.y})${shape.upright ? " rotate(-90)" : ""}`,
        dy: "0.35em",
        fill: shape.fill,
        "font-size": shape.size,
        "font-weight": shape.bold && "bold",
        "text-anchor": shape.align === "center" ? "middle" : shape.align,
      });
      text.textContent = shape.text;
      svg.append(text);
    } else {
      const { d, fill = "none", stroke, opacity } = shape;
      const dash = shape.dashed && DASH.join(" ");
      svg.append(
        node("path", {
          d,
          fill,
          stroke,
          opacity,
          "stroke-width": shape.width,
          "stroke-dasharray": dash,
        }),
      );
    }
  }
  return new XMLSerializer().serializeToString(svg);
}

/**
 * @param {string} tag
 * @param {Record<string, unknown>} attributes
 */
function node(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes))
    if (value) made.setAttribute(name, String(value));
  return made;
}
