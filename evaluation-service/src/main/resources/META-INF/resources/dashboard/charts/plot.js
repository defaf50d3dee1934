// Draws a chart of lines, points, bars and bands over a numeric axis.
import { general, tick } from "../lib/format.js";
import { ascending, extent } from "../lib/lists.js";
import { axisStyle, baseOption, swatch, tip } from "./parts.js";

/** @typedef {import("./palette.js").Palette} Palette */

/**
 * One series of a plot.
 * @typedef {object} Layer
 * @property {"line" | "points" | "bars" | "band"} kind
 * @property {string} name
 * @property {[number, ...(number | null)[]][]} data [x, y], or [x, low, high] for a band; null is a gap
 * @property {[number, number]} [from] an extra starting point that is drawn but is not part of the data
 * @property {string} color a colour of the theme
 * @property {"solid" | "dashed" | "dotted"} [dash]
 * @property {number} [opacity]
 * @property {string} [note] a text beside the layer's name in the legend
 * @property {boolean} [stacked] whether the bars are stacked
 * @property {string} [group] the legend entry that this layer shares with other thin background lines
 */

/**
 * The layers and axes of a plot.
 * @typedef {object} Plot
 * @property {string} x the name of the horizontal axis
 * @property {Layer[]} layers the series, in the order of the legend
 * @property {import("../lib/format.js").Format} [format] the format of the values
 * @property {import("../lib/format.js").Format} [ticks] the format of the labels of the vertical axis
 * @property {[number | undefined, number | undefined]} [range] values that the vertical axis must reach
 * @property {(at: number) => string} [xLabel] names a position between whole numbers, such as a month
 * @property {number} [until] the horizontal axis reaches at least this far
 * @property {{ from: number, to: number, label: string }[]} [zones] shaded stretches of the horizontal axis
 * @property {number} [step] the distance between the labels of the vertical axis
 * @property {number} [floor] the bottom of the vertical axis
 * @property {number} [ceiling] the top of the vertical axis
 * @property {{ x?: number, y?: number, label?: string }[]} [rules] vertical or horizontal reference lines
 */

/** If a plot has more layers than this, the background layers are left out of the tooltip. */
const MOST_DESCRIBED = 16;
const DEPTH = { band: 1, bars: 1, line: 3, points: 4 };

/**
 * @param {Plot} spec
 * @returns {import("./parts.js").Chart}
 */
export function plot(spec) {
  const { x, xLabel, layers: all, format = general, ticks = tick, floor, ceiling, step } = spec;
  const layers = all.filter((layer) => layer.data.some(([, y]) => y !== null));
  const xs = ascending(layers.flatMap((layer) => layer.data.map(([at]) => at)));
  const indexed = layers.map((layer) => ({
    layer,
    values: new Map(layer.data.map(([at, ...values]) => [at, values])),
  }));

  const describe = (/** @type {number} */ at) =>
    tip(
      xLabel?.(at) ?? `${x}: ${at}`,
      indexed.flatMap(({ layer, values }) => {
        const known = values.get(at)?.filter((value) => value !== null) ?? [];
        return known.length === 0 || (layer.group && layers.length > MOST_DESCRIBED)
          ? []
          : [{ label: [swatch(keyOf(layer)), layer.name], text: known.map(format).join(" to ") }];
      }),
    );

  return {
    legend: [...new Map(layers.map(keyOf).map((key) => [key.label, key])).values()],
    option: (palette, width) => ({
      ...baseOption(palette, {
        trigger: "axis",
        formatter: (/** @type {{ axisValue: number }[]} */ [first]) => describe(first.axisValue),
      }),
      xAxis: horizontal(palette, spec, xs, width),
      yAxis: { ...vertical(palette, ticks), min: floor, max: ceiling, interval: step },
      series: [...layers.map((layer) => series(layer, palette)), guides(palette, spec, xs[0])],
    }),
    table: () => ({
      rows: xs,
      columns: [
        { label: x, value: (at) => xLabel?.(at) ?? at },
        ...indexed.flatMap(({ layer, values }) =>
          (layer.kind === "band" ? [", lower", ", upper"] : [""]).map((end, i) => ({
            label: layer.name + end,
            format,
            value: (/** @type {number} */ at) => values.get(at)?.[i],
          })),
        ),
      ],
    }),
  };
}

/**
 * @param {Layer} layer
 * @returns {import("./parts.js").Key}
 */
function keyOf({ kind, name, group, note, color, dash = "solid", opacity }) {
  // Bands overlap, so in the chart each looks darker than its own opacity.
  return {
    label: group ?? name,
    note,
    color,
    shape: kind === "line" ? dash : kind,
    opacity: kind === "band" ? 1.7 * (opacity ?? 1) : opacity,
  };
}

/**
 * @param {Palette} palette
 * @param {Plot} spec
 * @param {number[]} xs
 * @param {number} width
 */
