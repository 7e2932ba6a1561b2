/** A chart on the page: title, legend, canvas, read-out, summary, table and downloads. */

import { tr } from "../language/messages.js";
import { button, dataTable, element } from "../views/dom.js";
import { paintCanvas } from "./painter.js";
import { darkScheme, palette } from "./palette.js";
import { attachReadout } from "./readout.js";
import { frame, shapes } from "./shapes.js";

// Paper is about this wide, in the pixels of a screen.
const PRINTED_WIDTH = { usual: 720, small: 240, square: 420 };

/** @type {Set<Figure>} */
const figures = new Set();

darkScheme.addEventListener("change", () => {
  for (const figure of figures) figure.paint();
});
// A canvas cannot follow the paper's width and colours, so printing gets pictures instead.
const prepareToPrint = () => {
  for (const figure of figures) figure.addPrintCopy();
};
addEventListener("beforeprint", prepareToPrint);
matchMedia("print").addEventListener("change", ({ matches }) => matches && prepareToPrint());

/** @param {Element} node */
export function figureAt(node) {
  return [...figures].find((figure) => figure.node === node);
}

export class Figure {
  #title = element("span", { className: "chart-title" });
  #legend = element("span", { className: "legend" });
  #canvas = element("canvas", { ariaHidden: "true" });
  #plot = element("div", { className: "plot", tabIndex: 0, role: "group" }, this.#canvas);
  #summary = element("p", { className: "note" });
  #extras = element("div", { className: "chart-extras", hidden: true });
  #printCopy = element("div", { className: "print-only", ariaHidden: "true" });
  #toggle = button("⋯", () => this.#showExtras(Boolean(this.#extras.hidden)), "plain chart-menu");
  #observer = new ResizeObserver(([{ contentRect }]) => this.#resize(contentRect));
  #size = { width: 0, height: 0 };
  #spec;
  #hideReadout;

  node = element(
    "figure",
    // The sentences around a chart are announced, which its labels would drown.
    { ariaLive: "off" },
    element("figcaption", {}, this.#title, this.#legend, this.#toggle),
    this.#plot,
    this.#printCopy,
    this.#summary,
    this.#extras,
  );

  /** @param {ChartBlock} spec */
  constructor(spec) {
    this.#spec = spec;
    this.#hideReadout = attachReadout(this.#plot, () => ({
      spec: this.#spec,
      box: frame(this.#spec, this.#size.width, this.#size.height),
    }));
    // The chart is one stop for the Tab key, so Enter does the work of its button.
    this.#toggle.tabIndex = -1;
    this.#plot.addEventListener("keydown", ({ key }) => key === "Enter" && this.#toggle.click());
    figures.add(this);
    this.#observer.observe(this.#plot);
  }

  /** @param {ChartBlock} spec */
  show(spec) {
    this.#spec = spec;
    const title = spec.title || tr("The prior");
    this.node.className = `chart ${spec.size}`;
    this.node.dataset.chart = spec.key;
    this.#title.textContent = spec.title;
    this.#title.dataset.role = spec.size === "small" ? spec.layers[0]?.role : "";
    this.#summary.textContent = spec.summary;
    this.#plot.ariaLabel = tr(
      "Chart: {title}. The arrow keys read out its values, and Enter opens its table and downloads.",
      { title },
    );
    this.#toggle.ariaLabel = this.#toggle.title = tr("Table and downloads: {title}", { title });
    this.#legend.replaceChildren(...legendOf(spec).map(legendEntry));
    this.#showExtras(!this.#extras.hidden);
    this.#hideReadout();
    this.#printCopy.replaceChildren();
    // A new chart is measured at once, so that it is drawn before the page stops being busy.
    if (this.#size.width) this.paint();
    else this.#resize(this.#plot.getBoundingClientRect());
  }

  get spec() {
    return this.#spec;
  }

  paint() {
    if (this.#size.width) this.#paintOn(this.#canvas, this.#size, palette(), devicePixelRatio);
  }

  addPrintCopy() {
    if (!this.#size.width || this.#printCopy.firstChild) return;
    const { size } = this.#spec;
    const width = PRINTED_WIDTH[size === "small" || size === "square" ? size : "usual"];
    const height = size === "square" ? width : this.#size.height;
    const canvas = element("canvas");
    this.#paintOn(canvas, { width, height }, palette("light"), 3);
    this.#printCopy.append(canvas);
  }

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {{width: number, height: number}} size
   * @param {import("./palette.js").Palette} colours
   * @param {number} scale
   */
  #paintOn(canvas, { width, height }, colours, scale) {
    const drawn = shapes(this.#spec, colours, frame(this.#spec, width, height));
    paintCanvas(canvas, { shapes: drawn, width, height, font: colours.font }, scale);
  }

  dispose() {
    figures.delete(this);
    this.#observer.disconnect();
  }

  /** @param {{width: number, height: number}} size */
  #resize({ width, height }) {
    if (!width || (width === this.#size.width && height === this.#size.height)) return;
    this.#size = { width, height };
    this.paint();
  }

  /** @param {boolean} open */
  #showExtras(open) {
    this.#extras.hidden = !open;
    this.#toggle.ariaExpanded = String(open);
    if (!open) return this.#extras.replaceChildren();
    const spec = this.#spec;
    const [png, svg] = ["png", "svg"].map(
      (detail) => () =>
        this.node.dispatchEvent(new CustomEvent("save-chart", { bubbles: true, detail })),
    );
    this.#extras.replaceChildren(
      element(
        "div",
        { className: "buttons" },
        button(tr("Save PNG"), png),
        button(tr("Save SVG"), svg),
      ),
      dataTable(
        tr("Values: {title}", { title: spec.title || tr("The prior") }),
        spec.table.head,
        spec.table.rows,
      ),
    );
  }
}

/** @param {ChartBlock} spec */
function legendOf(spec) {
  const named = new Map(spec.layers.filter(({ name }) => name).map((one) => [one.name, one]));
  // The pale background is drawn first, but matters least.
  return [...named.values()].sort(
    (a, b) => Number(a.role === "faint") - Number(b.role === "faint"),
  );
}

/** @param {Layer} layer */
function legendEntry({ kind, role, name }) {
  const swatch = element("i", { className: `swatch ${kind}` });
  swatch.dataset.role = role;
  return element("span", {}, swatch, name);
}
