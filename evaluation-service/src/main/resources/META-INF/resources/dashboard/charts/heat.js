// Draws a heat map, which is a grid of cells coloured by their values.
import { axisStyle, baseOption, tip } from "./parts.js";

/**
 * The data and options of a heat map.
 * @template X, Y
 * @typedef {object} Heat
 * @property {{ name: string, values: X[], label?: (value: X) => string }} x
 * @property {{ name: string, values: Y[], label?: (value: Y) => string }} y
 * @property {(x: X, y: Y) => number | null | undefined} value
 * @property {string} quantity what a cell holds
 * @property {import("../lib/format.js").Format} format
 * @property {number} limit the value at which the colour scale ends
 * @property {[string, string]} [ends] makes the scale diverge from 0, and names its negative and positive ends
 * @property {boolean} [named] whether the axes list names: each then gets its label, and each cell its number
 * @property {{ x: X, label: string }} [divider]
 */

const ROW_HEIGHT = 22;
const WIDTH_FOR_A_NUMBER = 40;
/** The assumed width in pixels of one letter in an axis label, a little above the average. */
const LETTER_WIDTH = 6.6;

/**
 * @template X, Y
 * @param {Heat<X, Y>} spec
 * @returns {import("./parts.js").Chart}
 */
export function heat(spec) {
  const { x, y, value, quantity, format, named } = spec;
  const [xLabels, yLabels] = [x.values.map(x.label ?? String), y.values.map(y.label ?? String)];
  const cells = x.values
    .flatMap((across, i) => y.values.map((down, j) => [i, j, value(across, down) ?? NaN]))
    .filter((cell) => !Number.isNaN(cell[2]));
  const describe = (/** @type {{ value: number[] }} */ { value: [i, j, number] }) =>
    tip(named ? `${yLabels[j]}, ${xLabels[i]}` : `${x.name} ${xLabels[i]}, ${y.name.toLowerCase()} ${yLabels[j]}`, [
      { label: quantity, text: format(number) },
    ]);

  return {
    legend: [],
    height: named ? 150 + ROW_HEIGHT * y.values.length : undefined,
    option(palette, width) {
      const base = baseOption(palette, { formatter: describe });
      const nameWidth = width < 600 ? 95 : 170;
      const cellWidth = (width - nameWidth - 60) / x.values.length;
      return {
        ...base,
        grid: { ...base.grid, bottom: 38 },
        ...(named
          ? namedAxes(palette, xLabels, yLabels, cellWidth, nameWidth)
          : {
              xAxis: numberedAxis(palette, x.name, xLabels, width < 700 ? 20 : 10),
              yAxis: numberedAxis(palette, y.name, yLabels, 5),
            }),
        visualMap: scale(spec, palette, width < 400 ? 60 : 110),
        series: {
          type: "heatmap",
          data: cells,
          progressive: 0,
          itemStyle: named ? { borderColor: palette.color("card"), borderWidth: 1.5 } : {},
          label: {
            show: Boolean(named) && cellWidth >= WIDTH_FOR_A_NUMBER,
            color: palette.color("ink"),
            fontSize: 11,
            formatter: (/** @type {{ value: number[] }} */ cell) => format(cell.value[2]),
          },
          markLine: spec.divider && {
            symbol: "none",
            silent: true,
            lineStyle: { color: palette.color("ink"), type: [4, 3] },
            label: {
              formatter: () => spec.divider?.label,
              position: "insideEndBottom",
              rotate: 0,
              align: "left",
              padding: [4, 8],
              color: palette.color("ink"),
              fontSize: 11,
            },
            data: [{ xAxis: x.values.indexOf(spec.divider.x) }],
          },
        },
      };
    },
    table: () => ({
      rows: y.values,
      columns: [
        { label: y.name, value: (down) => (y.label ? y.label(down) : down) },
        ...x.values.map((across, i) => ({
          label: xLabels[i],
          format,
          value: (/** @type {Y} */ down) => value(across, down),
        })),
      ],
    }),
  };
}

/**
 * Makes a heat map's axis for numbers, such as years or ages.
 * @param {import("./palette.js").Palette} palette
 * @param {string} name
 * @param {string[]} data
 * @param {number} step the distance between labelled values
 */
function numberedAxis(palette, name, data, step) {
  const style = axisStyle(palette, name);
  const interval = (/** @type {number} */ index) => data.length < 15 || Number(data[index]) % step === 0;
  return { ...style, type: "category", data, axisLabel: { ...style.axisLabel, interval } };
}

/**
 * Makes the two axes of a heat map whose rows and columns are names. Column headings are wrapped at each word if every
 * word fits its column, and are rotated otherwise.
 * @param {import("./palette.js").Palette} palette
 * @param {string[]} across
 * @param {string[]} down
 * @param {number} cellWidth
 * @param {number} nameWidth
 */
function namedAxes(palette, across, down, cellWidth, nameWidth) {
  const wordsOf = (/** @type {string} */ name) => name.split(/ |(?<=-)/);
  const fits = across.flatMap(wordsOf).every((word) => word.length * LETTER_WIDTH <= cellWidth - 6);
  const style = { ...axisStyle(palette), type: "category", axisLine: { show: false } };
  const label = { ...style.axisLabel, color: palette.color("ink"), lineHeight: 13, interval: 0, hideOverlap: false };
  return {
    xAxis: {
      ...style,
      data: across,
      position: "top",
      axisLabel: {
        ...label,
        ...(fits ? { formatter: (/** @type {string} */ name) => wordsOf(name).join("\n") } : { rotate: 90 }),
      },
    },
    yAxis: {
      ...style,
      data: down,
      inverse: true,
      axisLabel: { ...label, width: nameWidth, overflow: "truncate" },
    },
  };
}

/**
 * Makes a heat map's colour scale and the bar that explains it.
 * @param {Pick<Heat<unknown, unknown>, "limit" | "ends" | "format">} spec
 * @param {import("./palette.js").Palette} palette
 * @param {number} length the length of the bar, in pixels
 */
function scale({ limit, ends, format }, { color }, length) {
  return {
    min: ends ? -limit : 0,
    max: limit,
    text: ends ? [`${format(limit)} ${ends[1]}`, `${ends[0]} ${format(-limit)}`] : [format(limit), "0"],
    inRange: { color: color(ends ? "diverging" : "sequential").split(/\s+/) },
    orient: "horizontal",
    left: "center",
    bottom: 0,
    padding: 2,
    itemWidth: 10,
    itemHeight: length,
    hoverLink: false,
    textStyle: { color: color("muted"), fontSize: 11 },
  };
}
