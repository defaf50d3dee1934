// Shows a dataset's history of imports, withdrawals and other changes.
import { get } from "../../lib/api.js";
import { moment } from "../../lib/format.js";
import { card } from "../../lib/layout.js";
import { dataTable } from "../../lib/table.js";
import { h } from "../../lib/dom.js";

/** @type {Record<string, string>} */
const ACTIONS = {
  uploaded: "Imported",
  held: "Held",
  discarded: "Discarded",
  "laid-again": "Made anew without a withdrawn release",
  "made-current": "Made current",
  withdrawn: "Withdrawn",
  deleted: "The dataset was deleted",
  "outside-forecasts": "Outside forecasts imported",
};

/** @type {import("../../lib/table.js").Column<HistoryLine>[]} */
const COLUMNS = [
  { label: "When", cell: (line) => moment(line.at) },
  { label: "What", cell: (line) => ACTIONS[line.action] ?? line.action },
  { label: "Release", cell: (line) => line.release?.slice(0, 8) },
];

/** @param {Context} context */
export async function historyCard({ release, signal }) {
  /** @type {HistoryLine[]} */
  const rows = await get(`datasets/${release.dataset}/history`, {}, signal);
  return card(
    { title: "History", subtitle: `Of the dataset ${release.dataset}, newest first` },
    h("div", { id: "history" }, dataTable("History", { columns: COLUMNS, rows }, { limited: true })),
  );
}
