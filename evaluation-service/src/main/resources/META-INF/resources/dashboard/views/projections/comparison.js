// The card that compares the draft projection, the forecast without targets and other projections in round years.
import { fill, h } from "../../lib/dom.js";
import { csvButton } from "../../lib/download.js";
import { card } from "../../lib/layout.js";
import { ascending } from "../../lib/lists.js";
import { dataTable } from "../../lib/table.js";
import { MEASURES, nameOf } from "../../lib/words.js";

/** @typedef {{ measure: string, year: number }} Line */

/**
 * @param {Context} context
 * @param {import("./draft.js").Draft} draft
 * @param {Forecasts} plain
 * @param {Forecasts[]} rivals
 */
export function comparisonCard({ release, population }, draft, plain, rivals) {
  const title = "Side by side";
  const body = h("div", { id: "comparison" });
  /** @type {import("../../lib/table.js").Table<Line>} */
  let table = { columns: [], rows: [] };
  const show = (/** @type {ProjectionPreview | undefined} */ preview) => {
    const { rows } = preview ?? plain;
    const wanted = (/** @type {number} */ year) =>
      year % 10 === 0 || draft.targets.some((target) => target.indicator !== "cfr" && target.year === year);
    table = {
      rows: ["tfr", "mab", "births"].flatMap((measure) =>
        ascending(rows.filter((row) => row.measure === measure && wanted(row.year)).map((row) => row.year)).map(
          (year) => ({ measure, year }),
        ),
      ),
      columns: [
        { label: "Median and 80% band", cell: ({ measure, year }) => `${MEASURES[measure].title}, ${year}` },
        { label: "Measure", value: (line) => line.measure, only: "download" },
        { label: "Year", value: (line) => line.year, only: "download" },
        ...(preview ? columnsOf("With the targets", preview.rows) : []),
        ...columnsOf(`${nameOf(plain.known[0].method)}, no targets`, plain.rows),
        ...rivals.flatMap(({ known, rows }) =>
          known.flatMap(({ method, version }) => columnsOf(`${method}, version ${version}`, rows)),
        ),
      ],
    };
    fill(body, dataTable(title, table));
  };
  const tools = csvButton({ release, subject: `${population.name} projections`, title, unit: "" }, () => table);
  return { show, element: card({ title, tools }, body) };
}

/**
 * @param {string} label
 * @param {ForecastRow[]} rows
 * @returns {import("../../lib/table.js").Column<Line>[]}
 */
function columnsOf(label, rows) {
  const find = (/** @type {Line} */ { measure, year }) =>
    rows.find((row) => row.measure === measure && row.year === year);
  const cell = (/** @type {Line} */ line) => {
    const [row, { format }] = [find(line), MEASURES[line.measure]];
    return row
      ? [format(row.point), h("small", { class: "beneath" }, ` ${format(row.lo80)} to ${format(row.hi80)}`)]
      : "–";
  };
  return [
    { label, cell, format: String },
    { label, value: (line) => find(line)?.point, only: "download" },
    { label: `${label}, lower`, value: (line) => find(line)?.lo80, only: "download" },
    { label: `${label}, upper`, value: (line) => find(line)?.hi80, only: "download" },
  ];
}
