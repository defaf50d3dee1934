// The card that downloads the forecast in the formats that other tools read.
import { fetchFile } from "../../lib/api.js";
import { action, field, select } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";
import { save } from "../../lib/download.js";
import { card } from "../../lib/layout.js";
import { reportButtons } from "../../lib/report.js";

/**
 * @param {Context} context
 * @param {{ id: string, description: string }[]} formats
 * @param {string} method
 */
export function exportCard(context, formats, method) {
  const { release, population } = context;
  const format = select(
    "format",
    formats.map(({ id, description }) => ({ value: id, label: description })),
    formats[0].id,
  );
  const scope = select(
    "scope",
    [
      { value: population.code, label: population.name },
      { value: "", label: "All populations" },
    ],
    population.code,
  );
  const download = async () => {
    const { name = "forecast", content } = await fetchFile("exports", {
      release: release.id,
      method,
      population: scope.value,
      format: format.value,
    });
    save(name, content);
  };
  return card(
    { title: "Export", subtitle: "For a spreadsheet, a population projection or a panel" },
    h("div", { class: "row" }, field("Format", format), field("Of", scope)),
    h("div", { class: "row top" }, action("Download", download, { id: "export" }), reportButtons(context, method)),
  );
}
