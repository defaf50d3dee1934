// The card that downloads the forecast in the formats that other tools read.
import { fetchFile } from "../../lib/api.js";
import { action, field, select } from "../../lib/controls.js";
import { fill, h } from "../../lib/dom.js";
import { save } from "../../lib/download.js";
import { card } from "../../lib/layout.js";
import { reportButtons } from "../../lib/report.js";
import { notice } from "../../lib/states.js";

const FORMATS_WITH_PATHS = ["paths", "bayespop"];
const ABOUT_PATHS =
  "The ensemble's paths of rates are joint: path k is the same future in every population, so they can be summed, " +
  "averaged and ranked. Other methods' paths are not, nor those that an earlier version of Fertcast stored.";
const NOT_JOINT =
  "The paths in this file are not joint. Sums, means and rankings over its populations have too narrow a band.";

/**
 * @param {Context} context
 * @param {{ id: string, description: string }[]} formats
 * @param {string} method
 * @param {number | null} version the version that the page shows, if the method is a projection
 */
export function exportCard(context, formats, method, version) {
  const { release, population } = context;
  const advice = h("div", { id: "export-advice", role: "status" });
  const advise = () =>
    fill(advice, FORMATS_WITH_PATHS.includes(format.value) && h("p", { class: "muted" }, ABOUT_PATHS));
  const format = select(
    "format",
    formats.map(({ id, description }) => ({ value: id, label: description })),
    formats[0].id,
    advise,
  );
  const scope = select(
    "scope",
    [
      { value: population.code, label: population.name },
      { value: "", label: "All populations" },
    ],
    population.code,
    advise,
  );
  const download = async () => {
    const file = await fetchFile("exports", {
      release: release.id,
      method,
      population: scope.value,
      format: format.value,
    });
    save(file.name ?? "forecast", file.content);
    if (file.warningCodes.includes("paths-not-joint")) fill(advice, notice("caution", NOT_JOINT));
  };
  return card(
    { title: "Export", subtitle: "For a spreadsheet, a population projection or a panel" },
    h("div", { class: "row" }, field("Format", format), field("Of", scope)),
    advice,
    h(
      "div",
      { class: "row top" },
      action("Download", download, { id: "export" }),
      reportButtons(context, method, version),
    ),
  );
}
