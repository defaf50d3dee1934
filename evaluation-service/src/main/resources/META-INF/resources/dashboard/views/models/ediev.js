// Shows the tables and histograms of Ediev's study of errors in forecast births, computed from this release's data.
import { figure } from "../../charts/figure.js";
import { overlayStyle } from "../../charts/palette.js";
import { plot } from "../../charts/plot.js";
import { h } from "../../lib/dom.js";
import { csvButton } from "../../lib/download.js";
import { capital, fixed } from "../../lib/format.js";
import { card } from "../../lib/layout.js";
import { distinct, extent, groupBy } from "../../lib/lists.js";
import { picker, switcher } from "../../lib/pickers.js";
import { follow } from "../../lib/progress.js";
import { empty, remarks } from "../../lib/states.js";
import { dataTable } from "../../lib/table.js";

/** @typedef {{ table: string, row: string, column: string, value: number | null, published: number | null }} Cell */

const format = fixed(2);
const YARDSTICK = "tfr-change";
const OWN_BENCHMARK = "-vs-own";

const TABLES = [
  { value: "1", label: "Errors in annual births", unit: "Root mean square, percent" },
  { value: "2-lag-1", label: "Autocorrelation at one year", unit: "Correlation" },
  { value: "2-lag-2", label: "Autocorrelation at two years", unit: "Correlation" },
  { value: "3", label: "Errors over 27 years", unit: "Root mean square, percent" },
  { value: "kurtosis", label: "Kurtosis of annual errors", unit: "Excess kurtosis" },
  { value: "kurtosis-27", label: "Kurtosis of errors over 27 years", unit: "Excess kurtosis" },
  { value: "widening", label: "Widening of a total fertility band", unit: "Factor" },
  { value: "ryder", label: "Ryder's model, by its count of ages", unit: "Root mean square, percent" },
  { value: "data", label: "The data: regressions on total fertility", unit: "Years; r2 in percent" },
];

const HISTOGRAMS = [
  { value: "histogram", label: "Annual births" },
  { value: "histogram-27", label: "Births over 27 years" },
];

/**
 * @param {Context} context
 * @returns {Promise<import("../models.js").Part>}
 */
export async function ediev(context) {
  /** @type {Answer<Cell> & { state: string, reason: string, notes: string[] }} */
  const { state, reason, notes, rows } = await context.get("studies/ediev");
  if (state !== "computed") return { content: card({ title: "Ediev's study" }, absence(context, state, reason)) };
  const cells = groupBy(
    rows.filter((cell) => cell.value !== null || !cell.table.startsWith("histogram")),
    (cell) => cell.table,
  );
  const table = picker(
    "table",
    "Table",
    TABLES.filter(({ value }) => cells.has(value)),
  );
  const period = switcher(
    "errors",
    "Histograms of the errors in",
    HISTOGRAMS.filter(({ value }) => cells.has(value)),
  );
  const byModel = groupBy(cells.get(period.value) ?? [], (cell) => cell.row.split(" ")[0]);
  return {
    controls: table.element,
    content: [
      tableCard(context, table.value, cells.get(table.value) ?? [], notes),
      period.element,
      h(
        "div",
        { class: "columns narrow" },
        [...byModel].map(([model, bins]) => histogram(context, model, period.value, bins)),
      ),
    ],
  };
}

/**
 * @param {Context} context
 * @param {string} state
 * @param {string} reason
 */
function absence({ release, signal, redraw }, state, reason) {
  if (state !== "pending")
    return empty(
      state === "failed"
        ? "The study failed; it is tried again when the server restarts"
        : "These data do not allow the study",
      reason,
    );
  follow(`studies/ediev?release=${release.id}`, signal, (study) => {
    if (study.state !== "pending") redraw();
    return true;
  });
  return empty("It is being computed", "The study follows the current forecasts, and will appear here by itself.");
}

/** @param {string} id */
function spelt(id) {
  return capital(id.replace(OWN_BENCHMARK, ", against itself").replaceAll("-", " ").replace("/", " / ")).replace(
    /\b(mab|sdab)\b/i,
    (word) => word.toUpperCase(),
  );
}

/**
 * @param {Context} context
 * @param {string} id
 * @param {Cell[]} all
 * @param {string[]} notes
 */
function tableCard({ release }, id, all, notes) {
  const cells = all.filter((cell) => cell.row !== YARDSTICK);
  const { label: title, unit } = TABLES.find(({ value }) => value === id) ?? TABLES[0];
  const byWay = cells.some((cell) => cell.row.includes("/"));
  const shown = (/** @type {Cell | undefined} */ cell) =>
    cell && [
      cell.value === null ? "–" : format(cell.value),
      cell.published !== null && h("p", {}, h("small", {}, `(${format(cell.published)})`)),
    ];
  /** @type {import("../../lib/table.js").Column<Cell[]>[]} */
  const columns = [
    { label: byWay ? "Mean age / its spread, from" : "Row", value: ([cell]) => spelt(cell.row) },
    ...distinct(cells.map((cell) => cell.column)).flatMap((column) => {
      const at = (/** @type {Cell[]} */ row) => row.find((cell) => cell.column === column);
      return /** @type {typeof columns} */ ([
        { label: spelt(column), format, value: (row) => at(row)?.value, cell: (row) => shown(at(row)) },
        { label: `${spelt(column)}, published`, value: (row) => at(row)?.published, only: "download" },
      ]);
    }),
  ];
  const table = { columns, rows: [...groupBy(cells, (cell) => cell.row).values()] };
  const yardstick = all
    .filter((cell) => cell.row === YARDSTICK)
    .map(
      ({ value, published }) =>
        `For comparison, the yearly change in total fertility gives ${value === null ? "no figure" : format(value)}${published === null ? "" : ` (${format(published)})`}.`,
    );
  const tools = csvButton({ release, subject: "Ediev", title, unit }, () => table);
  return card(
    { title, subtitle: `${unit}. The paper's figures are in brackets.`, tools },
    h("div", { class: "dense" }, dataTable(title, table)),
    remarks([...yardstick, ...notes]),
  );
}

/**
 * Draws the histogram of one model's errors in births.
 * @param {Context} context
 * @param {string} model
 * @param {string} period
 * @param {Cell[]} bins the study's cells; `row` holds the model and its variant, and `column` holds "at" and the bin's
 *     centre
 */
function histogram(context, model, period, bins) {
  const centre = (/** @type {Cell} */ bin) => Number(bin.column.split(" ")[1]);
  const ways = groupBy(bins, (bin) => bin.row.split(" ")[1]);
  const layers = [...ways].reverse().map(
    /** @returns {import("../../charts/plot.js").Layer} */
    ([way, own], i) => ({
      name: spelt(way),
      data: own.map((bin) => [centre(bin), bin.value]),
      ...(i === 0 ? { kind: "bars", color: "series-0", opacity: 0.55 } : { kind: "line", ...overlayStyle(i - 1) }),
    }),
  );
  const edge = extent(bins.map(centre))[1];
  const chart = plot({ x: "Error in births, percent", layers, format: fixed(1), range: [0, undefined] });
  const subject = `Ediev, ${HISTOGRAMS.find(({ value }) => value === period)?.label}`;
  return figure(
    context,
    {
      title: spelt(model),
      unit: "Percent of cases",
      subject,
      size: "short",
      footnote: `Mean age / its spread. The bins at ±${edge} are open.`,
    },
    chart,
  );
}