function horizontal(palette, { x: name, xLabel, layers, until }, xs, width) {
  const padded = layers.some((layer) => layer.kind === "bars");
  const style = axisStyle(palette, name);
  const [first, last] = extent(until === undefined ? xs : [...xs, until]);
  const margin = padded || first === last ? (xs.length > 1 ? xs[1] - xs[0] : 2) / 2 : 0;
  const integral = xLabel !== undefined || xs.every(Number.isInteger);
  // Only round numbers are labelled on the axis, so its first and last values may have no label.
  const step = [1, 2, 5, 10, 20, 25, 50, 100].find((size) => (last - first) / size <= Math.min(12, width / 60)) ?? 200;
  const round = Array.from(
    { length: Math.floor(last / step) - Math.ceil(first / step) + 1 },
    (_, i) => (Math.ceil(first / step) + i) * step,
  );
  return {
    ...style,
    type: "value",
    min: first - margin,
    max: last + margin,
    axisLabel: {
      ...style.axisLabel,
      ...(integral
        ? { customValues: round, formatter: String }
        : { formatter: tick, showMinLabel: false, showMaxLabel: false }),
    },
  };
}

/**
 * @param {Palette} palette
 * @param {import("../lib/format.js").Format} formatter
 */
function vertical(palette, formatter) {
  const style = axisStyle(palette);
  return {
    ...style,
    type: "value",
    scale: true,
    splitNumber: 4,
    axisLine: { show: false },
    splitLine: { ...style.splitLine, show: true },
    axisLabel: { ...style.axisLabel, formatter },
  };
}

/**
 * @param {Layer} layer
 * @param {Palette} palette
 */
function series({ kind, data: own, from, color: colorName, dash, opacity = 1, group, stacked }, palette) {
  /** @type {Layer["data"]} */
  const data = from ? [kind === "band" ? [...from, from[1]] : from, ...own] : own;
  const color = palette.color(colorName);
  const common = {
    data,
    z: group ? 2 : DEPTH[kind],
    silent: true,
    itemStyle: { color, opacity },
    emphasis: { disabled: true },
  };
  // A value with a gap on both sides is part of no line, so it needs a marker to be visible.
  const alone = data.map((_, i) => (data[i - 1]?.[1] ?? null) === null && (data[i + 1]?.[1] ?? null) === null);
  switch (kind) {
    case "band":
      return { ...common, ...area(data, { fill: color, opacity }) };
    case "bars":
      return { ...common, type: "bar", barCategoryGap: "15%", barGap: "-100%", stack: stacked && "all" };
    case "points":
      return { ...common, type: "scatter", symbolSize: 5.5 };
    default:
      return {
        ...common,
        type: "line",
        symbol: "circle",
        symbolSize: 6,
        showSymbol: data.some(([, y], i) => y !== null && alone[i]),
        showAllSymbol: true,
        lineStyle: { color, opacity, type: dash, width: group ? 1 : 2.2 },
      };
  }
}

/**
 * @param {Layer["data"]} data
 * @param {object} style
 */
function area(data, style) {
  const known = data.filter(([, low, high]) => low !== null && high !== null);
  const outline = [...known.map(([x, , high]) => [x, high]), ...known.map(([x, low]) => [x, low]).reverse()];
  return {
    type: "custom",
    clip: true,
    data: outline,
    /** @type {(item: { dataIndex: number }, api: { coord: (point: unknown) => number[] }) => object | undefined} */
    renderItem: (item, api) =>
      item.dataIndex === 0
        ? { type: "polygon", shape: { points: outline.map((point) => api.coord(point)) }, style }
        : undefined,
  };
}

/**
 * Makes an invisible series that carries the reference lines and shaded zones, and makes the vertical axis cover
 * `range`.
 * @param {Palette} palette
 * @param {Plot} spec
 * @param {number} x
 */
function guides({ color }, { rules = [], zones = [], range }, x) {
  return {
    type: "scatter",
    symbolSize: 0,
    silent: true,
    data: [...(range ?? []), ...rules.map((rule) => rule.y)].filter((y) => y !== undefined).map((y) => [x, y]),
    markArea: {
      itemStyle: { color: color("faint"), opacity: 0.22 },
      label: { position: "insideTop", color: color("muted"), fontSize: 11, opacity: 1 },
      data: zones.map(({ from, to, label }) => [{ xAxis: from, label: { formatter: () => label } }, { xAxis: to }]),
    },
    markLine: {
      symbol: "none",
      precision: 6,
      lineStyle: { color: color("muted"), type: [2, 3], width: 1 },
      data: rules.map(({ x: xAxis, y: yAxis, label = "" }) => ({
        ...(xAxis === undefined ? { yAxis } : { xAxis }),
        label: { formatter: () => label, position: "insideEndTop", color: color("muted"), fontSize: 11 },
      })),
    },
  };
}
