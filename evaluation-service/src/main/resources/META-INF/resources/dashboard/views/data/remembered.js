// The card that lists the mappings which a dataset remembers, and forgets them.
import { get, remove } from "../../lib/api.js";
import { action } from "../../lib/controls.js";
import { confirmed } from "../../lib/dialog.js";
import { h } from "../../lib/dom.js";
import { save } from "../../lib/download.js";
import { card } from "../../lib/layout.js";
import { distinct } from "../../lib/lists.js";
import { dataTable } from "../../lib/table.js";
import { announce } from "./outcome.js";

/**
 * The parts of a mapping that the card shows.
 * @typedef {object} Remembered
 * @property {string} [file]
 * @property {string} [sheet]
 * @property {string} [content]
 * @property {string} [population]
 * @property {number} [lastYear]
 * @property {{ column: number | string, header?: string, content?: string, keep?: string[] }[]} columns
 */

/** @param {Context} context */
export async function mappingsCard({ release: { dataset }, signal, redraw }) {
  /** @type {string[]} */
  const texts = await get(`datasets/${dataset}/mappings`, {}, signal);
  /** @type {Remembered[]} */
  const rows = texts.map((text) => JSON.parse(text));
  const forget = async (/** @type {string} */ file) => {
    const effect =
      "Files of its layout are then read as if they were new. Stored values stay, and undo does not bring it back.";
    if (
      !(await confirmed(
        { title: `Forget how ${file || "this file"} is read?`, yes: "Forget", grave: true },
        h("p", {}, effect),
      ))
    )
      return;
    await remove(`datasets/${dataset}/mappings?${new URLSearchParams({ file })}`);
    announce("The mapping was forgotten.", [], { dataset }, redraw);
  };
  const tools = (/** @type {Remembered} */ mapping) =>
    h(
      "div",
      { class: "row tight top" },
      action("Download", async () => save("mapping.json", new Blob([JSON.stringify(mapping, null, 2)])), {
        class: "small",
      }),
      action("Forget", () => forget(mapping.file ?? ""), { class: "small", "aria-label": `Forget: ${mapping.file}` }),
    );
  /** @type {import("../../lib/table.js").Column<Remembered>[]} */
  const columns = [
    { label: "Made for", value: ({ file, sheet }) => [file, sheet].filter(Boolean).join(", ") },
    { label: "Reads", value: inBrief },
    { label: "Mapping", cell: tools },
  ];
  return card(
    { title: "Remembered mappings", subtitle: "Later files of the same layout are read by these, from sources too." },
    h(
      "div",
      { id: "remembered" },
      rows.length > 0
        ? dataTable("Remembered mappings", { columns, rows }, { limited: true })
        : h("p", { class: "muted" }, "It remembers none."),
    ),
  );
}

/** @param {Remembered} mapping */
function inBrief({ content, population, lastYear, columns }) {
  const contents = distinct([content, ...columns.map((column) => column.content)].filter(Boolean)).join(" and ");
  return [
    [contents || "values", population && `of ${population}`, lastYear && `up to ${lastYear}`].filter(Boolean).join(" "),
    ...columns.flatMap(({ column, header, keep }) =>
      keep?.length ? `${header || `column ${column}`} is ${keep.join(" or ")}` : [],
    ),
  ].join("; ");
}
