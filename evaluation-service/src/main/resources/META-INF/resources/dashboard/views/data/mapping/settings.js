// The controls for the mapping's settings that apply to a whole table, unless a column overrides them.
import { action, button, field } from "../../../lib/controls.js";
import { h } from "../../../lib/dom.js";
import { CONTENTS, fieldsOf } from "./fields.js";
import { roleSelect } from "./grid.js";

/** @typedef {import("./model.js").MappedTable} MappedTable */

const BLOCKS = { "block-1": "Headings above blocks of rows", "block-2": "Headings above those" };

/** @param {MappedTable} table */
export function tableSettings(table) {
  const { choice, text, list, flag } = fieldsOf(table, table.mapping, table.id);
  const more = h(
    "details",
    { open: table.settingsOpen },
    h("summary", {}, "More about this table"),
    h(
      "div",
      { class: "stack" },
      h(
        "div",
        { class: "row" },
        choice("ageDefinition", "Age", { completed: "In completed years", reached: "Reached in the year" }),
        choice("decimal", "Decimal mark", { point: "Point", comma: "Comma" }),
        choice("delimiter", "Between cells", {
          ",": "Comma",
          ";": "Semicolon",
          "\t": "Tab",
          "|": "Bar",
          " ": "Blanks",
        }),
        text("encoding", "Code page", "such as windows-1250"),
        list("missing", "Marks for missing"),
        text("duplicates", "Repeated values", "refuse"),
      ),
      h(
        "div",
        { class: "row" },
        flag("missingIsZero", "A missing value is zero"),
        flag("groupSums", "An age group has the sum of its ages' rates"),
        flag("cohorts", "The years are the women's years of birth"),
      ),
      h(
        "div",
        { class: "row" },
        Object.entries(BLOCKS).map(([place, label]) => blockFields(table, place, label)),
      ),
      jsonField(table),
    ),
  );
  more.addEventListener("toggle", () => (table.settingsOpen = more.open));
  return h(
    "div",
    { class: "stack" },
    h(
      "div",
      { class: "row" },
      choice("content", "The values are", CONTENTS, "As its labels say"),
      choice("unit", "Rates are per", {
        1: "Woman",
        100: "100 women",
        1000: "1,000",
        10000: "10,000",
        100000: "100,000",
      }),
      text("population", "Population", "if in no column"),
      text("year", "Year", "if in no column"),
      text("lastYear", "Last year observed", "the last in the file"),
    ),
    more,
  );
}

/**
 * @param {MappedTable} table
 * @param {string} place
 * @param {string} label
 */
function blockFields(table, place, label) {
  const open = () => {
    table.selected = place;
    table.redraw();
  };
  return [
    field(label, roleSelect(table, place)),
    table.roleOf(place) !== "ignore" && button("Blocks to keep", open, { id: `${table.id}-details-${place}` }),
  ];
}

/**
 * Makes a field that edits the mapping as JSON, for pasting in a mapping or setting keys that have no control.
 * @param {MappedTable} table
 */
function jsonField(table) {
  const text = h("textarea", { rows: 10, spellcheck: "false", class: "code" });
  const use = async () => {
    const mapping = JSON.parse(text.value);
    const whole = Array.isArray(mapping?.headerRows) && Array.isArray(mapping.columns);
    if (!whole || !mapping.columns.every((/** @type {MappedColumn | null} */ column) => column?.role))
      throw new Error("A mapping is one object with the lists headerRows and columns, and each column has a role.");
    table.edit(() => (table.mapping = mapping));
  };
  const details = h(
    "details",
    {},
    h("summary", {}, "Edit as JSON"),
    field("The mapping", text),
    action("Use this", use),
  );
  details.addEventListener("toggle", () => (text.value = JSON.stringify(table.mapping, null, 2)));
  return details;
}
