import { button } from "./controls.js";
import { h } from "./dom.js";
import { sourceOf } from "./words.js";

/**
 * The description of a downloaded table or chart, which gives its file name, title and source.
 * @typedef {{ release: Release, subject: string, title: string, unit: string }} Caption
 */

/**
 * @param {string} name
 * @param {Blob} content
 */
export function save(name, content) {
  const url = URL.createObjectURL(content);
  h("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/**
 * @param {string} name
 * @param {unknown} value
 */
export function saveJson(name, value) {
  save(name, new Blob([JSON.stringify(value, null, 2)], { type: "application/json" }));
}

/**
 * @param {Caption} caption
 * @param {string} extension
 */
export function fileName({ release, subject, title }, extension) {
  const words =
    `${release.simulated ? "simulated" : ""} ${subject} ${title}`.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return `${[...new Set(words)].join("-").slice(0, 120)}.${extension}`;
}

/**
 * @template R
 * @param {Caption} caption
 * @param {import("./table.js").Table<R>} table
 */
export function saveCsv(caption, table) {
  const columns = table.columns.filter((column) => column.value);
  const source = sourceOf(caption.release);
  const lines = [
    [...columns.map((column) => column.label), "Unit", "Source"],
    ...table.rows.map((row) => [...columns.map((column) => column.value?.(row)), caption.unit, source]),
  ];
  // The byte-order mark makes Excel read UTF-8.
  const text = `\ufeff${lines.map((cells) => `${cells.map(csvCell).join(",")}\r\n`).join("")}`;
  save(fileName(caption, "csv"), new Blob([text], { type: "text/csv;charset=utf-8" }));
}

/**
 * @template R
 * @param {Caption} caption
 * @param {() => import("./table.js").Table<R>} table
 */
export function csvButton(caption, table) {
  return button("CSV", () => saveCsv(caption, table()), {
    class: "quiet",
    "aria-label": `Download CSV: ${caption.title}`,
  });
}

/**
 * Formats a value as a CSV cell. A text that a spreadsheet would run as a formula gets an apostrophe before it.
 * @param {import("./table.js").Value} value
 */
function csvCell(value) {
  if (typeof value !== "string") return String(value ?? "");
  const text = /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
