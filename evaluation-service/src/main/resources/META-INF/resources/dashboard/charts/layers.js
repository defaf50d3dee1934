// The API's rows as layers of a plot.
import { month, percent, whole } from "../lib/format.js";
import { extent, distinct, span, sum } from "../lib/lists.js";
import { overlayStyle } from "./palette.js";

/** @typedef {import("./plot.js").Layer} Layer */

const LEVELS = /** @type {const} */ ([50, 80, 95]);
const OPACITY = { 50: 0.26, 80: 0.17, 95: 0.1 };

/** The metrics that `fan` wants. */
export const COVERAGES = LEVELS.map((level) => `coverage${level}`);

/**
 * A line through observed totals, broken where a year is missing.
 * @param {TotalRow[]} rows of one measure
 * @returns {Layer}
 */
export function observedLine(rows) {
  const values = new Map(rows.map((row) => [row.year, row.value]));
  return {
    kind: "line",
    name: "Observed",
    color: "ink",
    data: span([...values.keys()]).map((year) => [year, values.get(year) ?? null]),
  };
}

/**
 * @param {string} name
 * @param {{ year: number, age?: number | null, point: number | null }[]} rows by age if they have ages, or else by year
 * @param {Partial<Layer>} [style]
 * @returns {Layer}
 */
export function pointLine(name, rows, style) {
  return { kind: "line", name, color: "series-0", data: rows.map((row) => [row.age ?? row.year, row.point]), ...style };
}

/**
 * A forecast with its bands.
 * @param {string} name
 * @param {ForecastRow[]} rows
 * @param {ScoreRow[]} [scores] of its method's past forecasts, for the coverage beside each band
 * @returns {Layer[]}
 */
export function fan(name, rows, scores = []) {
  return [pointLine(name, rows), ...LEVELS.map((level) => band(level, rows, scores))];
}

/**
 * @param {50 | 80 | 95} level
 * @param {ForecastRow[]} rows
 * @param {ScoreRow[]} [scores]
 * @returns {Layer}
 */
export function band(level, rows, scores = []) {
  const held = coverage(level, scores);
  return {
    kind: "band",
    name: `${level}% band`,
    note: held === undefined ? undefined : `held ${percent(held)}`,
    color: "series-0",
    opacity: OPACITY[level],
    data: rows.map((row) => [row.age ?? row.year, row[`lo${level}`], row[`hi${level}`]]),
  };
}

/**
 * The share of outcomes inside a band, over all horizons.
 * @param {50 | 80 | 95} level
 * @param {ScoreRow[]} scores
 */
export function coverage(level, scores) {
  const held = scores.filter((score) => score.metric === `coverage${level}`);
  const cases = sum(held.map((score) => score.n));
  return cases > 0 ? sum(held.map((score) => score.value * score.n)) / cases : undefined;
}

/**
 * Says what "held" in a fan's legend rests on.
 * @param {ScoreRow[]} scores
 * @param {string} kind of forecasts that were scored
 */
export function coverageBasis(scores, kind = "backtests") {
  const held = scores.filter((score) => score.metric === COVERAGES[0]);
  if (held.length === 0) return `No ${kind} have been scored, so the bands' coverage is not known.`;
  const longest = Math.max(...held.map((score) => score.horizon));
  return `“Held” is the share of ${whole(sum(held.map((score) => score.n)))} outcomes that fell inside the band, in this population's ${kind} up to ${longest} ${longest === 1 ? "year" : "years"} ahead.`;
}

/**
 * One year's observed rates. A group's rate stands at its middle age.
 * @param {string} name
 * @param {ObservationRow[]} rows
 * @param {Partial<Layer>} [style]
 * @returns {Layer}
 */
export function observedRates(name, rows, style) {
  return {
    kind: "points",
    name,
    color: "ink",
    data: rows.map((row) => [row.age + (row.width - 1) / 2, row.rate]),
    ...style,
  };
}

/**
 * Joins forecasts to the observed value just before them, where there is one.
 * @param {TotalRow[]} observed
 * @param {Layer[]} layers
 * @returns {Layer[]}
 */
export function joined(observed, layers) {
  return layers.map((layer) => {
    const before = observed.find((row) => row.year + 1 === layer.data[0]?.[0]);
    return { ...layer, from: before && [before.year, before.value] };
  });
}

/**
 * Marks the years that a forecast estimated from totals, which are neither observed nor forecast.
 * @param {ForecastRow[]} rows of one forecast and measure, by calendar year
 * @param {Known | undefined} known
 * @returns {{ layers: Layer[], zones: import("./plot.js").Plot["zones"], note: string }}
 */
export function fromTotals(rows, known) {
  const { estimated = [], partlyEstimated = [], dataThrough } = known ?? {};
  const marks = (/** @type {string} */ name, /** @type {number[]} */ years, /** @type {string} */ color) =>
    pointLine(
      name,
      rows.filter((row) => years.includes(row.year)),
      { kind: "points", color },
    );
  const layers = [marks("Estimated from totals", estimated, "ink"), marks("Partly known", partlyEstimated, "muted")];
  const years = layers.flatMap((layer) => layer.data.map(([year]) => year));
  const [first, last] = extent(years);
  return {
    layers,
    zones: years.length > 0 ? [{ from: first - 0.5, to: last + 0.5, label: "From totals" }] : [],
    note: dataThrough ? `Data through ${month(dataThrough)}.` : "",
  };
}

/**
 * A colour for each source. Where a source has several issues, they are thin lines.
 * @param {OutsideForecast[]} forecasts
 * @param {[number, number]} years the first and last that are drawn
 * @param {number} [taken] how many colours other lines have
 */
export function outsideLines(forecasts, [first, last], taken = 0) {
  const sources = distinct(forecasts.map(({ source }) => source));
  return forecasts.map(({ source, issued, values }) =>
    pointLine(
      `${source}, issued ${issued}`,
      values.filter(({ year }) => year >= first && year <= last).map(({ year, tfr }) => ({ year, point: tfr })),
      {
        ...overlayStyle(taken + sources.indexOf(source)),
        ...(forecasts.filter((other) => other.source === source).length > 1 && { group: source, dash: "solid" }),
      },
    ),
  );
}
