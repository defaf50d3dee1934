import { svg } from "../lib/dom.js";
import { extent } from "../lib/lists.js";

const WIDTH = 200;
const HEIGHT = 30;

/**
 * Draws a tiny chart of the observed values and the forecast with its 80% band, on its own vertical scale.
 * @param {TotalRow[]} past
 * @param {ForecastRow[]} future
 * @param {[number, number]} years
 */
export function sparkline(past, future, [firstYear, lastYear]) {
  const observed = past.map((row) => [row.year, row.value]);
  const start = observed.slice(-1);
  const ahead = (/** @type {"point" | "lo80" | "hi80"} */ column) => [
    ...start,
    ...future.map((row) => [row.year, row[column]]),
  ];
  const range = [...ahead("hi80"), ...ahead("lo80").reverse()];
  const [low, high] = extent([...observed, ...range].map(([, value]) => value));
  const x = (/** @type {number} */ year) => ((WIDTH * (year - firstYear)) / (lastYear - firstYear || 1)).toFixed(1);
  const y = (/** @type {number} */ value) =>
    (HEIGHT - 2 - ((HEIGHT - 4) * (value - low)) / (high - low || 1)).toFixed(1);
  const path = (/** @type {string} */ name, /** @type {number[][]} */ points) =>
    svg("path", {
      class: name,
      d: points.map(([year, value], i) => `${i ? "L" : "M"}${x(year)} ${y(value)}`).join(""),
    });
  return svg(
    "svg",
    { class: "sparkline", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, preserveAspectRatio: "none", "aria-hidden": "true" },
    path("range", range),
    path("past", observed),
    path("future", ahead("point")),
  );
}
