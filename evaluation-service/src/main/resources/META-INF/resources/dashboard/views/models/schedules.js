// Shows a model of the age schedule: observed against fitted rates, the residuals, and the parameters over time.
import { Figure, figure } from "../../charts/figure.js";
import { heat } from "../../charts/heat.js";
import { observedRates } from "../../charts/layers.js";
import { plot } from "../../charts/plot.js";
import { h } from "../../lib/dom.js";
import { fixed, general, signed } from "../../lib/format.js";
import { card, columns } from "../../lib/layout.js";
import { ascending, extent, groupBy, span, sum } from "../../lib/lists.js";
import { picker, scrubber } from "../../lib/pickers.js";
import { empty, notice, reasonFor } from "../../lib/states.js";
import { MEASURES, nameOf } from "../../lib/words.js";

const { unit, format } = MEASURES.asfr;

/**
 * The titles and units of the parameters that have a demographic or statistical meaning. A key is a parameter's name,
 * or a model's id and the name.
 * @type {Record<string, [string, string]>}
 */
const PARAMETERS = {
  rmse: ["RMS error", unit],
  relative_error: ["Relative error", "Percent of total fertility"],
  "quadratic-spline R": ["R: peak rate", unit],
  "quadratic-spline alpha": ["Alpha: first age", "Years"],
  "quadratic-spline P": ["P: peak age", "Years"],
  "quadratic-spline H": ["H: age at half peak", "Years"],
  "quadratic-spline D": ["D: delay", "Years"],
  "quadratic-spline S": ["S: stopping", "Years"],
};

/** @typedef {{ year: number, age: number, rate: number }} FittedRate */
/** @typedef {{ year: number, name: string, value: number | null }} FittedParameter */

/**
 * @param {Context} context
 * @returns {Promise<import("../models.js").Part>}
 */
export async function schedules(context) {
  const population = context.population.code;
  const jobs = (await context.jobs()).filter((job) => job.kind === "SCHEDULES");
  const ids = context.offer.models
    .map(({ id }) => id)
    .filter((id) => jobs.length === 0 || jobs.some((job) => job.subject === id));
  const { value: model, element: controls } = picker(
    "model",
    "Model",
    ids.map((value) => ({ value, label: nameOf(value) })),
  );
  /** @type {[Answer<ObservationRow>, Answer<FittedRate>, Answer<FittedParameter>]} */
  const [observed, fitted, parameters] = await Promise.all([
    context.get("observations", { population }),
    context.get("fits", { population, model, rates: true }),
    context.get("fits", { population, model }),
  ]);
  if (fitted.rows.length === 0) {
    return {
      controls,
      content: card(
        { title: nameOf(model) },
        empty(
          "No fit",
          reasonFor(
            context,
            jobs.find((job) => job.subject === model),
          ),
        ),
      ),
    };
  }
  const byName = groupBy(parameters.rows, (row) => row.name);
  const unconverged =
    byName
      .get("converged")
      ?.filter((row) => row.value === 0)
      .map((row) => row.year) ?? [];
  byName.delete("converged");
  const residuals = residualsOf(observed.rows, fitted.rows);
  return {
    controls,
    content: [
      unconverged.length > 0 && notice("caution", `The search did not converge in ${unconverged.join(", ")}.`),
      oneYear(context, model, { observed: observed.rows, fitted: fitted.rows, residuals }, parameters.rows),
      allYears(context, model, residuals),
      h("h2", {}, "Parameters over time"),
      h(
        "div",
        { class: "columns narrow" },
        [...byName].map(([name, rows]) => overTime(context, model, name, rows)),
      ),
    ],
  };
}

/**
 * Returns the observed minus the fitted rates. An age group is compared with the mean fitted rate of its single ages.
 * @param {ObservationRow[]} observed
 * @param {FittedRate[]} fitted
 * @returns {ObservationRow[]}
 */
