// Shows an uploaded table's first cells, with a role picker above each column and tick boxes to mark the header rows.
import { button, checkbox, select } from "../../../lib/controls.js";
import { h } from "../../../lib/dom.js";
import { span } from "../../../lib/lists.js";

/** @typedef {import("./model.js").MappedTable} MappedTable */

const ROLES = Object.entries({
  ignore: "Not read",
  value: "Values",
  year: "Year",
  age: "Age",
  population: "Population",
  filter: "Chooses rows",
  content: "What the row holds",
  month: "Month",
  cohort: "Year of birth",
  name: "Population's name",
  code: "Population's code",
  parent: "Region that it lies in",
  "last-year": "Period's last year",
  "last-age": "Group's last age",
  width: "Group's width",
  definition: "Age definition",
  area: "Territory's number",
}).map(([value, label]) => ({ value, label }));

/**
 * @param {MappedTable} table
 * @param {import("./model.js").Place} place
 */
export function roleSelect(table, place) {
  const choices = ROLES.filter(({ value }) => typeof place === "number" || value !== "value");
  return select(`${table.id}-role-${place}`, choices, table.roleOf(place), (role) => {
    table.selected = role === "ignore" ? undefined : place;
    table.setRole([place], role);
  });
}

/** @param {MappedTable} table */
export function cellGrid(table) {
  const { id, view, mapping, shown } = table;
  const places = span([1, Math.max(1, Math.min(table.width(), shown.columns))]);
  const roles = places.map((place) => table.roleOf(place));
  const classes = places.map((place, i) =>
    [
      roles[i] === "ignore" ? "unread" : roles[i] === "value" ? "values" : "labels",
      place === table.selected && "selected",
    ]
      .filter(Boolean)
      .join(" "),
  );
  const dropped = table.droppedLines();
  const lastHeader = Math.max(0, ...mapping.headerRows);

  const head = (/** @type {number} */ place) => {
    const role = roleSelect(table, place);
    role.ariaLabel = `What column ${place} holds`;
    const open = () => {
      table.selected = table.selected === place ? undefined : place;
      table.redraw();
    };
    const details = button(roles[place - 1] === "value" ? "Details" : "Rows to keep", open, {
      id: `${id}-details-${place}`,
      class: "quiet",
      disabled: roles[place - 1] === "ignore",
      "aria-pressed": String(table.selected === place),
    });
    return h("th", { scope: "col", class: classes[place - 1] }, role, details);
  };
  const row = (/** @type {TableView["rows"][0]} */ { line, cells }) => {
    const isHeader = mapping.headerRows.includes(line);
    const tick = checkbox(String(line), isHeader, (checked) => table.setHeader(line, checked), {
      id: `${id}-header-${line}`,
      "aria-label": `Line ${line} is part of the header`,
    });
    return h(
      "tr",
      { class: isHeader ? "header" : line < lastHeader ? "above" : dropped.has(line) && "dropped" },
      h("th", { scope: "row" }, tick),
      places.map((place, i) => h("td", { class: classes[i], title: cells[place - 1] }, cells[place - 1])),
    );
  };
  const more = (/** @type {"rows" | "columns"} */ what) => {
    const onClick = () => {
      shown[what] *= 3;
      table.redraw();
    };
    return button(`Show more ${what}`, onClick, { id: `${id}-more-${what}`, class: "quiet" });
  };
  return [
    h(
      "div",
      { class: "scroll limited cells", role: "group", "aria-label": `The cells of ${view.file}`, tabindex: 0 },
      h(
        "table",
        {},
        h("thead", {}, h("tr", {}, h("th", { scope: "col" }, "Header"), places.map(head))),
        h("tbody", {}, view.rows.slice(0, shown.rows).map(row)),
      ),
    ),
    h(
      "div",
      { class: "row middle" },
      view.rows.length > shown.rows ? more("rows") : view.more && h("small", {}, "More rows follow in the file."),
      table.width() > shown.columns && more("columns"),
    ),
  ];
}
