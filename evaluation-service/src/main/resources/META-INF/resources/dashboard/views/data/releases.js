// The card that lists the releases, and what each of them changed.
import { linkTo } from "../../lib/address.js";
import { action } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";
import { csvButton } from "../../lib/download.js";
import { counted, general, moment, whole } from "../../lib/format.js";
import { card } from "../../lib/layout.js";
import { extent } from "../../lib/lists.js";
import { notice, remarks } from "../../lib/states.js";
import { dataTable } from "../../lib/table.js";
import { MEASURES } from "../../lib/words.js";
import { choicesFor } from "../../shell.js";
import { deleteDataset, makeCurrent, takeOut, withdraw } from "./undo.js";

/** @param {Context} context */
export function releasesCard(context) {
  const { releases, release: shown } = context;
  const name = (/** @type {Release} */ release) => [
    h(
      "a",
      { href: linkTo("data", choicesFor(release)), "aria-current": release.id === shown.id && "true" },
      release.dataset,
      " ",
      h("small", {}, release.id.slice(0, 8)),
    ),
    release.current && [" ", h("span", { class: "badge" }, "current")],
    release.held && [" ", h("span", { class: "badge caution" }, "held")],
    release.withdrawn && [" ", h("span", { class: "badge danger" }, "withdrawn")],
    release.simulated && [" ", h("span", { class: "badge caution" }, "simulated")],
  ];
  /** @type {(release: Release, label: string, work: typeof withdraw) => HTMLElement} */
  const change = (release, label, work) =>
    action(label, () => work(context, release), {
      class: "small",
      "aria-label": `${label}: ${release.id.slice(0, 8)}`,
    });
  const changes = (/** @type {Release} */ release) =>
    h(
      "div",
      { class: "row tight top" },
      !release.current && change(release, "Make current", makeCurrent),
      !release.withdrawn && change(release, "Withdraw", withdraw),
      release.withdrawn && release.carried && change(release, "Take out", takeOut),
    );
  /** @type {import("../../lib/table.js").Column<Release>[]} */
  const columns = [
    { label: "Release", value: (release) => release.dataset, cell: name },
    { label: "Imported", value: (release) => release.receivedAt, cell: (release) => moment(release.receivedAt) },
    { label: "Files", value: filesInBrief, only: "wide" },
    { label: "Date of the files", value: (release) => release.lastModified, only: "wide" },
    { label: "Changes", cell: changesInBrief, only: "wide" },
    { label: "Undo", cell: changes },
  ];
  return card(
    { title: "Releases", subtitle: "Choose one to see it, and its forecasts, in every view." },
    dataTable("Releases", { columns, rows: releases }, { limited: true }),
    action(`Delete the dataset “${shown.dataset}”`, () => deleteDataset(context), { id: "delete", class: "grave" }),
  );
}

/** @param {Release} release */
function filesInBrief({ upload: { files } }) {
  const names = files.map((file) => file.slice(file.lastIndexOf("/") + 1));
  return names.length > 3 ? `${names[0]} and ${names.length - 1} more` : names.join(", ") || null;
}

/** @param {Release} release */
function changesInBrief({ changes, previous, populationCount, upload: { summary } }) {
  if (!previous) return `The first, with ${counted(populationCount, "population")}`;
  if (changes.ratesAdded + changes.ratesRevised + changes.ratesRemoved === 0)
    return summary.join("; ") || "No rate changed";
  const parts = [
    changes.populationsAdded.length > 0 && `${counted(changes.populationsAdded.length, "population")} added`,
    `${counted(changes.ratesAdded, "rate")} added`,
    `${whole(changes.ratesRevised)} revised`,
    changes.ratesRemoved > 0 && `${whole(changes.ratesRemoved)} removed`,
  ];
  return [parts.filter(Boolean).join(", "), ...summary].join("; ");
}

/** @param {Context} context */
export function changesCard({ release }) {
  const names = new Map(release.populations.map(({ code, name }) => [code, name]));
  const largest = (/** @type {PopulationChange} */ { largestRevision: cell }) =>
    cell && `${cell.year}, age ${cell.age}: ${general(cell.before)} to ${general(cell.after)}`;
  /** @type {import("../../lib/table.js").Table<PopulationChange>} */
  const table = {
    rows: release.changes.populations,
    columns: [
      { label: "Population", value: (row) => names.get(row.population) },
      {
        label: "Years added",
        value: ({ yearsAdded: years }) => (years.length > 0 ? [...new Set(extent(years))].join(" to ") : null),
      },
      { label: "Rates added", value: (row) => row.ratesAdded, format: whole },
      { label: "Revised", value: (row) => row.ratesRevised, format: whole },
      { label: "Removed", value: (row) => row.ratesRemoved, format: whole, only: "wide" },
      { label: "Largest revision", value: largest, only: "wide" },
      {
        label: "Also changed",
        value: (row) => [row.added && "new population", ...row.otherChanges].filter(Boolean).join(", ") || null,
        only: "wide",
      },
    ],
  };
  const title = "What this release changed";
  const { files, ignored, notes, warnings } = release.upload;
  return card(
    {
      title,
      subtitle: changesInBrief(release),
      tools: csvButton({ release, subject: release.dataset, title, unit: MEASURES.asfr.unit }, () => table),
    },
    table.rows.length > 0 && dataTable(title, table, { limited: true, order: { column: 0, descending: false } }),
    warnings.length > 0 &&
      h(
        "details",
        {},
        h("summary", {}, `${counted(warnings.length, "warning")} on its files`),
        notice("caution", remarks(warnings)),
      ),
    h(
      "details",
      {},
      h("summary", {}, "How its files were read"),
      remarks([
        `Read: ${files.join(", ") || "no file of data"}`,
        ...notes,
        ...ignored.map((file) => `Ignored: ${file}`),
      ]),
    ),
  );
}
