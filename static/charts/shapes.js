/** A chart's spec as a list of paths and texts: a pure function of the spec, colours and size. */

/** @typedef {import("./palette.js").Palette} Palette */
/** @typedef {{left: number, right: number, top: number, bottom: number, font: number, width: number}} Frame */
/** @typedef {{d: string, fill?: string, stroke?: string, width?: number, dashed?: boolean, opacity?: number}} Path */
/** @typedef {{text: string, x: number, y: number, fill: string, size: number, align: "start" | "center" | "end", upright?: boolean, bold?: boolean}} Text */
/** @typedef {Path | Text} Shape */

/**
 * Returns the height of the row of marks beneath the axis, which may hold a label too.
 * @param {ChartBlock} spec
 * @param {number} font
 */
function markRoom({ layers, labels }, font) {
  if (labels.some(({ side }) => side === "mark")) return font + 6;
  return layers.some(({ kind }) => kind === "marks") ? 12 : 0;
}

/**
 * Estimates the width of a text, so that the layout is the same with any font.
 * @param {string} text
 * @param {number} size
 */
function textWidth(text, size) {
  return text.length * size * 0.62;
}

/**
 * Returns the size and the centre at which an axis title fits, however long its translation is.
 * @param {string} title
 * @param {number} font
 * @param {number} centre
 * @param {number} room
 */
function fitted(title, font, centre, room) {
  // Words are narrower than the digits that `textWidth` allows for.
  const length = textWidth(title, font) * 0.88;
  const half = Math.min(length, room) / 2;
  return {
    size: font * Math.min(1, room / length),
    x: Math.max(half, Math.min(centre, room - half)),
  };
}

/**
 * Returns the edges of the plot, in pixels from the top left.
 * @param {ChartBlock} spec
 * @param {number} width
 * @param {number} height
 * @returns {Frame}
 */
export function frame(spec, width, height) {
  const small = spec.size === "small" || spec.size === "spark";
  const usual = small || width < 420 ? 11 : width < 900 ? 13 : 16;
  // A chart on the stage must be read from the back of a room.
  const font =
    spec.size === "stage" ? Math.max(usual, Math.min(Math.round(width / 46), 30)) : usual;
  /** @param {ChartAxis} axis */
  const widest = (axis) => Math.max(8, ...axis.ticks.map(([, label]) => textWidth(label, font)));
  const labels = spec.y && spec.size !== "spark" ? widest(spec.y) + Math.max(12, font * 0.8) : 0;
  const marks = markRoom(spec, font);
  const overhang = widest(spec.x) / 2 + 2;
  const forAxis = Math.min(labels, width * 0.34) + (spec.y?.title ? font + 10 : 0);
  const left = Math.max(overhang, forAxis, roomBeside(spec, "left", width, font));
  const right = width - Math.max(overhang, roomBeside(spec, "right", width, font));
  const top = spec.labels.length ? font + 8 : 8;
  const bottom = height - marks - font * (spec.x.title ? 2 : 0.8) - Math.max(16, font);
  // A disc must look round.
  const side = spec.size === "square" ? Math.min(width - overhang - left, bottom - top) : 0;
  return {
    font,
    width,
    left,
    right: side ? left + side : right,
    top: side ? bottom - side : top,
    bottom,
  };
}

/**
 * @param {ChartBlock} spec
 * @param {Palette} colours
 * @param {Frame} box
 * @returns {Shape[]}
 */
export function shapes(spec, colours, box) {
  /** @type {(point: Point) => Point} */
  const place = ([x, y]) => [
    Math.round((box.left + x * (box.right - box.left)) * 10) / 10,
    Math.round((box.bottom - y * (box.bottom - box.top)) * 10) / 10,
  ];
  // Dashed lines go on top, where a solid one that coincides still shows through.
  const ordered = [...spec.layers].sort(
    (a, b) => Number(a.kind === "dashed") - Number(b.kind === "dashed"),
  );
  const layers = ordered.flatMap((layer) => {
    const points = layer.points.map((point) => point && place(point));
    const band = layer.base ? { ...box, bottom: place([0, layer.base])[1] } : box;
    return drawLayer(layer.kind, points, colours[layer.role], band, Boolean(spec.by_row));
  });
  const labels = spec.labels.flatMap((label) =>
    (label.side === "token" ? drawToken : drawLabel)(label, place(label.at), colours, box),
  );
  const upright = spec.y && spec.size !== "spark" ? yAxis(spec.y, colours, box) : [];
  const marks = markRoom(spec, box.font);
  return [...upright, ...layers, ...xAxis(spec.x, colours, box, marks), ...labels];
}

/**
 * @param {ChartLabel} label
 * @param {Point} point
 * @param {Palette} colours
 * @param {Frame} box
 * @returns {Text}
 */
function drawLabel({ text, role, side }, [x, y], colours, { font, width: edge }) {
  const width = textWidth(text, font);
  const style = { text, fill: colours[role], size: font };
  if (side === "left") return { ...style, x: x - 6, y, align: "end" };
  if (side === "right") return { ...style, x: x + 6, y, align: "start" };
  // Where the picture ends too soon, the words end with it rather than be cut off.
  if (side === "mark")
    return { ...style, x: Math.min(x + 9, edge - width), y: y + 4 + font / 2, align: "start" };
  const middle = Math.max(width / 2, Math.min(x, edge - width / 2));
  return { ...style, x: middle, y: y - font * 0.7, align: "center" };
}

/**
 * @param {ChartLabel} label
 * @param {Point} point
 * @param {Palette} colours
 * @param {Frame} box
 * @returns {Shape[]}
 */
