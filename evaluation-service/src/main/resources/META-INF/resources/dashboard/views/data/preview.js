// What an upload was read as.
import { h } from "../../lib/dom.js";
import { counted } from "../../lib/format.js";
import { notice, remarks } from "../../lib/states.js";
import { dataTable } from "../../lib/table.js";
import { MEASURES } from "../../lib/words.js";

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

/** @param {Preview} preview */
export function previewOf({ populations, files, ignored, notes, warnings, findings, simulated }) {
  return [
    h(
      "h3",
      {},
      `${counted(populations.length, simulated ? "simulated population" : "population")} in ${counted(files.length, "file")}. Is this right?`,
    ),
    dataTable("What was read", { columns: COLUMNS, rows: populations }, { limited: true }),
    warnings.length > 0 && notice("caution", h("strong", {}, "Please check"), remarks(warnings)),
    remarks(notes),
    folded(
      "The validation report",
      findings.map((finding) => finding.text),
    ),
    folded(`${counted(ignored.length, "file")} ignored`, ignored),
  ];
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
