/** A chart on its own, with title and legend, for saving and printing. Always on white. */

import { init } from "./echarts.js";
import { frame, option } from "./option.js";
import { palette } from "./palette.js";

/** @type {Record<string, [number, number]>} */
const SIZES = { small: [360, 260], strip: [800, 170], tall: [800, 560], square: [560, 600] };

/**
 * @template Result
 * @param {ChartSpec} spec
 * @param {"canvas" | "svg"} renderer
 * @param {(chart: ReturnType<typeof init>) => Result} take
 */
function render(spec, renderer, take) {
  const [width, height] = SIZES[spec.size] ?? [800, 380];
  const colours = palette("light");
  const box = frame(spec, width);
  const names = [...new Set(spec.layers.map(({ name }) => name).filter(Boolean))];
  box.top += 32 + (names.length ? 26 * Math.ceil(names.join("    ").length / (width / 8.5)) : 0);
  box.left += 8;
  box.right += 8;
  const chart = init(document.createElement("div"), null, { renderer, width, height });
  chart.setOption({
    ...option(spec, colours, box, width),
    backgroundColor: colours.card,
    title: { text: spec.title, left: 6, top: 6, textStyle: { fontSize: 15, color: colours.ink } },
    legend: { data: names, left: 6, top: 32, icon: "roundRect", itemWidth: 14 },
  });
  try {
    return take(chart);
  } finally {
    chart.dispose();
  }
}

/** @param {ChartSpec} spec */
export function asCanvas(spec) {
  return render(spec, "canvas", (chart) => chart.renderToCanvas({ pixelRatio: 2 }));
}

/** @param {ChartSpec} spec */
export function asSvg(spec) {
  return render(spec, "svg", (chart) => chart.renderToSVGString());
}
