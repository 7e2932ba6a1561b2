/** Shows the frames that Python made, one after another, and slides each chart to its next. */

const LAST_FRAME_MS = 280;
const lessMotion = matchMedia("(prefers-reduced-motion: reduce)");

export class Player {
  #root;
  #drawBlocks;
  /** @type {Scene["places"]} */
  #shown = {};
  /** @type {Scene["places"]} Where the present run of frames will end. */
  #ending = {};
  #request = 0;

  /**
   * @param {HTMLElement} root
   * @param {typeof import("../views/blocks.js").drawBlocks} drawBlocks
   */
  constructor(root, drawBlocks) {
    this.#root = root;
    this.#drawBlocks = drawBlocks;
  }

  /** @param {string} place */
  chartIn(place) {
    return this.#shown[place]?.find((block) => block.type === "chart");
  }

  /**
   * @param {Scene} scene
   * @param {boolean} animated False while the hand itself is the motion.
   */
  play({ chapter, frames, places }, animated) {
    this.#finish();
    this.#ending = places;
    if (!animated || lessMotion.matches) return this.#finish();
    this.#root.toggleAttribute("data-playing", true);
    const waiting = [...frames, { picture: places[chapter], milliseconds: LAST_FRAME_MS }];
    let [from, started] = [this.#shown[chapter] ?? [], performance.now()];
    const advance = () => {
      const now = performance.now();
      while (waiting.length && now - started >= waiting[0].milliseconds) {
        started += waiting[0].milliseconds;
        from = waiting[0].picture;
        waiting.shift();
      }
      if (!waiting.length) return this.#finish();
      const [{ picture, milliseconds }] = waiting;
      this.#draw({ [chapter]: between(from, picture, (now - started) / milliseconds) });
      this.#request = requestAnimationFrame(advance);
    };
    advance();
  }

  #finish() {
    cancelAnimationFrame(this.#request);
    this.#draw(this.#ending);
    this.#ending = {};
    this.#root.toggleAttribute("data-playing", false);
  }

  /** @param {Scene["places"]} places */
  #draw(places) {
    for (const [name, blocks] of Object.entries(places)) {
      const place = this.#root.querySelector(`[data-scene="${name}"]`);
      if (!place || blocks === this.#shown[name]) continue;
      if (!this.#shown[name]) place.replaceChildren();
      this.#drawBlocks(place, blocks);
      this.#shown[name] = blocks;
    }
  }
}

/**
 * @param {Block[]} from
 * @param {Block[]} to
 * @param {number} share
 */
function between(from, to, share) {
  const old = from.find((block) => block.type === "chart");
  return to.map((block) => (old && block.type === "chart" ? slid(old, block, share) : block));
}

/**
 * Returns a chart part of the way to the next. Bars, lines and a first token slide.
 * @param {ChartBlock} from
 * @param {ChartBlock} to
 * @param {number} share
 */
function slid(from, to, share) {
  /** @type {(start: Point, end: Point) => Point} */
  const partWay = ([x, y], end) => [x + share * (end[0] - x), y + share * (end[1] - y)];
  const layers = to.layers.map((layer, index) => {
    const old = from.layers[index];
    const isSame = old?.kind === layer.kind && old.role === layer.role && old.base === layer.base;
    if (!isSame || layer.kind === "dots") return layer;
    const points = layer.points.map((point, at) => {
      const start = old.points[at];
      return point && start?.[0] === point[0] ? partWay(start, point) : point;
    });
    return { ...layer, points };
  });
  const labels = to.labels.map((label, index) => {
    const [old] = from.labels;
    const moves = index === 0 && label.side === "token" && old?.text === label.text;
    return moves ? { ...label, at: partWay(old.at, label.at) } : label;
  });
  return { ...to, layers, labels };
}
