// The types and styles that all kinds of chart share.
import { h } from "../lib/dom.js";

/** @typedef {import("./palette.js").Palette} Palette */

/**
 * One entry of a chart's legend.
 * @typedef {{ label: string, note?: string, color: string, shape: string, opacity?: number }} Key
 */

/**
 * A chart that is ready to be drawn.
 * @typedef {object} Chart
 * @property {(palette: Palette, width: number) => Record<string, any>} option builds the options for ECharts
 * @property {Key[]} legend
 * @property {() => import("../lib/table.js").Table<any>} table gives the chart's numbers as a table
 * @property {number} [height] in pixels, if the content decides it
 */

/** @param {Key} key */
export function swatch({ color, shape, opacity = 1 }) {
  const element = h("span", { class: `key ${shape}` });
  element.style.color = `var(--${color})`;
  element.style.opacity = String(opacity);
  return element;
}

/** @param {Chart} chart */
export function legendItems({ legend }) {
  return legend.map((key) =>
    h("li", {}, swatch(key), key.label, key.note && h("span", { class: "muted" }, ` ${key.note}`)),
  );
}

/**
 * @param {Palette} palette
 * @param {string} [name]
 */
export function axisStyle({ color }, name) {
  return {
    name,
    nameLocation: "middle",
    nameGap: 26,
    nameTextStyle: { color: color("muted"), fontSize: 11 },
    axisLine: { onZero: false, lineStyle: { color: color("faint") } },
    axisTick: { show: false },
    axisLabel: { color: color("muted"), fontSize: 11, hideOverlap: true },
    splitLine: { show: false, lineStyle: { color: color("rule") } },
  };
}

/**
 * Returns the ECharts options that all charts share.
 * @param {Palette} palette
 * @param {Record<string, unknown>} tooltip the tooltip's options. Its formatter must return an element, since a string
 *     would be read as HTML.
 */
export function baseOption({ color, font }, tooltip) {
  return {
    animation: false,
    textStyle: { fontFamily: font },
    grid: { left: 2, right: 10, top: 8, bottom: 4, outerBoundsMode: "same", outerBoundsContain: "all" },
    tooltip: {
      confine: true,
      transitionDuration: 0,
      backgroundColor: color("card"),
      borderColor: color("rule"),
      textStyle: { color: color("ink"), fontFamily: font },
      axisPointer: { lineStyle: { color: color("faint") } },
      ...tooltip,
    },
  };
}

/**
 * @param {string} title
 * @param {{ label: import("../lib/dom.js").Child, text: string }[]} lines
 */
export function tip(title, lines) {
  return h(
    "div",
    { class: "tip" },
    h("strong", {}, title),
    lines.map(({ label, text }) => [h("span", {}, label), h("b", {}, text)]),
  );
}