function drawToken({ text, role }, [x, y], colours, { font }) {
  const size = text.length > 2 ? font * 0.8 : font * 0.95;
  return [
    { d: disc(x, y, font * 0.85), fill: colours[role] },
    { text, x, y: y + 0.5, size, fill: colours.card, align: "center", bold: true },
  ];
}

/**
 * @param {number} x
 * @param {number} y
 * @param {number} r
 */
function disc(x, y, r) {
  return `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
}

/**
 * Returns the room that the labels on one side of their points need beyond the plot's edge.
 * @param {ChartBlock} spec
 * @param {"left" | "right"} side
 * @param {number} width
 * @param {number} font
 */
function roomBeside({ labels }, side, width, font) {
  const needs = labels
    .filter((label) => (label.side === "mark" ? "right" : label.side) === side)
    .map(({ at: [x], text }) => {
      const inside = (side === "left" ? x : 1 - x) * width * 0.7;
      return textWidth(text, font) + 6 - inside;
    });
  return Math.min(Math.max(0, ...needs), width / 3);
}

/**
 * @param {ChartAxis} axis
 * @param {Palette} colours
 * @param {Frame} box
 * @param {number} gap Room between the axis and its labels.
 * @returns {Shape[]}
 */
function xAxis({ title, ticks }, { muted }, { left, right, bottom, font, width }, gap) {
  const placed = ticks.map(([at, text]) => ({ text, x: left + at * (right - left) }));
  /**
   * @param {typeof placed[0]} one
   * @param {typeof placed[0]} next
   */
  const clear = (one, next) => next.x - one.x > textWidth(one.text + next.text, font) / 2 + 6;
  // From the left, each label that has room.
  /** @type {typeof placed} */
  const labelled = [];
  for (const tick of placed) {
    const last = labelled.at(-1);
    if (!last || clear(last, tick)) labelled.push(tick);
  }
  const style = /** @type {const} */ ({ fill: muted, size: font, align: "center" });
  const y = bottom + gap + font / 2 + 7;
  const strokes = placed.map(({ x }) => `M${x} ${bottom}v4`).join("");
  return [
    { d: `M${left} ${bottom + 0.5}H${right}${strokes}`, stroke: muted },
    ...labelled.map((tick) => ({ ...tick, y, ...style })),
    { text: title, y: y + font + 5, ...style, ...fitted(title, font, (left + right) / 2, width) },
  ];
}

/**
 * @param {ChartAxis} axis
 * @param {Palette} colours
 * @param {Frame} box
 * @returns {Shape[]}
 */
function yAxis({ title, ticks }, { muted, line }, { left, right, top, bottom, font }) {
  const style = { fill: muted, size: font };
  const upright = fitted(title, font, (top + bottom) / 2, bottom + 2 * font);
  const room = Math.floor((left - 6 - (title ? font : 0)) / textWidth("0", font));
  return [
    ...ticks.flatMap(([at, label]) => {
      const y = Math.round(bottom - at * (bottom - top)) + 0.5;
      const text = label.length > room ? `${label.slice(0, room - 1)}…` : label;
      /** @type {Shape[]} */
      const tick = [
        { d: `M${left} ${y}H${right}`, stroke: line },
        { text, x: left - 6, y, align: "end", ...style },
      ];
      return tick;
    }),
    {
      text: title,
      x: font / 2 + 1,
      y: upright.x,
      align: "center",
      upright: true,
      ...style,
      size: upright.size,
    },
  ];
}

/**
 * @param {Layer["kind"]} kind
 * @param {(Point | null)[]} broken Null lifts the pen.
 * @param {string} colour
 * @param {Frame} box
 * @param {boolean} byRow
 * @returns {Path[]}
 */
function drawLayer(kind, broken, colour, { bottom, font }, byRow = false) {
  const zoom = Math.max(1, font / 16);
  const points = broken.filter((point) => point !== null);
  const line = broken
    .map((point, i) => (point ? `${broken[i - 1] ? "L" : "M"}${point}` : ""))
    .join("");
  /** @param {(x: number, y: number) => string} piece */
  const each = (piece) => points.map(([x, y]) => piece(x, y)).join("");
  switch (kind) {
    case "stems": {
      const gaps = points.slice(1).map(([x], i) => x - points[i][0]);
      const width = Math.max(1.5, Math.min(Math.min(...gaps) * 0.66, 16 * zoom));
      return [{ d: each((x, y) => `M${x} ${bottom}V${y}`), stroke: colour, width }];
    }
    case "area":
      return [
        { d: `${line}V${bottom}H${points[0][0]}Z`, fill: colour, opacity: 0.7 },
        { d: line, stroke: colour, width: 1.5 },
      ];
    case "band":
      return [{ d: `${line}Z`, fill: colour, opacity: 0.6 }];
    case "dots": {
      const crowded = points.length > 150 ? 2 : points.length > 40 ? 3 : 4.5;
      const r = zoom * (font < 12 && points.length > 15 ? crowded * 0.55 : crowded);
      return [{ d: each((x, y) => disc(x, y, r)), fill: colour }];
    }
    case "crosses": {
      const r = points.length > 40 ? 2.5 : 5;
      const cross = `l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`;
      return [{ d: each((x, y) => `M${x - r} ${y - r}${cross}`), stroke: colour, width: r / 2 }];
    }
    case "marks": {
      const half = points.length > 40 ? 1.5 : 5;
      return [{ d: each((x, y) => `M${x} ${y + 4}l${half} 9h${-2 * half}Z`), fill: colour }];
    }
    case "thin":
      return [{ d: line, stroke: colour, width: zoom }];
    default: {
      const width = kind === "dashed" ? 1.9 : byRow && points.length <= 60 ? 5 : 2.2;
      return [{ d: line, stroke: colour, width: width * zoom, dashed: kind === "dashed" }];
    }
  }
}
