// The Regions view, which shows the forecasts of a whole and of its parts side by side.
import { linkTo } from "../lib/address.js";
import { h } from "../lib/dom.js";
import { counted, fixed, whole as wholeNumber } from "../lib/format.js";
import { card, heading } from "../lib/layout.js";
import { currentSubjects, methodPicker, switcher, yearPicker } from "../lib/pickers.js";
import { bandColumns, nameColumns, placeTable } from "../lib/places.js";
import { empty } from "../lib/states.js";
import { MEASURES, nameOf } from "../lib/words.js";
import { treeCard } from "./regions/tree.js";

/** A depth greater than that of any hierarchy, which is requested to get the parts at all levels. */
const ALL_LEVELS = "100";

/** @param {Context} context */
export async function regions(context) {
  const { release, places, population } = context;
  const own = places.get(population.code);
  if (!own) {
    const advice = "Name the whole that its populations add up to, or import a table of each population's parent.";
    return [
      heading("Regions", "Parts are forecast so that they add up to their whole."),
      card(
        { title: "Parts" },
        empty("This dataset has no hierarchy", advice, h("a", { href: linkTo("data") }, "Go to Data")),
      ),
    ];
  }
  const whole = own.parts > 0 ? own : places.get(own.parent ?? "");
  const year = yearPicker("Forecast for", population.lastYear);
  const method = methodPicker(context, currentSubjects(context, await context.jobs()));
  return [
    heading(
      `Regions: ${(whole ?? own).name}`,
      "Under the default method and its projections, the parts' births and women add up to the whole's. The limits of their bands do not.",
      method.element,
      year.element,
    ),
    h(
      "div",
      { class: "beside slim" },
      treeCard(context),
      whole
        ? await partsCard(context, whole, method.value, year.value)
        : card(
            { title: "Parts" },
            empty(`${own.name} stands alone`, `Choose a whole of ${release.dataset} in the tree.`),
          ),
    ),
  ];
}

/**
 * @param {Context} context
 * @param {Place} whole
 * @param {string} method
 * @param {string} year
 */
async function partsCard(context, whole, method, year) {
  const { release, places } = context;
  const nested = [...places.values()].some((place) => place.parent === whole.population && place.parts > 0);
  const depth = switcher("depth", "Show", [
    { value: "1", label: "Its own parts" },
    { value: ALL_LEVELS, label: "All levels" },
  ]);
  const title = `${whole.name} and its parts in ${year}`;
  const { tfr, mab } = MEASURES;
  const { list, search, download } = await placeTable(context, {
    route: "parts",
    query: { whole: whole.population, depth: depth.value, method, year },
    caption: { release, subject: nameOf(method), title, unit: "" },
    columns: [
      ...nameColumns(method),
      {
        label: "Part of",
        key: "parent",
        cell: (row) => places.get(row.parent ?? "")?.name,
        only: nested && depth.value === ALL_LEVELS ? "wide" : "download",
      },
      { label: tfr.title, key: "tfr", format: tfr.format },
      ...bandColumns("tfr", tfr.format),
      { label: "Ratio to the whole", key: "tfr_ratio", format: fixed(2), only: "wide" },
      { label: "Mean age", key: "mab", format: mab.format, only: "wide" },
      { label: "Births", key: "births", format: wholeNumber },
      ...bandColumns("births", wholeNumber, "80% band of births"),
      { label: "Share of births", key: "births_share", format: fixed(1, { style: "percent" }) },
      { label: "Warning", key: "warning", only: "download" },
    ],
  });
  list.classList.add("under-whole");
  return card(
    { title, subtitle: `${nameOf(method)}, ${counted(whole.parts, "part")}`, tools: download },
    h("div", { class: "row" }, search, nested && depth.element),
    list,
  );
}
