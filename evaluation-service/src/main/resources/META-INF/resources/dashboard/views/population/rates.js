// The charts of a population's observed and forecast rates by age.
import { Figure, figure } from "../../charts/figure.js";
import { heat } from "../../charts/heat.js";
import { coverageBasis, fan, observedRates, pointLine } from "../../charts/layers.js";
import { overlayStyle } from "../../charts/palette.js";
import { plot } from "../../charts/plot.js";
import { fixed } from "../../lib/format.js";
import { ascending, extent, groupBy, span } from "../../lib/lists.js";
import { isProjection, scrubber } from "../../lib/pickers.js";
import { MEASURES, nameOf } from "../../lib/words.js";

/** @typedef {import("../population.js").Picture} Picture */

const { unit, format } = MEASURES.asfr;

/**
 * @param {Context} context
 * @param {Picture} picture
 */
export function scheduleFigure(context, { method, overlaid, observations, forecasts, labels, scores, known }) {
  const observed = groupBy(observations, (row) => row.year);
  const rates = forecasts.filter((row) => row.measure === "asfr");
  const forecast = groupBy(rates, (row) => row.year);
  const scored = scores.filter((row) => row.measure === "asfr");
  const { lastYear } = context.population;
  const peak = extent([...observations.map((row) => row.rate ?? 0), ...rates.map((row) => row.hi80)])[1];
  const schedule = new Figure(context, { title: "Age schedule", unit, labels });
  const draw = (/** @type {number} */ year) => {
    const rowsOf = (/** @type {string} */ id) => forecast.get(year)?.filter((row) => row.method === id) ?? [];
    const layers = [
      observedRates(`Observed, ${lastYear}`, year === lastYear ? [] : (observed.get(lastYear) ?? []), {
        kind: "line",
        color: "faint",
      }),
      observedRates(`Observed, ${year}`, observed.get(year) ?? []),
      ...fan(`${nameOf(method)}, ${year}`, rowsOf(method), scored),
      ...overlaid.map((id, i) => pointLine(nameOf(id), rowsOf(id), overlayStyle(i))),
    ];
    schedule.show(plot({ x: "Age", layers, format, range: [0, peak] }), {
      title: `Age schedule in ${year}${known?.estimated.includes(year) ? ", estimated from its total" : ""}`,
      footnote: isProjection(context.offer, method) ? undefined : coverageBasis(scored),
    });
  };
  return schedule.with(
    scrubber("year", "Year", ascending([...observed.keys(), ...forecast.keys()]), lastYear + 10, draw),
  ).element;
}

/**
 * @param {Context} context
 * @param {Picture} picture
 */
export function surfaceFigure(context, { method, observations, forecasts, labels, known }) {
  const future = forecasts.filter((row) => row.measure === "asfr" && row.method === method);
  const cells = [
    ...observations.flatMap(({ year, age, width, rate }) =>
      span([age, age + width - 1]).map((single) => ({ year, age: single, rate })),
    ),
    ...future.map(({ year, age, point }) => ({ year, age: age ?? 0, rate: point })),
  ];
  const rates = new Map(cells.map(({ year, age, rate }) => [`${year} ${age}`, rate]));
  const chart = heat({
    x: { name: "Year", values: span(cells.map((cell) => cell.year)) },
    y: { name: "Age", values: span(cells.map((cell) => cell.age)) },
    value: (year, age) => rates.get(`${year} ${age}`),
    quantity: unit,
    format: fixed(3),
    limit: extent(cells.map((cell) => cell.rate ?? 0))[1],
    divider: future[0] && {
      x: future[0].year,
      label: known?.estimated.length ? "Estimated, then forecast" : "Forecast",
    },
  });
  const footnote = future[0] && `From ${future[0].year} on, the point forecast of ${nameOf(method)}.`;
  return figure(context, { title: "Rates by age and year", unit, size: "tall", labels, footnote }, chart);
}
