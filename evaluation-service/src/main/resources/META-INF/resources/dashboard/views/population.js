// The Population view, which shows one population's forecasts in full, starting with its TFR and past accuracy.
import { COVERAGES } from "../charts/layers.js";
import { linkTo } from "../lib/address.js";
import { outsideForecasts, wholesOf } from "../lib/contents.js";
import { h } from "../lib/dom.js";
import { counted, month } from "../lib/format.js";
import { card, columns, heading } from "../lib/layout.js";
import { groupBy } from "../lib/lists.js";
import {
  currentSubjects,
  isProjection,
  methodPicker,
  overlayPicker,
  picker,
  populationPicker,
  switcher,
} from "../lib/pickers.js";
import { labelsOf, later, notice, reasonFor, remarks } from "../lib/states.js";
import { MEASURES, nameOf } from "../lib/words.js";
import { changeFigure, monthlyFigure, womenFigure } from "./population/births.js";
import { exportCard } from "./population/exports.js";
import { movementCard } from "./population/movement.js";
import { scheduleFigure, surfaceFigure } from "./population/rates.js";
import { headlines, totalFigure } from "./population/totals.js";

/**
 * @typedef {object} Picture all the data that the Population view shows
 * @property {string} method a method's id or a projection's name
 * @property {string[]} overlaid
 * @property {number} since the first year shown
 * @property {TotalRow[]} totals
 * @property {ObservationRow[]} observations
 * @property {ForecastRow[]} forecasts
 * @property {Label[]} labels
 * @property {Known | undefined} known the years that the method's forecast knew from totals, if there is a forecast
 * @property {ScoreRow[]} scores the scores of the method's backtests
 * @property {string[]} scoreWarnings
 */

/** @param {Context} context */
export async function population(context) {
  const { name, firstYear, lastYear } = context.population;
  const jobs = (await context.jobs()).filter((job) => job.kind === "CURRENT");
  const ids = currentSubjects(context, jobs);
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
  const [picture, formats, outside] = await Promise.all([
    load(context, method.value, overlay.values, since),
    context.get("exports/formats"),
    outsidePicker(context),
  ]);

  const absent = [method.value, ...overlay.values].filter((id) => !picture.labels.some((label) => label.name === id));
  const hasBirths = picture.forecasts.some((row) => row.method === method.value && row.measure === "births");
  return [
    heading(name, lead(context, picture.known), populationPicker(context), method.element, history.element),
    absent.map((id) =>
      notice(
        "info",
        h("strong", {}, `${nameOf(id)} has no forecast here. `),
        reasonFor(
          context,
          jobs.findLast((job) => job.subject === id),
        ),
      ),
    ),
    h("section", { class: "card", "aria-label": "Headline figures" }, headlines(picture)),
    totalFigure(context, picture, "tfr", outside.shown),
    h("div", { class: "row apart" }, overlay.element, outside.element),
    columns(totalFigure(context, picture, "mab"), totalFigure(context, picture, "births")),
    columns(totalFigure(context, picture, "cfr"), scheduleFigure(context, picture)),
    hasBirths && columns(later(womenFigure(context, picture)), later(changeFigure(context, picture))),
    picture.known && columns(later(monthlyFigure(context, picture)), later(movementCard(context, picture))),
    surfaceFigure(context, picture),
    picture.known &&
      columns(about(context, picture), exportCard(context, formats, method.value, picture.known.version)),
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
  const measure = [...Object.keys(MEASURES), ...(context.places.get(population)?.parent ? ["underlying_tfr"] : [])];
  /** @type {[Answer<TotalRow>, Answer<ObservationRow>, Answer<ScoreRow>, ...Forecasts[]]} */
  const [totals, observations, scores, ...forecasts] = await Promise.all([
    context.get("totals", { population }),
    context.get("observations", { population, year: `${since}-${lastYear}` }),
    isProjection(context.offer, method)
      ? { rows: [], warnings: [] }
      : context.get("scores", { population, method, metric: [...COVERAGES, "mafe"] }),
    ...[method, ...overlaid].map((id) => context.get("forecasts", { population, method: id, measure })),
  ]);
  return {
    method,
    overlaid,
    since,
    totals: totals.rows,
    observations: observations.rows,
    scores: scores.rows.filter((row) => row.population === population),
    scoreWarnings: scores.warnings,
    forecasts: forecasts.flatMap((answer) => answer.rows),
    labels: forecasts.flatMap(labelsOf),
    known: forecasts[0].known.at(0),
  };
}

/** @param {Context} context */
async function outsidePicker(context) {
  /** @type {OutsideForecast[]} */
  const all = await outsideForecasts(context);
  const { value, element } = switcher("outside", "Outside forecasts", [
    { value: "latest", label: "Each source's latest" },
    { value: "all", label: "All" },
    { value: "none", label: "None" },
  ]);
  const inOrder = all.toSorted((a, b) => a.issued.localeCompare(b.issued));
  const latest = [...groupBy(inOrder, ({ source }) => source).values()].flatMap((issues) => issues.slice(-1));
  const shown = value === "all" ? inOrder : value === "latest" ? latest : [];
  return { shown, element: all.length > 0 && element };
}

/**
 * @param {Context} context
 * @param {Known | undefined} known
 */
function lead({ population: { code, name, firstYear, lastYear }, places }, known) {
  const parts = places.get(code)?.parts ?? 0;
  const whole = wholesOf(places, code).at(-1);
  const ownTotals = known && known.estimated.length + known.partlyEstimated.length > 0;
  return [
    `${code === name ? "Observed" : `${code}, observed`} from ${firstYear} to ${lastYear}. `,
    known?.dataThrough && [
      h("strong", {}, `Data through ${month(known.dataThrough)}`),
      ownTotals ? ", from its totals. " : ", from other populations. ",
    ],
    whole && ["Part of ", h("a", { href: linkTo("population", { population: whole.population }) }, whole.name), ". "],
    parts > 0 && h("a", { href: linkTo("regions", { population: code }) }, `See its ${counted(parts, "part")}`),
  ];
}

/**
 * @param {Context} context
 * @param {Picture} picture
 */
function about({ offer }, { method, labels, known }) {
  const [{ fittingYears, notes, recipe }] = labels;
  const settings = Object.entries(recipe.settings)
    .filter(([, value]) => value)
    .map(([name, value]) => `${name} = ${value}`);
  const version = known?.version ? `Version ${known.version} of the projection ${method}. ` : "";
  return card(
    {
      title: "About this forecast",
      subtitle: `${version}Method ${recipe.id}, fitted to ${fittingYears.replace("-", " to ")}`,
    },
    h("p", {}, offer.methods.find(({ id }) => id === recipe.id)?.description),
    remarks([...notes, ...(settings.length > 0 ? [`Settings: ${settings.join(", ")}.`] : [])]),
  );
}
