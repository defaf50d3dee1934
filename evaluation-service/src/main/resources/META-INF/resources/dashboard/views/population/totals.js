// The headline figures and charts of a population's summary measures, such as the TFR, observed and forecast.
import { figure } from "../../charts/figure.js";
import {
  band,
  coverage,
  coverageBasis,
  fan,
  fromTotals,
  joined,
  observedLine,
  outsideLines,
  pointLine,
} from "../../charts/layers.js";
import { overlayStyle } from "../../charts/palette.js";
import { plot } from "../../charts/plot.js";
import { counted, percent } from "../../lib/format.js";
import { card, facts } from "../../lib/layout.js";
import { isProjection } from "../../lib/pickers.js";
import { empty } from "../../lib/states.js";
import { MEASURES, nameOf } from "../../lib/words.js";

/** @typedef {import("../population.js").Picture} Picture */

const HEADLINE_HORIZON = 10;
/** The fewest backtests whose mean error is shown among the headline figures. */
const FEWEST_CASES = 5;

/** @param {Picture} picture */
export function headlines({ method, totals, forecasts, known, scores }) {
  const { title, format } = MEASURES.tfr;
  const rowsOf = (/** @type {string} */ measure) =>
    forecasts.filter((row) => row.method === method && row.measure === measure);
  const ahead = (/** @type {string} */ measure, /** @type {string} */ label) => {
    const row = rowsOf(measure).findLast(({ year, origin }) => year <= origin + HEADLINE_HORIZON);
    const { format } = MEASURES[measure];
    return (
      row && {
        label: `${label} ${row.year}`,
        value: format(row.point),
        detail: `80% band ${format(row.lo80)} to ${format(row.hi80)}`,
      }
    );
  };
  const last = totals.findLast((row) => row.measure === "tfr");
  const estimated = rowsOf("tfr").findLast((row) => known?.estimated.includes(row.year));
  const scored = scores.filter((row) => row.measure === "tfr");
  const miss = scored.findLast(
    (row) => row.metric === "mafe" && row.horizon <= HEADLINE_HORIZON && row.n >= FEWEST_CASES,
  );
  const held = coverage(80, scored);
  return facts([
    last && { label: `${title}, ${last.year}`, value: format(last.value), detail: "observed" },
    estimated && { label: `In ${estimated.year}`, value: format(estimated.point), detail: "estimated from totals" },
    ahead("tfr", "Forecast for"),
    miss && {
      label: `Mean miss, ${counted(miss.horizon, "year")} ahead`,
      value: format(miss.value),
      detail: `in ${counted(miss.n, "backtest")}`,
    },
    held !== undefined && { label: "The 80% band held", value: percent(held), detail: "of past outcomes" },
    ahead("births", "Births in") ?? ahead("mab", "Mean age in"),
  ]);
}

/**
 * @param {Context} context
 * @param {Picture} picture
 * @param {string} measure
 * @param {OutsideForecast[]} [outside]
 */
export function totalFigure(context, picture, measure, outside = []) {
  const { method, overlaid, since, totals, forecasts, labels, scores, known } = picture;
  const { title, unit, x, format } = MEASURES[measure];
  const byCohort = measure === "cfr";
  // A cohort has most of its children about 30 years after its birth, so a chart by cohort starts 35 years earlier.
  const observed = totals.filter((row) => row.measure === measure && row.year >= (byCohort ? since - 35 : since));
  const rowsOf = (/** @type {string} */ id, what = measure) =>
    forecasts.filter((row) => row.method === id && row.measure === what);
  const own = rowsOf(method);
  const scored = scores.filter((row) => row.measure === measure);
  if (observed.length + own.length === 0) {
    const advice =
      measure === "births"
        ? "Import the numbers of women by age (exposures) with the rates."
        : "It needs more years with a rate at every age.";
    return card({ title }, empty("These data do not give it", advice));
  }
  const estimated = fromTotals(own, byCohort ? undefined : known);
  const underlying = measure === "tfr" ? rowsOf(method, "underlying_tfr") : [];
  const rivals = overlaid.map((id, i) => pointLine(nameOf(id), rowsOf(id), overlayStyle(i)));
  const layers = [
    observedLine(observed),
    ...estimated.layers,
    ...joined(observed, [...fan(nameOf(method), own, scored), ...rivals]),
    ...edgesOf(underlying),
    ...outsideLines(outside, [since, (own.at(-1) ?? observed.at(-1))?.year ?? since], overlaid.length),
  ];
  const footnote = [
    estimated.note,
    byCohort
      ? "The forecast adds the remaining ages to what each cohort has borne so far. Its bands are not scored."
      : basis(context, picture, scored),
    underlying.length > 0 && "The bands include the chance in a year's births; the underlying rate leaves it out.",
  ];
  return figure(
    context,
    {
      title,
      unit,
      labels,
      ...(measure === "tfr" && { size: "tall", leading: true }),
      footnote: own.length > 0 ? footnote.filter(Boolean).join(" ") : undefined,
    },
    plot({ x, layers, format, zones: estimated.zones }),
  );
}

/**
 * Makes two thin lines for the limits of the 80% band of the underlying rate, which excludes the chance in births.
 * @param {ForecastRow[]} rows
 */
function edgesOf(rows) {
  const { data } = band(80, rows);
  return ["lower", "upper"].map((end, i) =>
    pointLine(
      `Underlying rate, 80% band, ${end}`,
      data.map(([year, ...limits]) => ({ year, point: limits[i] })),
      { dash: "dashed", group: "Underlying rate, 80% band" },
    ),
  );
}

/**
 * @param {Context} context
 * @param {Picture} picture
 * @param {ScoreRow[]} scored
 */
function basis({ offer }, { method, scoreWarnings }, scored) {
  return isProjection(offer, method)
    ? "A projection follows its targets, and has no backtests. Track record scores each version as it was issued."
    : [coverageBasis(scored), ...scoreWarnings].join(" ");
}
