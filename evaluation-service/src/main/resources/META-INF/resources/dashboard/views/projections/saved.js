// Lists the dataset's saved projections, and the versions of the selected projection.
import { linkTo } from "../../lib/address.js";
import { h } from "../../lib/dom.js";
import { moment } from "../../lib/format.js";
import { card } from "../../lib/layout.js";
import { dataTable } from "../../lib/table.js";
import { encode, inWords, listOf, PATHS } from "./draft.js";

/** @type {import("../../lib/table.js").Column<Projection>[]} */
const DETAILS = [
  { label: "Saved", value: (one) => one.savedAt, cell: (one) => moment(one.savedAt), only: "wide" },
  { label: "Targets", cell: (one) => listOf(one.targets).map((target) => h("p", {}, inWords(target))) },
  { label: "Central line", value: (one) => PATHS.find(({ value }) => value === one.path)?.label, only: "wide" },
  { label: "Reason", cell: (one) => h("p", { class: "prose" }, one.reason) },
];

/**
 * @param {Context} context
 * @param {Projection[]} rows
 */
export function savedCard({ release }, rows) {
  const link = (/** @type {Projection} */ { name, population, version }) => [
    h("a", { href: linkTo("projections", { population, projection: name }) }, name),
    h("small", {}, ` version ${version}`),
  ];
  const populationOf = (/** @type {Projection} */ { population }) =>
    release.populations.find(({ code }) => code === population)?.name ?? population;
  const columns = [
    { label: "Name", value: (/** @type {Projection} */ one) => one.name, cell: link },
    { label: "Population", value: populationOf },
    ...DETAILS,
  ];
  const title = "Saved projections";
  return (
    rows.length > 0 &&
    card(
      { title, subtitle: "The newest version of each is redone on every release." },
      dataTable(title, { columns, rows }),
    )
  );
}

/** @param {Projection} saved */
export function versionsCard({ name, population, version: over, versions = [] }) {
  const link = (/** @type {Projection} */ { version, targets, path }) =>
    h(
      "a",
      { href: linkTo("projections", { population, projection: name, targets: encode(listOf(targets)), path, over }) },
      `Version ${version}`,
    );
  const title = `Versions of ${name}`;
  const record = linkTo("track-record", { population, kind: "projections", method: name });
  return card(
    { title, subtitle: "Choose one to try its targets on today's data. Each is kept as it was issued." },
    h(
      "div",
      { id: "versions" },
      dataTable(title, { columns: [{ label: "Version", cell: link }, ...DETAILS], rows: versions }),
    ),
    h("p", {}, h("a", { href: record }, "See how they have fared")),
  );
}
