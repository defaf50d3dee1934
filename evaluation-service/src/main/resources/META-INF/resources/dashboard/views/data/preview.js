// Shows the preview of an upload: the populations and values that were read from its files.
import { ChartCanvas } from "../../charts/canvas.js";
import { observedLine } from "../../charts/layers.js";
import { overlayStyle } from "../../charts/palette.js";
import { legendItems } from "../../charts/parts.js";
import { plot } from "../../charts/plot.js";
import { h } from "../../lib/dom.js";
import { counted, fixed, month, whole } from "../../lib/format.js";
import { columns } from "../../lib/layout.js";
import { groupBy } from "../../lib/lists.js";
import { notice, remarks } from "../../lib/states.js";
import { dataTable } from "../../lib/table.js";
import { MEASURES } from "../../lib/words.js";
import { doubtsOf } from "./doubts.js";

/** @type {import("../../lib/table.js").Column<Summary>[]} */
const COLUMNS = [
  { label: "Population", value: (one) => one.name },
  { label: "Years", value: (one) => `${one.firstYear} to ${one.lastYear}` },
  {
    label: "Ages",
    value: (one) => `${one.firstAge} to ${one.lastAge}${one.singleAges ? "" : " in groups"}, ${one.ageDefinition}`,
  },
  { label: "Holds", value: holdings, only: "wide" },
  { label: "Last total fertility", value: (one) => one.tfr, format: MEASURES.tfr.format },
];

/** @type {import("../../lib/table.js").Column<Reach>[]} */
const TOTAL_COLUMNS = [
  { label: "Totals of", value: (one) => one.population },
  { label: "Through", value: (one) => one.through, cell: (one) => month(one.through) },
];

/** @type {(total: ChangedTotal, value: number | null) => string | null} */
const amount = ({ measure }, value) => (value === null ? null : (measure === "tfr" ? fixed(2) : whole)(value));

/** @type {import("../../lib/table.js").Column<ChangedTotal>[]} */
const CHANGE_COLUMNS = [
  { label: "Population", cell: (one) => one.population },
  {
    label: "When",
    cell: (one) => (one.month ? month(`${one.year}-${String(one.month).padStart(2, "0")}`) : String(one.year)),
  },
  { label: "New value", cell: (one) => `${amount(one, one.value)} ${one.measure === "tfr" ? "TFR" : "births"}` },
  { label: "Before", cell: (one) => amount(one, one.before) },
  { label: "Expected", cell: (one) => one.low !== null && `${amount(one, one.low)} to ${amount(one, one.high)}` },
];

const MOST_DRAWN = 6;

/** @param {Preview} preview */
export function previewOf(preview) {
  const { populations, files, ignored, notes, findings, simulated, series, totals, update } = preview;
  const warnings = preview.warnings.filter((warning) => !update.doubts.some(({ text }) => text === warning));
  const count = populations.length || totals.length;
  return [
    h(
      "h3",
      {},
      `${counted(count, simulated ? "simulated population" : "population")} in ${counted(files.length, "file")}. Is this right?`,
    ),
    doubtsOf(update.doubts),
    seriesOf(series),
    warnings.length > 0 && notice("caution", h("strong", {}, "Please check"), remarks(warnings)),
    populations.length > 0 && dataTable("What was read", { columns: COLUMNS, rows: populations }, { limited: true }),
    totals.length > 0 &&
      dataTable("Totals that were read", { columns: TOTAL_COLUMNS, rows: totals }, { limited: true }),
    update.totals.length > 0 &&
      dataTable("Totals that would change", { columns: CHANGE_COLUMNS, rows: update.totals }, { limited: true }),
    remarks([...update.summary, ...notes]),
    folded(
      "The validation report",
      findings.map((finding) => finding.text),
    ),
    folded(`${counted(ignored.length, "file")} ignored`, ignored),
  ];
}

/**
 * Charts the uploaded TFRs by year, which makes a misreading easy to see. Births are charted if there are no TFRs.
 * @param {TotalRow[]} series
 */
function seriesOf(series) {
  const measure = series.some((row) => row.measure === "tfr") ? "tfr" : "births";
  const all = [
    ...groupBy(
      series.filter((row) => row.measure === measure),
      (row) => row.population,
    ),
  ];
  if (all.length === 0) return null;
  const chart = plot({
    x: "Year",
    format: measure === "tfr" ? fixed(3) : whole,
    layers: all.slice(0, MOST_DRAWN).map(([name, rows], i) => ({
      ...observedLine(rows),
      name,
      ...(i === 0 ? { color: "series-0" } : overlayStyle(i - 1)),
    })),
  });
  const { columns: heads, rows } = chart.table();
  const table = { columns: heads, rows: rows.filter((year) => series.some((row) => row.year === year)) };
  const canvas = new ChartCanvas();
  const title = `${MEASURES[measure].title} by year${all.length > MOST_DRAWN ? `, in the first ${MOST_DRAWN} populations` : ""}`;
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", `Chart: ${title}. The table after it has its numbers.`);
  canvas.show(chart);
  return columns(
    h("figure", { class: "short" }, h("small", {}, title), canvas, h("ul", { class: "legend" }, legendItems(chart))),
    h("div", { id: "by-year" }, dataTable(title, table, { order: { column: 0, descending: true } })),
  );
}

/** @param {Summary} summary */
function holdings({ births, exposure, cohort, orders }) {
  return ["rates", births && "births", exposure && "women", cohort && "cohorts", orders > 0 && "birth orders"]
    .filter(Boolean)
    .join(", ");
}

/**
 * @param {string} title
 * @param {string[]} lines
 */
function folded(title, lines) {
  return lines.length > 0 && h("details", {}, h("summary", {}, title), remarks(lines));
}
