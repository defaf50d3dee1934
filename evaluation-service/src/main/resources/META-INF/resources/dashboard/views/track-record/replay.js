// Draws a method's forecasts from past origins over what was then observed.
import { Figure } from "../../charts/figure.js";
import { COVERAGES, coverageBasis, fan, joined, observedLine, pointLine } from "../../charts/layers.js";
import { plot } from "../../charts/plot.js";
import { linkTo } from "../../lib/address.js";
import { fill, h } from "../../lib/dom.js";
import { csvButton } from "../../lib/download.js";
import { fixed, moment, signed } from "../../lib/format.js";
import { card } from "../../lib/layout.js";
import { ascending, distinct, extent, groupBy } from "../../lib/lists.js";
import { measurePicker, methodPicker, scrubber } from "../../lib/pickers.js";
import { cautions, empty, hasResult, reasonFor } from "../../lib/states.js";
import { dataTable } from "../../lib/table.js";
import { MEASURES, nameOf } from "../../lib/words.js";

const YEARS_BEFORE = 12;

/**
 * @typedef {object} Past
 * @property {string} method
 * @property {string} measure
 * @property {boolean} issued
 * @property {TotalRow[]} totals
 * @property {Forecasts} forecasts
 * @property {ScoreRow[]} scores
 */

/**
 * @param {Context} context
 * @param {boolean} issued whether to show the forecasts issued with earlier releases, and not backtests
 * @returns {Promise<import("../models.js").Part>}
 */
export async function replayed(context, issued) {
  const { code: population, firstYear, lastYear } = context.population;
  const jobs = (await context.jobs()).filter((job) => job.kind !== "SCHEDULES" && job.version === null);
  const method = methodPicker(
    context,
    jobs.length > 0 ? distinct(jobs.map((job) => job.subject)) : [context.offer.defaultMethod],
  );
  const measure = measurePicker(["tfr", "mab", "births"]);
  const query = { population, method: method.value, measure: measure.value, issued };
  /** @type {[Answer<TotalRow>, Forecasts, Answer<ScoreRow>]} */
  const [totals, forecasts, scores] = await Promise.all([
    context.get("totals", { population, measure: measure.value }),
    context.get("forecasts", {
      ...query,
      origin: `${firstYear - 1}-${lastYear - 1}`,
      year: `${firstYear}-${lastYear}`,
    }),
    context.get("scores", { ...query, metric: COVERAGES }),
  ]);
  if (forecasts.jobs.some((job) => job.state === "pending")) context.awaitProgress();

  const past = {
    method: method.value,
    measure: measure.value,
    issued,
    totals: totals.rows,
    forecasts,
    scores: scores.rows.filter((row) => row.population === population),
  };
  return {
    controls: [method.element, measure.element],
    content: [
      cautions(scores.warnings),
      forecasts.rows.length > 0
        ? replay(context, past)
        : card({ title: MEASURES[measure.value].title }, nothing(context, past)),
    ],
  };
}

/**
 * @param {Context} context
 * @param {Past} past
 */
function nothing(context, { issued, forecasts: { jobs } }) {
  if (issued) {
    const advice = "This record begins when a later release adds years to a population that was forecast before.";
    return empty(
      "No issued forecast has met its outcome yet",
      advice,
      h("a", { href: linkTo("data") }, "Import a newer release"),
    );
  }
  return empty(
    "No backtest to show",
    jobs.some(hasResult)
      ? "Births need the numbers of women by age. Choose another measure."
      : reasonFor(context, jobs.at(-1)),
  );
}

/**
 * @param {Context} context
 * @param {Past} past
 */
function replay(context, { method, measure, issued, totals, forecasts, scores }) {
  const { title, unit, x, format } = MEASURES[measure];
  const byOrigin = groupBy(forecasts.rows, (row) => row.origin);
  const origins = ascending([...byOrigin.keys()]);
  const shown = totals.filter((row) => row.year >= origins[0] - YEARS_BEFORE);
  const observed = new Map(totals.map((row) => [row.year, row.value]));
  // All origins share one vertical scale, so that the axis does not jump as the slider moves.
  const range = extent(forecasts.rows.flatMap((row) => [row.lo80, row.hi80]));
  const noun = issued ? "issued forecast" : "backtest";
  const traces = [...byOrigin].map(([origin, rows]) =>
    pointLine(`From ${origin}`, rows, { color: "faint", group: `Other ${noun}s` }),
  );

  const chart = new Figure(context, { title, unit, size: "tall", leading: true });
  const outcomes = h("div");
  const draw = (/** @type {number} */ origin) => {
    const rows = byOrigin.get(origin) ?? [];
    const labels = forecasts.forecasts.filter((label) => label.origin === origin);
    const issue = forecasts.issued.find(({ job }) => job.origin === origin);
    const layers = [
      observedLine(shown),
      ...joined(shown, [
        ...fan(nameOf(method), rows, scores),
        ...traces.filter((trace) => trace.name !== `From ${origin}`),
      ]),
    ];
    chart.show(plot({ x, layers, format, range, rules: [{ x: origin }] }), {
      title: `${title}: the ${noun} from ${origin}`,
      footnote: `${issue ? `Issued on ${moment(issue.receivedAt)}. ` : ""}${coverageBasis(scores, `${noun}s`)}`,
      labels,
    });
    const table = { rows, columns: outcomeColumns(measure, observed) };
    const heading = `How the ${noun} from ${origin} fared`;
    const tools = csvButton(
      { release: context.release, subject: `${context.population.name} ${method}`, title: heading, unit },
      () => table,
    );
    fill(
      outcomes,
      card(
        { title: heading, subtitle: `${unit}. The error is observed less forecast.`, tools },
        dataTable(heading, table),
      ),
    );
  };
  return [
    chart.with(scrubber("origin", "Forecast from", origins, context.population.lastYear - 15, draw)).element,
    outcomes,
  ];
}

/**
 * @param {string} measure
 * @param {Map<number, number>} observed
 * @returns {import("../../lib/table.js").Column<ForecastRow>[]}
 */
function outcomeColumns(measure, observed) {
  const { digits } = MEASURES[measure];
  const format = fixed(digits);
  /** @type {(use: (value: number, row: ForecastRow) => string | number) => (row: ForecastRow) => string | number | undefined} */
  const outcome = (use) => (row) => {
    const value = observed.get(row.year);
    return value === undefined ? undefined : use(value, row);
  };
  const place = outcome((value, row) => {
    const level = /** @type {const} */ ([50, 80, 95]).find(
      (percent) => row[`lo${percent}`] <= value && value <= row[`hi${percent}`],
    );
    return level ? `Inside ${level}%` : `${value > row.point ? "Above" : "Below"} 95%`;
  });
  return [
    { label: "Year", value: (row) => row.year },
    { label: "Band", value: place },
    { label: "Years ahead", value: (row) => row.year - row.origin, format: String, only: "wide" },
    { label: "Forecast", value: (row) => row.point, format },
    { label: "Observed", value: outcome((value) => value), format, only: "wide" },
    {
      label: "Error",
      value: outcome((value, row) => Number((value - row.point).toPrecision(6))),
      format: signed(digits),
    },
  ];
}
