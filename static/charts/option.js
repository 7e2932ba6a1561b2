/** A chart's spec as an ECharts option: a pure function of the spec, the colours and the size. */

/** @typedef {import("./palette.js").Palette} Palette */
/** @typedef {{left: number, right: number, top: number, bottom: number, font: number}} Frame */

const MARK_ROOM = 12;

/**
 * The margins around the plot, in pixels.
 * @param {ChartSpec} spec
 * @param {number} width
 * @returns {Frame}
 */
export function frame(spec, width) {
  const small = spec.size === "small" || spec.size === "spark";
  const font = small || width < 420 ? 11 : width < 900 ? 13 : 15;
  const longest = (/** @type {ChartAxis} */ axis) =>
    Math.max(1, ...axis.ticks.map(([, label]) => label.length));
  const labels = spec.y && spec.size !== "spark" ? longest(spec.y) * font * 0.6 + 10 : 0;
  const marks = spec.layers.some(({ kind }) => kind === "marks") ? MARK_ROOM : 0;
  const overhang = longest(spec.x) * font * 0.3 + 2;
  return {
    font,
    left: Math.max(overhang, Math.min(labels, width * 0.34) + (spec.y?.title ? font + 8 : 0)),
    right: overhang,
    top: spec.labels.length ? font + 10 : 8,
    bottom: marks + font * 2 + 18,
  };
}

/**
 * @param {ChartSpec} spec
 * @param {Palette} colours
 * @param {Frame} box
 * @param {number} width
 */
export function option(spec, colours, box, width) {
  const { font, ...grid } = box;
  const marks = box.bottom - font * 2 - 18;
  const room = width - box.left - box.right;
  const upright = spec.size === "spark" ? null : spec.y;
  return {
    animation: false,
    textStyle: { fontFamily: colours.font },
    grid: { ...grid, outerBoundsMode: "none" },
    xAxis: axis(spec.x, colours, font, {
      nameGap: marks + font + 13,
      axisLabel: { margin: marks + 7 },
      axisLine: { show: true, onZero: false, lineStyle: { color: colours.muted } },
    }),
    yAxis: upright
      ? axis(upright, colours, font, {
          nameGap: box.left - font - 3,
          axisLabel: { width: width * 0.34 - 10, overflow: "truncate" },
          axisLine: { show: false },
          splitLine: { show: true, lineStyle: { color: colours.line } },
        })
      : { type: "value", min: 0, max: 1, show: false },
    series: [
      ...spec.layers.flatMap((layer) => series(layer, spec, colours, room)),
      ...spec.labels.map((label) => caption(label, colours, font)),
    ],
  };
}

/**
 * @param {ChartAxis} spec
 * @param {Palette} colours
 * @param {number} fontSize
 * @param {Record<string, any>} extra
 */
function axis({ title, ticks }, colours, fontSize, extra) {
  const labels = new Map(ticks);
  const customValues = [...labels.keys()];
  return {
    type: "value",
    min: 0,
    max: 1,
    name: title,
    nameLocation: "middle",
    nameMoveOverlap: false,
    nameTextStyle: { color: colours.muted, fontSize },
    splitLine: { show: false },
    axisTick: { show: extra.axisLine.show, customValues, length: 3 },
    ...extra,
    axisLabel: {
      customValues,
      formatter: (/** @type {number} */ value) => labels.get(value) ?? "",
      color: colours.muted,
      fontSize,
      hideOverlap: true,
      ...extra.axisLabel,
    },
  };
}

/**
 * @param {Layer} layer
 * @param {ChartSpec} spec
 * @param {Palette} colours
 * @param {number} room The plot's width in pixels.
 * @returns {object[]}
 */
function series({ kind, role, name, points }, spec, colours, room) {
  const color = colours[role];
  const common = { name, silent: true, color, clip: false, emphasis: { disabled: true } };
  const data = points.map((point) => point ?? [Number.NaN, Number.NaN]);
  const line = { ...common, type: "line", showSymbol: false, data, clip: true };
  // In large mode all the points are one shape, which draws several times faster.
  const dots = { ...common, type: "scatter", large: true, largeThreshold: 1, data, z: 3 };
  const solid = { itemStyle: { opacity: 1 } };
  switch (kind) {
    case "stems": {
      const gap = data.length > 1 ? Math.abs(data[1][0] - data[0][0]) * room : 12;
      const width = Math.max(1.5, Math.min(gap * 0.66, 16));
      const stems = data.flatMap(([x, y]) => [
        [x, 0],
        [x, y],
        [Number.NaN, Number.NaN],
      ]);
      return [{ ...line, data: stems, clip: false, lineStyle: { width } }];
    }
    case "area": {
      const opacity = role === "faint" ? 0.6 : 0.75;
      return [{ ...line, lineStyle: { width: 1.5 }, areaStyle: { opacity } }];
    }
    case "band":
      return [{ ...line, lineStyle: { width: 0 }, areaStyle: { opacity: 0.6 } }];
    case "dots":
      return [{ ...dots, ...solid, symbolSize: data.length > 150 ? 4 : data.length > 40 ? 6 : 9 }];
    case "marks": {
      const size = data.length > 40 ? [3, 9] : 9;
      const placed = { symbol: "triangle", symbolSize: size, symbolOffset: [0, 9], large: false };
      return [{ ...dots, ...solid, ...placed }];
    }
    default: {
      const thick = spec.by_row && data.length <= 150;
      const width = kind === "dashed" ? 1.6 : thick ? 5 : 2.2;
      return [{ ...line, lineStyle: { width, type: kind === "dashed" ? [6, 4] : "solid" } }];
    }
  }
}

/**
 * @param {ChartSpec["labels"][number]} label
 * @param {Palette} colours
 * @param {number} fontSize
 */
function caption({ at, text, role }, colours, fontSize) {
  const align = at[0] < 0.15 ? "left" : at[0] > 0.85 ? "right" : "center";
  return {
    type: "scatter",
    silent: true,
    clip: false,
    data: [at],
    symbolSize: 1,
    itemStyle: { color: "transparent", opacity: 1 },
    label: {
      show: true,
      position: "top",
      distance: 2,
      align,
      color: colours[role],
      fontSize,
      formatter: () => text,
    },
  };
}
