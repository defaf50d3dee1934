// The forecast in the formats that other tools read.
import { fetchFile } from "../../lib/api.js";
import { action, field, select } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";
import { save } from "../../lib/download.js";
import { card } from "../../lib/layout.js";

/**
 * @param {Context} context
 * @param {{ id: string, description: string }[]} formats
 * @param {string} method
 */
export function exportCard({ release, population }, formats, method) {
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
    { title: "Export", subtitle: "For a spreadsheet or a population projection" },
    h("div", { class: "row" }, field("Format", format), field("Of", scope)),
    action("Download", download, { id: "export" }),
  );
}