function residualsOf(observed, fitted) {
  const rates = new Map(fitted.map(({ year, age, rate }) => [`${year} ${age}`, rate]));
  return observed
    .map((row) => {
      const mean =
        sum(span([row.age, row.age + row.width - 1]).map((age) => rates.get(`${row.year} ${age}`) ?? NaN)) / row.width;
      return { ...row, rate: Number(((row.rate ?? NaN) - mean).toPrecision(5)) };
    })
    .filter((row) => !Number.isNaN(row.rate));
}

/**
 * @param {Context} context
 * @param {string} model
 * @param {{ observed: ObservationRow[], fitted: FittedRate[], residuals: ObservationRow[] }} rates
 * @param {FittedParameter[]} parameters
 */
function oneYear(context, model, { observed, fitted, residuals }, parameters) {
  const fit = new Figure(context, { title: "Observed and fitted", unit });
  const misfit = new Figure(context, { title: "Residuals", unit: `${unit}, observed less fitted` });
  const peak = extent(observed.map((row) => row.rate ?? 0))[1];
  const draw = (/** @type {number} */ year) => {
    const inYear = (/** @type {{ year: number }} */ row) => row.year === year;
    /** @type {import("../../charts/plot.js").Layer} */
    const curve = {
      kind: "line",
      name: nameOf(model),
      color: "series-0",
      data: fitted.filter(inYear).map((row) => [row.age, row.rate]),
    };
    const values = parameters
      .filter(inYear)
      .filter((row) => row.name !== "converged")
      .map((row) => `${row.name} ${row.value === null ? "–" : general(row.value)}`);
    fit.show(
      plot({ x: "Age", format, range: [0, peak], layers: [observedRates("Observed", observed.filter(inYear)), curve] }),
      { title: `Observed and fitted in ${year}` },
    );
    const bars = observedRates("Residual", residuals.filter(inYear), { kind: "bars", color: "series-0" });
    misfit.show(plot({ x: "Age", format: signed(4), layers: [bars], rules: [{ y: 0 }] }), {
      title: `Residuals in ${year}`,
      footnote: `${nameOf(model)}: ${values.join(", ")}`,
    });
  };
  const years = ascending(fitted.map((row) => row.year));
  return columns(fit.with(scrubber("year", "Year", years, context.population.lastYear, draw)).element, misfit.element);
}

/**
 * @param {Context} context
 * @param {string} model
 * @param {ObservationRow[]} residuals
 */
function allYears(context, model, residuals) {
  const cells = new Map(residuals.map(({ year, age, rate }) => [`${year} ${age}`, rate]));
  const sizes = residuals.map((row) => Math.abs(row.rate ?? 0)).sort((a, b) => a - b);
  const chart = heat({
    x: { name: "Year", values: span(residuals.map((row) => row.year)) },
    y: { name: "Age", values: ascending(residuals.map((row) => row.age)) },
    value: (year, age) => cells.get(`${year} ${age}`),
    quantity: "Observed less fitted",
    format: fixed(4),
    // The colour scale ends at the 98th percentile, since a few large residuals would make all the others look pale.
    limit: sizes[Math.floor(0.98 * sizes.length)] || 1e-4,
    ends: ["Fit too high", "Fit too low"],
  });
  return figure(
    context,
    { title: `Residuals in all years: ${nameOf(model)}`, unit: `${unit}, observed less fitted`, size: "tall" },
    chart,
  );
}

/**
 * @param {Context} context
 * @param {string} model
 * @param {string} name
 * @param {FittedParameter[]} rows
 */
function overTime(context, model, name, rows) {
  const [title, unit] = PARAMETERS[`${model} ${name}`] ?? PARAMETERS[name] ?? [name, "In the model's own units"];
  const chart = plot({
    x: "Year",
    layers: [{ kind: "line", name, color: "series-0", data: rows.map((row) => [row.year, row.value]) }],
  });
  return figure(
    context,
    { title, unit, size: "short", subject: `${context.population.name}, ${nameOf(model)}` },
    chart,
  );
}
