// Draws other people's forecasts over the observed TFR, and compares their errors with those of Fertcast's backtests.
import { figure } from "../../charts/figure.js";
import { observedLine, outsideLines } from "../../charts/layers.js";
import { plot } from "../../charts/plot.js";
import { linkTo } from "../../lib/address.js";
import { outsideForecasts } from "../../lib/contents.js";
import { h } from "../../lib/dom.js";
import { csvButton } from "../../lib/download.js";
import { fixed, percent, signed, whole } from "../../lib/format.js";
import { card } from "../../lib/layout.js";
import { extent } from "../../lib/lists.js";
import { cautions, empty, later } from "../../lib/states.js";
import { dataTable } from "../../lib/table.js";
import { MEASURES } from "../../lib/words.js";

const YEARS_BEFORE = 12;
const YEARS_AFTER = 15;
const { title, unit, x, format, digits } = MEASURES.tfr;

/** @type {import("../../lib/table.js").Column<OutsideScoreRow>[]} */
const COLUMNS = [
  { label: "Source", value: (row) => row.source },
  { label: "Years ahead", value: (row) => row.horizon ?? "All", format: String },
  { label: "Their error", value: (row) => row.error, format: fixed(digits) },
  { label: "Our backtests' error", value: (row) => row.ensemble_error, format: fixed(digits) },
  { label: "Frozen rates' error", value: (row) => row.frozen_error, format: fixed(digits) },
  { label: "Their bias", value: (row) => row.bias, format: signed(digits), only: "wide" },
  { label: "Our bias", value: (row) => row.ensemble_bias, format: signed(digits), only: "wide" },
  { label: "Their 80% band held", value: (row) => row.coverage80, format: percent, only: "wide" },
  { label: "Ours held", value: (row) => row.ensemble_coverage80, format: percent, only: "wide" },
  { label: "Cases", value: (row) => row.n, format: whole },
];

/**
 * @param {Context} context
 * @returns {Promise<import("../models.js").Part>}
 */
export async function outside(context) {
  const { code: population, lastYear } = context.population;
  /** @type {[OutsideForecast[], Answer<TotalRow>]} */
  const [forecasts, totals] = await Promise.all([
    outsideForecasts(context),
    context.get("totals", { population, measure: "tfr" }),
  ]);
  if (forecasts.length === 0) {
    const advice = "Import a table with the columns source, population, issued, year and tfr.";
    const link = h("a", { href: linkTo("data") }, "Go to Data");
    return { content: card({ title }, empty("This population has no outside forecasts", advice, link)) };
  }
  const [first] = extent(forecasts.flatMap(({ values }) => values.map(({ year }) => year)));
  const layers = [
    observedLine(totals.rows.filter((row) => row.year >= first - YEARS_BEFORE)),
    ...outsideLines(forecasts, [first, Math.max(first, lastYear) + YEARS_AFTER]),
  ];
  return {
    content: [
      figure(context, { title: `${title}: outside forecasts`, unit, size: "tall" }, plot({ x, layers, format })),
      later(scoreCard(context)),
    ],
  };
}

/** @param {Context} context */
async function scoreCard({ get, release, population }) {
  /** @type {Answer<OutsideScoreRow>} */
  const { rows, warnings } = await get("outside-scores", { population: population.code });
  const table = { columns: COLUMNS, rows: rows.filter((row) => row.population === population.code) };
  const heading = "Their errors beside ours";
  const download = () => ({ ...table, columns: [...COLUMNS, { label: "Warning", value: () => warnings.join(" ") }] });
  return card(
    {
      title: heading,
      subtitle: `${unit}. Errors are mean absolute ones, and bias is observed less forecast.`,
      tools: csvButton({ release, subject: population.name, title: heading, unit }, download),
    },
    cautions(warnings),
    table.rows.length > 0
      ? dataTable(heading, table)
      : empty(
          "None can be scored yet",
          "That needs an observed outcome, and our backtest from the year before the issue.",
        ),
  );
}
