// The Overview view, a table with one line for each population's forecast.
import { sparkline } from "../charts/sparkline.js";
import { latestYear } from "../lib/contents.js";
import { fill, h } from "../lib/dom.js";
import { counted, month, signed } from "../lib/format.js";
import { card, heading } from "../lib/layout.js";
import { batches, groupBy } from "../lib/lists.js";
import { currentSubjects, methodPicker, yearPicker } from "../lib/pickers.js";
import { bandColumns, nameColumns, placeTable } from "../lib/places.js";
import { messageOf } from "../lib/states.js";
import { MEASURES, nameOf } from "../lib/words.js";

const YEARS_BACK = 40;
const SPARKLINES_IN_A_REQUEST = 20;
const { title, format, unit } = MEASURES.tfr;

/** @param {Context} context */
export async function overview(context) {
  const { release } = context;
  const latest = latestYear(release);
  const year = yearPicker("Forecast for", latest);
  const method = methodPicker(context, currentSubjects(context, await context.jobs()));
  const trends = sparklines(context, method.value, [latest - YEARS_BACK, latest + 20]);
  const { list, search, download } = await placeTable(context, {
    route: "overview",
    query: { method: method.value, year: year.value },
    caption: { release, subject: nameOf(method.value), title, unit },
    columns: [...nameColumns(method.value), trends.column, ...numberColumns(release, year.value)],
    onPage: trends.load,
  });
  return [
    heading(
      "Overview",
      `${counted(release.populations.length, "population")}, observed up to ${latest}. Choose one to see its forecasts in full.`,
      search,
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
 * Makes the table's column of sparklines, whose data are fetched after each page of the table is shown.
 * @param {Context} context
 * @param {string} method
 * @param {[number, number]} years
 */
function sparklines(context, method, years) {
  /** @type {Map<string, HTMLElement>} */
  const cells = new Map();
  /** @type {Set<string>} */
  const asked = new Set();
  const cellOf = (/** @type {string} */ code) => {
    const cell = cells.get(code) ?? h("div", { class: "sparkline" });
    cells.set(code, cell);
    return cell;
  };
  const draw = async (/** @type {string[]} */ population) => {
    const query = { population, measure: "tfr", year: years.join("-") };
    /** @type {[Answer<TotalRow>, Forecasts]} */
    const [totals, forecasts] = await Promise.all([
      context.get("totals", query),
      context.get("forecasts", { ...query, method }),
    ]);
    const past = groupBy(totals.rows, (row) => row.population);
    const future = groupBy(forecasts.rows, (row) => row.population);
    for (const code of population) fill(cellOf(code), sparkline(past.get(code) ?? [], future.get(code) ?? [], years));
  };
  return {
    column: { label: years.join(" to "), cell: (/** @type {PlaceRow} */ row) => cellOf(row.population) },
    load(/** @type {PlaceRow[]} */ rows) {
      const codes = rows.map((row) => row.population).filter((code) => !asked.has(code));
      codes.forEach((code) => asked.add(code));
      for (const some of batches(codes, SPARKLINES_IN_A_REQUEST))
        draw(some).catch((error) =>
          some.forEach((code) => fill(cellOf(code), h("small", { title: messageOf(error) }, "Not loaded"))),
        );
    },
  };
}

/**
 * @param {Release} release
 * @param {string} year
 * @returns {import("../lib/places.js").Column[]}
 */
function numberColumns({ previous, supplements }, year) {
  const point = (/** @type {PlaceRow} */ { tfr, state }) => {
    if (tfr !== null) return h("strong", {}, format(tfr));
    return state === "pending" || state === "skipped" || state === "failed"
      ? h("span", { class: "badge" }, state)
      : "–";
  };
  return [
    { label: "Last year", key: "last_year", format: String, only: "wide" },
    { label: "Last observed", key: "last_tfr", format },
    {
      label: "Data through",
      key: "data_through",
      cell: (row) => (row.data_through ? month(row.data_through) : "–"),
      only: supplements.totals.length > 0 ? "wide" : "download",
    },
    { label: `Forecast for ${year}`, key: "tfr", format, cell: point },
    ...bandColumns("tfr", format),
    {
      label: "Moved since the last release",
      key: "tfr_moved",
      format: signed(2),
      only: previous ? "wide" : "download",
    },
    { label: "Warning", key: "warning", only: "download" },
  ];
}
