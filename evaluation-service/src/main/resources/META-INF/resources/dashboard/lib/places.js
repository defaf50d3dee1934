// Makes tables of populations that the server searches, sorts and paginates.
import { address, linkTo, note } from "./address.js";
import { action, button, field, textInput } from "./controls.js";
import { fill, h } from "./dom.js";
import { saveCsv } from "./download.js";
import { whole } from "./format.js";
import { oneAtATime } from "./pace.js";
import { cautions, empty, failure, warningBadge } from "./states.js";
import { dataTable } from "./table.js";

const PAGE = 40;

/**
 * A column of a table of populations.
 * @typedef {import("./table.js").Column<PlaceRow> & { key?: keyof PlaceRow }} Column `key` is the field to show and
 *     sort by
 */

/**
 * @typedef {object} PlaceTable
 * @property {string} route
 * @property {import("./api.js").Query} query
 * @property {import("./download.js").Caption} caption
 * @property {Column[]} columns
 * @property {(rows: PlaceRow[]) => void} [onPage]
 */

/**
 * Makes a searchable, paged table of populations. If the server's answer includes a whole, the whole is the first row
 * of every page.
 * @param {Context} context
 * @param {PlaceTable} table
 */
export async function placeTable(context, { route, query, caption, columns: given, onPage }) {
  /** @type {Column[]} */
  const columns = given.map(({ key, ...column }) => (key ? { ...column, key, value: (row) => row[key] } : column));
  const shown = columns.filter((column) => column.only !== "download");
  const { choices } = address();
  const state = {
    search: choices.get("search") ?? "",
    sort: Number(choices.get("sort")) || 1,
    page: Math.max(1, Math.floor(Number(choices.get("page"))) || 1),
  };
  const list = h("div", { class: "stack" });

  /** @type {(cut?: import("./api.js").Query) => Promise<Places>} */
  const ask = async (cut) => {
    const sort = `${state.sort < 0 ? "-" : ""}${shown[Math.abs(state.sort) - 1]?.key ?? "name"}`;
    /** @type {Places} */
    const answer = await context.get(route, { ...query, search: state.search, sort, ...cut });
    const { whole: top, rows } = answer;
    return top ? { ...answer, rows: [top, ...rows.filter((row) => row.population !== top.population)] } : answer;
  };
  const load = oneAtATime(async () => {
    try {
      const answer = await ask({ offset: (state.page - 1) * PAGE, limit: PAGE });
      if (state.page > 1 && (state.page - 1) * PAGE >= answer.total) change({ page: 1 });
      else show(answer);
    } catch (error) {
      fill(list, failure(error));
    }
  });
  const change = (/** @type {Partial<typeof state>} */ changes) => {
    Object.assign(state, { page: 1 }, changes);
    if (!context.signal.aborted) note({ ...changes, page: state.page > 1 ? state.page : undefined });
    load();
  };
  const show = (/** @type {Places} */ { rows, total, pending, warnings }) => {
    if (pending > 0 && context.run.state === "running") context.awaitProgress();
    const options = {
      id: "places",
      presorted: true,
      order: { column: Math.abs(state.sort) - 1, descending: state.sort < 0 },
      onSort: (/** @type {import("./table.js").Order} */ { column, descending }) =>
        change({ sort: (column + 1) * (descending ? -1 : 1) }),
    };
    fill(
      list,
      cautions(warnings),
      total > 0
        ? dataTable(caption.title, { columns, rows }, options)
        : empty("No population matches", "Try a shorter name, or a code."),
      total > PAGE && pager(state.page, total, (page) => change({ page })),
    );
    onPage?.(rows);
  };
  await load();

  const search = textInput({ id: "search", type: "search", placeholder: "Name or code", value: state.search }, (text) =>
    change({ search: text }),
  );
  const download = action("CSV", async () => saveCsv(caption, { columns, rows: (await ask()).rows }), {
    class: "quiet",
    "aria-label": `Download CSV: ${caption.title}`,
  });
  return { list, search: field("Search", search), download };
}

/**
 * Makes the buttons that turn a table's pages.
 * @param {number} page the current page, counted from 1
 * @param {number} total
 * @param {(page: number) => void} turn
 */
function pager(page, total, turn) {
  return h(
    "div",
    { class: "row pager" },
    button("Previous", () => turn(page - 1), { id: "previous-page", disabled: page === 1 }),
    h(
      "span",
      { role: "status" },
      `${whole((page - 1) * PAGE + 1)} to ${whole(Math.min(total, page * PAGE))} of ${whole(total)}`,
    ),
    button("Next", () => turn(page + 1), { id: "next-page", disabled: page * PAGE >= total }),
  );
}

/**
 * Returns the columns that identify a population: its name, as a link to its forecasts, and in downloads its code.
 * @param {string} method
 * @returns {Column[]}
 */
export function nameColumns(method) {
  const cell = (/** @type {PlaceRow} */ { population, name, warning }) => [
    h("a", { href: linkTo("population", { population, method }) }, name),
    population !== name && h("small", { class: "optional" }, ` ${population}`),
    " ",
    warningBadge(warning),
  ];
  return [
    { label: "Population", key: "name", cell },
    { label: "Code", key: "population", only: "download" },
  ];
}

/**
 * Returns the columns for a measure's 80% band: one column on the screen, and one for each limit in downloads.
 * @param {"tfr" | "births"} measure
 * @param {import("./format.js").Format} format
 * @param {string} [label]
 * @returns {Column[]}
 */
export function bandColumns(measure, format, label = "80% band") {
  const cell = (/** @type {PlaceRow} */ row) => {
    const [low, high] = [row[`${measure}_lo80`], row[`${measure}_hi80`]];
    return low !== null && high !== null && h("span", { class: "muted" }, `${format(low)} to ${format(high)}`);
  };
  return [
    { label, format, only: "wide", cell },
    { label: `${label}, lower`, key: `${measure}_lo80`, only: "download" },
    { label: `${label}, upper`, key: `${measure}_hi80`, only: "download" },
  ];
}
