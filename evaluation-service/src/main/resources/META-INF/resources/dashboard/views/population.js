// One population's forecasts in full.
import { figure } from "../charts/figure.js";
import { COVERAGES, coverageBasis, fan, joined, observedLine, pointLine } from "../charts/layers.js";
import { overlayStyle } from "../charts/palette.js";
import { plot } from "../charts/plot.js";
import { h } from "../lib/dom.js";
import { card, columns, facts, heading } from "../lib/layout.js";
import { methodPicker, overlayPicker, picker, populationPicker } from "../lib/pickers.js";
import { empty, notice, reasonFor, remarks, warnings } from "../lib/states.js";
import { MEASURES, nameOf } from "../lib/words.js";
import { exportCard } from "./population/exports.js";
import { scheduleFigure, surfaceFigure } from "./population/rates.js";

const HEADLINE_HORIZON = 10;

/**
 * @typedef {object} Picture all that the view shows
 * @property {string} method
 * @property {string[]} overlaid
 * @property {number} since the first year shown
 * @property {TotalRow[]} totals
 * @property {ObservationRow[]} observations
 * @property {ForecastRow[]} forecasts
 * @property {Label[]} labels
 * @property {ScoreRow[]} scores
 */

/** @param {Context} context */
export async function population(context) {
  const { code, name, firstYear, lastYear } = context.population;
  const jobs = (await context.jobs()).filter((job) => job.kind === "CURRENT");
  const ids = jobs.length > 0 ? jobs.map((job) => job.subject) : [context.offer.defaultMethod];
  const method = methodPicker(context, ids);
  const overlay = overlayPicker(
    context,
    "Compare with",
    ids.filter((id) => id !== method.value),
  );
  const history = picker("history", "History", [
    { value: "50", label: "50 years" },
    { value: "20", label: "20 years" },
    { value: "all", label: "All years" },
  ]);
  const since = history.value === "all" ? firstYear : lastYear - Number(history.value);
  const [picture, formats] = await Promise.all([
    load(context, method.value, overlay.values, since),
    context.get("exports/formats"),
  ]);

  const absent = [method.value, ...overlay.values].filter(
    (id) => !picture.labels.some((label) => label.recipe.id === id),
  );
  return [
    heading(
      name,
      `${code === name ? "Observed" : `${code}, observed`} from ${firstYear} to ${lastYear}.`,
      populationPicker(context),
      method.element,
      history.element,
    ),
    absent.map((id) =>
      notice(
        "info",
        h("strong", {}, `${nameOf(id)} has no forecast here. `),
        reasonFor(
          context,
          jobs.find((job) => job.subject === id),
        ),
      ),
    ),
    warnings(picture.labels),
    h("section", { class: "card", "aria-label": "Headline figures" }, headlines(picture)),
    totalFigure(context, picture, "tfr"),
    overlay.element,
    columns(totalFigure(context, picture, "mab"), totalFigure(context, picture, "births")),
    columns(totalFigure(context, picture, "cfr"), scheduleFigure(context, picture)),
    surfaceFigure(context, picture),
    !absent.includes(method.value) && columns(about(context, picture), exportCard(context, formats, method.value)),
  ];
}

/**
 * @param {Context} context
 * @param {string} method
 * @param {string[]} overlaid
 * @param {number} since
 * @returns {Promise<Picture>}
 */
async function load(context, method, overlaid, since) {
  const { code: population, lastYear } = context.population;
  /** @type {[Answer<TotalRow>, Answer<ObservationRow>, Answer<ScoreRow>, ...Forecasts[]]} */
  const [totals, observations, scores, ...forecasts] = await Promise.all([
    context.get("totals", { population }),
    context.get("observations", { population, year: `${since}-${lastYear}` }),
    context.get("scores", { population, method, metric: COVERAGES }),
    ...[method, ...overlaid].map((id) =>
      context.get("forecasts", { population, method: id, measure: Object.keys(MEASURES) }),
    ),
  ]);
  return {
    method,
    overlaid,
    since,
    totals: totals.rows,
    observations: observations.rows,
    scores: scores.rows.filter((row) => row.population === population),
    forecasts: forecasts.flatMap((answer) => answer.rows),
    labels: forecasts.flatMap((answer) => answer.forecasts),
  };
}

/** @param {Picture} picture */
function headlines({ method, totals, forecasts }) {
  return facts(
    ["tfr", "mab"].flatMap((measure) => {
      const { title, format, unit } = MEASURES[measure];
      const last = totals.findLast((row) => row.measure === measure);
      const ahead = forecasts.findLast(
        (row) => row.method === method && row.measure === measure && row.year <= row.origin + HEADLINE_HORIZON,
      );
      return [
        last && { label: `${title}, ${last.year}`, value: format(last.value), detail: unit.toLowerCase() },
        ahead && {
          label: `Forecast for ${ahead.year}`,
          value: format(ahead.point),
          detail: `80% band ${format(ahead.lo80)} to ${format(ahead.hi80)}`,
        },
      ];
    }),
  );
}

/**
 * @param {Context} context
 * @param {Picture} picture
 * @param {string} measure
 */
function totalFigure(context, { method, overlaid, since, totals, forecasts, labels, scores }, measure) {
  const { title, unit, x, format } = MEASURES[measure];
  const byCohort = measure === "cfr";
  // A cohort has most of its children about 30 years after its birth.
  const observed = totals.filter((row) => row.measure === measure && row.year >= (byCohort ? since - 35 : since));
  const rowsOf = (/** @type {string} */ id) => forecasts.filter((row) => row.method === id && row.measure === measure);
  const scored = scores.filter((row) => row.measure === measure);
  if (observed.length + rowsOf(method).length === 0) {
    const advice =
      measure === "births"
        ? "Import the numbers of women by age (exposures) with the rates."
        : "It needs more years with a rate at every age.";
    return card({ title }, empty("These data do not give it", advice));
  }
  const rivals = overlaid.map((id, i) => pointLine(nameOf(id), rowsOf(id), overlayStyle(i)));
  const layers = [
    observedLine(observed),
    ...joined(observed, [...fan(nameOf(method), rowsOf(method), scored), ...rivals]),
  ];
  const basis = byCohort
    ? "The forecast adds the remaining ages to what each cohort has borne so far. Its bands are not scored."
    : coverageBasis(scored);
  return figure(
    context,
    {
      title,
      unit,
      labels,
      size: measure === "tfr" ? "tall" : undefined,
      footnote: rowsOf(method).length > 0 ? basis : undefined,
    },
    plot({ x, layers, format }),
  );
}

/**
 * @param {Context} context
 * @param {Picture} picture
 */
function about({ offer }, { method, labels }) {
  const [{ fittingYears, notes, recipe }] = labels;
  const settings = Object.entries(recipe.settings)
    .filter(([, value]) => value)
    .map(([name, value]) => `${name} = ${value}`);
  return card(
    { title: `About this forecast`, subtitle: `Method ${method}, fitted to ${fittingYears.replace("-", " to ")}` },
    h("p", {}, offer.methods.find(({ id }) => id === method)?.description),
    remarks([...notes, ...(settings.length > 0 ? [`Settings: ${settings.join(", ")}.`] : [])]),
  );
}
