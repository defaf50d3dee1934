// The API's rows as layers of a plot.
import { percent, whole } from "../lib/format.js";
import { span, sum } from "../lib/lists.js";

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
  const held = scores.filter((score) => score.metric === `coverage${level}`);
  const cases = sum(held.map((score) => score.n));
  return {
    kind: "band",
    name: `${level}% band`,
    note: cases > 0 ? `held ${percent(sum(held.map((score) => score.value * score.n)) / cases)}` : undefined,
    color: "series-0",
    opacity: OPACITY[level],
    data: rows.map((row) => [row.age ?? row.year, row[`lo${level}`], row[`hi${level}`]]),
  };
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
