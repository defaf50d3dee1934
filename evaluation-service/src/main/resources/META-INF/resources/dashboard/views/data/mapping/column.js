// The panel for the selected column of an uploaded table, which says what its values are or which rows to keep.
import { button, checkbox, textInput } from "../../../lib/controls.js";
import { h } from "../../../lib/dom.js";
import { span } from "../../../lib/lists.js";
import { CONTENTS, fieldsOf } from "./fields.js";
import { keeps, same } from "./model.js";

/** @typedef {import("./model.js").MappedTable} MappedTable */

/** @param {MappedTable} table */
export function columnPanel(table) {
  const place = table.selected;
  const entries = place === undefined ? [] : table.entries(place).filter(({ role }) => role !== "ignore");
  // A column with two roles has two entries in the mapping, and either may hold its lists of rows to keep or drop.
  const entry = entries.find(({ keep, drop }) => keep?.length || drop?.length) ?? entries.at(0);
  if (!entry) return null;
  const header = table.view.rows
    .filter(({ line }) => table.mapping.headerRows.includes(line))
    .map(({ cells }) => cells[Number(place) - 1]?.trim())
    .filter(Boolean)
    .join(", ");
  const title = typeof place === "number" ? `Column ${place}${header && `: ${header}`}` : "The blocks' headings";
  return h(
    "div",
    { class: "panel stack close", role: "group", "aria-label": title },
    h("h3", {}, title),
    entries.length > 1 &&
      h("small", {}, `Its labels say several things: ${entries.map(({ role }) => role).join(", ")}.`),
    entry.role === "value" ? valueFields(table, entry) : labelFields(table, entry),
  );
}

/**
 * @param {MappedTable} table
 * @param {MappedColumn} entry
 */
function valueFields(table, entry) {
  const { choice, text, flag } = fieldsOf(table, entry, `${table.id}-column`);
  const place = Number(entry.column);
  const { content, scale, add } = entry;
  const spread = () => table.setRole(span([place + 1, table.width()]), "value", { content, scale, add });
  return [
    h(
      "div",
      { class: "row" },
      choice("content", "These are", CONTENTS, "As the whole table"),
      choice(
        "scale",
        "Counted in",
        { 100: "Hundreds", 1000: "Thousands", 10000: "Ten thousands", 1000000: "Millions" },
        "Ones",
      ),
      text("year", "Of the year", "from the header or rows"),
      text("age", "Of the age", "from the header or rows"),
      text("population", "Of the population", "as the rows or table"),
    ),
    h(
      "div",
      { class: "row middle" },
      flag("add", "Add it to other columns of the same year and age, as boys to girls"),
      place < table.width() &&
        button("Read all columns to its right like this", spread, { id: `${table.id}-spread`, class: "small" }),
    ),
  ];
}

/**
 * @param {MappedTable} table
 * @param {MappedColumn} entry
 */
function labelFields(table, entry) {
  const prefix = `${table.id}-column`;
  const { flag, list } = fieldsOf(table, entry, prefix);
  const labels = table.labelsOf(entry);
  const line = (/** @type {string} */ label, /** @type {number} */ i) => {
    const rename = (/** @type {string} */ text) => {
      const others = Object.entries(entry.labels ?? {}).filter(([other]) => other !== label);
      entry.labels = Object.fromEntries(text.trim() ? [...others, [label, text.trim()]] : others);
    };
    const renamed = new Map(Object.entries(entry.labels ?? {})).get(label);
    return h(
      "li",
      {},
      checkbox(label, keeps(entry, label), (kept) => table.edit(() => choose(entry, labels, label, kept)), {
        id: `${prefix}-keep-${i}`,
        value: label,
      }),
      entry.role !== "filter" &&
        textInput({ value: renamed, placeholder: "read as", "aria-label": `Read “${label}” as` }, (text) =>
          table.edit(() => rename(text), { typed: true }),
        ),
      button("Only", () => table.edit(() => Object.assign(entry, { keep: [label], drop: undefined })), {
        id: `${prefix}-only-${i}`,
        class: "quiet",
        "aria-label": `Keep only “${label}”`,
      }),
    );
  };
  return [
    h("ul", { class: "labels scroll" }, labels.map(line)),
    (table.view.more || typeof entry.column !== "number") &&
      h("div", { class: "row" }, list("keep", "Keep only these"), list("drop", "Leave out these")),
    h(
      "div",
      { class: "row middle" },
      entry.role === "filter" && flag("add", "Add up the rows that are kept"),
      typeof entry.column === "number" && flag("fill", "An empty cell repeats the one above"),
    ),
  ];
}

/**
 * Records whether the rows with one label are read. A filter column lists the labels to keep, so that a label further
 * down the file is not included unnoticed. Other columns normally list the labels to drop, so that next year's new
 * places and years are read.
 * @param {MappedColumn} entry
 * @param {string[]} labels
 * @param {string} label
 * @param {boolean} kept
 */
function choose(entry, labels, label, kept) {
  const chosen = labels.filter((other) => (same(other, label) ? kept : keeps(entry, other)));
  const byKeeping = chosen.length > 0 && (entry.role === "filter" || Boolean(entry.keep?.length));
  entry.keep = byKeeping ? chosen : undefined;
  entry.drop = byKeeping ? undefined : labels.filter((other) => !chosen.includes(other));
}
