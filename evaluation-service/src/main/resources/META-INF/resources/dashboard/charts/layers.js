// Turns the rows that the API returns into the layers of a plot.
import { month, percent, whole } from "../lib/format.js";
import { extent, distinct, span, sum } from "../lib/lists.js";
import { overlayStyle } from "./palette.js";

/** @typedef {import("./plot.js").Layer} Layer */

const LEVELS = /** @type {const} */ ([50, 80, 95]);
const OPACITY = { 50: 0.26, 80: 0.17, 95: 0.1 };

/** The names of the score metrics that `fan` needs to show each band's coverage. */
export const COVERAGES = LEVELS.map((level) => `coverage${level}`);

/**
 * Makes a line through a measure's observed values, with a break where a year is missing.
 * @param {TotalRow[]} rows the values of one measure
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
 * Makes a line through the point values of a forecast.
 * @param {string} name
 * @param {{ year: number, age?: number | null, point: number | null }[]} rows the values, which are drawn by age if
 *     they have ages, and otherwise by year
 * @param {Partial<Layer>} [style]
 * @returns {Layer}
 */
export function pointLine(name, rows, style) {
  return { kind: "line", name, color: "series-0", data: rows.map((row) => [row.age ?? row.year, row.point]), ...style };
}

/**
 * Makes the layers of a fan chart: the point forecast and its 50%, 80% and 95% bands.
 * @param {string} name
 * @param {ForecastRow[]} rows
 * @param {ScoreRow[]} [scores] the scores of the method's past forecasts, which give each band's coverage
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
 * Returns the share of past outcomes that fell inside a band, over all horizons; undefined if none was scored.
 * @param {50 | 80 | 95} level
 * @param {ScoreRow[]} scores
 */
export function coverage(level, scores) {
  const held = scores.filter((score) => score.metric === `coverage${level}`);
  const cases = sum(held.map((score) => score.n));
  return cases > 0 ? sum(held.map((score) => score.value * score.n)) / cases : undefined;
}

/**
 * Returns a footnote that explains the coverage, labelled "held", in a fan chart's legend.
 * @param {ScoreRow[]} scores
 * @param {string} kind the name for the forecasts that were scored, such as "backtests"
 */
export function coverageBasis(scores, kind = "backtests") {
  const held = scores.filter((score) => score.metric === COVERAGES[0]);
  if (held.length === 0) return `No ${kind} have been scored, so the bands' coverage is not known.`;
  const longest = Math.max(...held.map((score) => score.horizon));
  return `“Held” is the share of ${whole(sum(held.map((score) => score.n)))} outcomes that fell inside the band, in this population's ${kind} up to ${longest} ${longest === 1 ? "year" : "years"} ahead.`;
}

/**
 * Makes the points for one year's observed rates by age. An age group's rate is drawn at its middle age.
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
 * Makes each forecast layer start from the observed value of the year before it, if there is one.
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
 * Marks the years after the origin whose values were estimated from observed totals, such as monthly births.
 * @param {ForecastRow[]} rows the rows of one forecast and measure, by calendar year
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
 * Makes lines for other people's forecasts, with one colour for each source. If a source has published several
 * forecasts, they are drawn as thin lines.
 * @param {OutsideForecast[]} forecasts
 * @param {[number, number]} years the first and last years that are drawn
 * @param {number} [taken] the number of colours that other lines use already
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
