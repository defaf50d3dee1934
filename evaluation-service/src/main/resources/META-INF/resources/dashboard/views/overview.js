// Every population on one line.
import { sparkline } from "../charts/sparkline.js";
import { address, linkTo, note } from "../lib/address.js";
import { field } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { csvButton } from "../lib/download.js";
import { counted, signed } from "../lib/format.js";
import { card, heading } from "../lib/layout.js";
import { groupBy } from "../lib/lists.js";
import { byName, methodPicker, picker } from "../lib/pickers.js";
import { empty, hasResult, reasonFor } from "../lib/states.js";
import { dataTable } from "../lib/table.js";
import { MEASURES, nameOf } from "../lib/words.js";

const YEARS_BACK = 40;
const { format, unit } = MEASURES.tfr;

/**
 * @typedef {object} Line
 * @property {Entry} entry
 * @property {TotalRow[]} past
 * @property {ForecastRow[]} future
 * @property {ForecastRow} [target] the forecast for the chosen year
 * @property {number} [moved] since the release before
 * @property {string} [absence] why there is no forecast
 * @property {string} [state] of its job
 * @property {string | null} [warning]
 */

/** @param {Context} context */
export async function overview(context) {
  const { release, offer } = context;
  const latest = Math.max(...release.populations.map((entry) => entry.lastYear));
  const ahead = [1, 5, 10, 15, 20].map((years) => String(latest + years));
  const year = picker(
    "year",
    "Forecast for",
    ahead.map((value) => ({ value, label: value })),
    ahead[2],
  );
  const planned = (await context.jobs()).filter((job) => job.kind === "CURRENT").map((job) => job.subject);
  const method = methodPicker(context, planned.length > 0 ? planned : [offer.defaultMethod]);
  const years = /** @type {[number, number]} */ ([latest - YEARS_BACK, latest + 20]);
  const lines = await linesOf(context, method.value, years, Number(year.value));
  const columns = columnsOf(years, year.value, method.value, release.previous !== null);

  const search = h("input", {
    id: "search",
    type: "search",
    placeholder: "Name or code",
    value: address().choices.get("search") ?? "",
  });
  const matching = () =>
    lines.filter(({ entry }) => plain(`${entry.name} ${entry.code}`).includes(plain(search.value.trim())));
  const list = h("div");
  const show = () => {
    const rows = matching();
    const sort = Number(address().choices.get("sort")) || 1;
    const order = { column: Math.abs(sort) - 1, descending: sort < 0 };
    const onSort = (/** @type {typeof order} */ next) => note({ sort: (next.column + 1) * (next.descending ? -1 : 1) });
    fill(
      list,
      rows.length > 0
        ? dataTable("Populations", { columns, rows }, { order, onSort })
        : empty("No population matches", "Try a shorter name, or a code."),
    );
  };
  search.addEventListener("input", () => {
    note({ search: search.value });
    show();
  });
  show();

  const title = MEASURES.tfr.title;
  const download = csvButton({ release, subject: nameOf(method.value), title, unit }, () => ({
    columns,
    rows: matching(),
  }));
  return [
    heading(
      "Overview",
      `${counted(lines.length, "population")}, observed up to ${latest}. Choose one to see its forecasts in full.`,
      field("Search", search),
      method.element,
      year.element,
    ),
    card(
      { title, subtitle: `${unit}. Each sparkline has its own scale, and shades the 80% band.`, tools: download },
      list,
    ),
  ];
}

/**
 * @param {Context} context
 * @param {string} method
 * @param {[number, number]} years
 * @param {number} target
 * @returns {Promise<Line[]>}
 */
async function linesOf(context, method, [first, last], target) {
  const earliest = Math.min(first, ...context.release.populations.map((entry) => entry.lastYear - 5));
  /** @type {[Answer<TotalRow>, Forecasts, Answer<{ population: string, change: number }> | null]} */
  const [totals, forecasts, moved] = await Promise.all([
    context.get("totals", { measure: "tfr", year: `${earliest}-${last}` }),
    context.get("forecasts", { measure: "tfr", method, year: `${earliest}-${last}` }),
    context.release.previous === null
      ? null
      : context.get(`runs/${context.release.id}/movements`, { method, year: target }),
  ]);
  const past = groupBy(totals.rows, (row) => row.population);
  const future = groupBy(forecasts.rows, (row) => row.population);
  return byName(context.release.populations).map((entry) => {
    const job = forecasts.jobs.find((one) => one.population === entry.code);
    const own = future.get(entry.code) ?? [];
    return {
      entry,
      past: past.get(entry.code) ?? [],
      future: own,
      target: own.find((row) => row.year === target),
      moved: moved?.rows.find((row) => row.population === entry.code)?.change,
      state: job?.state ?? "pending",
      absence: hasResult(job) || own.length > 0 ? undefined : reasonFor(context, job),
      warning: forecasts.forecasts.find((label) => label.population === entry.code)?.warning,
    };
  });
}

/**
 * @param {[number, number]} years of the sparklines
 * @param {string} target
 * @param {string} method
 * @param {boolean} compared whether there was a release before
 * @returns {import("../lib/table.js").Column<Line>[]}
 */
function columnsOf(years, target, method, compared) {
  const link = (/** @type {Line} */ { entry, warning }) => [
    h("a", { href: linkTo("population", { population: entry.code, method }) }, entry.name),
    entry.code !== entry.name && h("small", { class: "optional" }, ` ${entry.code}`),
    warning && [
      " ",
      h("span", { class: "badge caution", title: warning }, "Warning", h("span", { class: "unseen" }, `: ${warning}`)),
    ],
  ];
  const point = (/** @type {Line} */ line) =>
    line.target
      ? h("strong", {}, format(line.target.point))
      : line.absence
        ? h("span", { class: "badge", title: line.absence }, line.state)
        : "–";
  return [
    { label: "Population", value: (line) => line.entry.name, cell: link },
    { label: "Code", value: (line) => line.entry.code, only: "download" },
    { label: `${years[0]} to ${years[1]}`, cell: (line) => sparkline(line.past, line.future, years) },
    { label: "Last year", value: (line) => line.past.at(-1)?.year, format: String, only: "wide" },
    { label: "Last observed", value: (line) => line.past.at(-1)?.value, format },
    { label: `Forecast for ${target}`, value: (line) => line.target?.point, format, cell: point },
    {
      label: "80% band",
      format,
      only: "wide",
      cell: ({ target: row }) => row && h("span", { class: "muted" }, `${format(row.lo80)} to ${format(row.hi80)}`),
    },
    { label: "80% band, lower", value: (line) => line.target?.lo80, only: "download" },
    { label: "80% band, upper", value: (line) => line.target?.hi80, only: "download" },
    {
      label: "Moved since the last release",
      value: (line) => line.moved,
      format: signed(2),
      only: compared ? "wide" : "download",
    },
    { label: "Warning", value: (line) => line.warning ?? line.absence, only: "download" },
  ];
}

/**
 * Without case or accents.
 * @param {string} text
 */
function plain(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}
