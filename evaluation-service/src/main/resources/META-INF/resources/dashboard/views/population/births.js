// The charts that explain a population's births: its numbers of women, their fertility, and the monthly births so far.
import { Figure, figure } from "../../charts/figure.js";
import { fan, joined, observedLine, pointLine } from "../../charts/layers.js";
import { plot } from "../../charts/plot.js";
import { chosen, note } from "../../lib/address.js";
import { field, select } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";
import { month, signed, whole } from "../../lib/format.js";
import { ascending, groupBy, sum } from "../../lib/lists.js";
import { isProjection } from "../../lib/pickers.js";
import { labelsOf } from "../../lib/states.js";
import { nameOf } from "../../lib/words.js";

/** @typedef {import("../population.js").Picture} Picture */
/** @typedef {import("../../charts/plot.js").Layer} Layer */

const WIDTH = 5;
const CHILDBEARING = { first: 15, last: 49 };

/**
 * @param {Context} context
 * @param {Picture} picture
 */
export async function womenFigure(context, { method, observations }) {
  const { code: population } = context.population;
  /** @type {Forecasts} */
  const answer = await context.get("forecasts", { population, method, measure: "women", width: WIDTH });
  const rows = answer.rows.filter(({ age }) => age !== null && age >= CHILDBEARING.first && age <= CHILDBEARING.last);
  const starts = ascending(rows.map((row) => row.age ?? 0));
  if (starts.length === 0) return null;
  const groups = [
    { first: starts[0], last: starts[starts.length - 1] + WIDTH - 1 },
    ...starts.map((first) => ({ first, last: first + WIDTH - 1 })),
  ].map((group) => ({ ...group, value: `${group.first}-${group.last}`, label: `${group.first} to ${group.last}` }));
  const source = context.release.supplements.women.includes(population) ? "They are the dataset's own women. " : "";

  const chart = new Figure(context, { title: "Women", unit: "Women, mean over the year", labels: labelsOf(answer) });
  const draw = (/** @type {string} */ value) => {
    const { first, last, label } = groups.find((group) => group.value === value) ?? groups[0];
    const inside = (/** @type {{ age: number | null }} */ { age }) => age !== null && age >= first && age <= last;
    const observed = [...groupBy(observations.filter(inside), (row) => row.year)]
      .filter(([, ages]) => ages.every((row) => row.exposure !== null))
      .map(([year, ages]) => ({
        population,
        measure: "women",
        year,
        value: sum(ages.map((row) => row.exposure ?? 0)),
      }));
    const future = rows.filter(inside).map((row) => ({ ...row, age: null }));
    const single = last - first < WIDTH;
    const summed = [...groupBy(future, (row) => row.year)].map(([year, ages]) => ({
      year,
      point: sum(ages.map((row) => row.point)),
    }));
    const ahead = single ? fan("Projected", future) : [pointLine("Projected", summed)];
    chart.show(plot({ x: "Year", format: whole, layers: [observedLine(observed), ...joined(observed, ahead)] }), {
      title: `Women aged ${label}`,
      footnote: `${source}${single ? "" : "Choose five years of age to see the bands."}`,
    });
  };
  const value = chosen(
    "women",
    groups.map((group) => group.value),
  );
  draw(value);
  const ages = select("women", groups, value, (next) => {
    note({ women: next });
    draw(next);
  });
  return chart.with(h("div", { class: "row" }, field("Ages", ages))).element;
}

/**
 * @param {Context} context
 * @param {Picture} picture
 */
export async function changeFigure(context, { method, labels }) {
  /** @type {Answer<BirthsChangeRow>} */
  const { rows } = await context.get("births-change", { population: context.population.code, method });
  if (rows.length === 0) return null;
  /** @type {(name: string, part: keyof BirthsChangeRow, style: Partial<Layer>) => Layer} */
  const layer = (name, part, style) =>
    pointLine(
      name,
      rows.map((row) => ({ year: row.year, point: row[part] })),
      style,
    );
  const layers = [
    layer("Change in all", "change", { color: "ink" }),
    layer("Due to fertility", "fertility", { kind: "bars", stacked: true }),
    layer("Due to the women", "women", { kind: "bars", stacked: true, color: "series-4" }),
  ];
  const frame = {
    title: `Why births change after ${rows[0].origin}`,
    unit: `Births per year, more or fewer than in ${rows[0].origin}`,
    footnote: `From the point forecast of ${nameOf(method)}. The women's part comes from their number and their ages.`,
    labels: labels.slice(0, 1),
  };
  return figure(context, frame, plot({ x: "Year", layers, format: signed(0), ticks: signed(0), rules: [{ y: 0 }] }));
}

/**
 * @param {Context} context
 * @param {Picture} picture
 */
export async function monthlyFigure(context, picture) {
  const { code: population } = context.population;
  if (!context.release.supplements.totals.some((reach) => reach.population === population)) return null;
  const method = isProjection(context.offer, picture.method) ? context.offer.defaultMethod : picture.method;
  /** @type {Answer<MonthRow> & { origin: number }} */
  const { rows, origin, warnings } = await context.get("monthly-births", { population, method });
  if (rows.length === 0) return null;
  /** @type {(...columns: (keyof MonthRow)[]) => Layer["data"]} */
  const data = (...columns) =>
    rows.map((row) => [row.year + (row.month - 1) / 12, ...columns.map((name) => row[name])]);
  /** @type {Layer[]} */
  const layers = [
    { kind: "line", name: "Counted", color: "ink", data: data("births") },
    { kind: "line", name: `Forecast from ${origin}`, color: "series-0", data: data("point") },
    { kind: "band", name: "80% band", color: "series-0", opacity: 0.17, data: data("lo80", "hi80") },
    { kind: "band", name: "95% band", color: "series-0", opacity: 0.1, data: data("lo95", "hi95") },
  ];
  const inside = rows.flatMap(({ births, lo80, hi80 }) =>
    births === null || lo80 === null || hi80 === null ? [] : [Number(lo80 <= births && births <= hi80)],
  );
  const footnote = [
    `The bands are those of ${nameOf(method)} before it saw anything after ${origin}.`,
    ...(inside.length > 0 ? [`Months inside the 80% band: ${sum(inside)} of ${inside.length}.`] : []),
    ...warnings,
  ].join(" ");
  const xLabel = (/** @type {number} */ at) =>
    month(`${Math.floor(at)}-${String(Math.round((at % 1) * 12) + 1).padStart(2, "0")}`);
  return figure(
    context,
    { title: "Monthly births against the forecast", unit: "Births per month", footnote },
    plot({ x: "Month", xLabel, layers, format: whole, ticks: whole }),
  );
}
