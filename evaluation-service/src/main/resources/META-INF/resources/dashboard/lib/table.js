import { button } from "./controls.js";
import { fill, h } from "./dom.js";
import { alphabetical, whole } from "./format.js";

/** @typedef {string | number | null | undefined} Value */

/**
 * One column of a table.
 * @template R
 * @typedef {object} Column
 * @property {string} label
 * @property {(row: R) => Value} [value] gives the value that is sorted and downloaded
 * @property {import("./format.js").Format} [format] the number format, which marks the column as numeric
 * @property {(row: R) => import("./dom.js").Child} [cell] gives what is shown in place of the plain value
 * @property {"wide" | "download"} [only] shows the column only on wide screens, or only in downloads
 */

/**
 * @template R
 * @typedef {{ columns: Column<R>[], rows: R[] }} Table
 */

/** @typedef {{ column: number, descending: boolean }} Order */

/**
 * The options of a sortable table.
 * @typedef {object} Options
 * @property {Order} [order]
 * @property {(order: Order) => void} [onSort]
 * @property {boolean} [presorted] whether the caller sorts the rows itself and then rebuilds the table
 * @property {string} [id] lets a heading keep the focus when the table is rebuilt
 * @property {boolean} [limited] whether the table's height is limited
 */

const ROWS_AT_ONCE = 200;

let tables = 0;

/**
 * Makes a table that the user can sort by clicking a column's heading.
 * @template R
 * @param {string} caption the table's name for screen readers
 * @param {Table<R>} table
 * @param {Options} [options]
 */
export function dataTable(
  caption,
  { columns, rows },
  { order, onSort, presorted, limited, id = `table${tables++}` } = {},
) {
  const shown = columns.filter((column) => column.only !== "download");
  const table = h("table");
  let most = ROWS_AT_ONCE;
  const showMore = () => {
    most *= 2;
    draw();
  };

  /** @type {(column: Column<R>, index: number) => HTMLElement} */
  const head = (column, index) => {
    const direction = order?.column === index && (order.descending ? "descending" : "ascending");
    const sort = () => {
      order = { column: index, descending: direction === "ascending" };
      onSort?.(order);
      if (!presorted) draw();
    };
    const label = column.value ? button(column.label, sort, { id: `${id}-${index}` }) : column.label;
    return h("th", { scope: "col", class: classOf(column), "aria-sort": direction }, label);
  };
  const line = (/** @type {R} */ row) =>
    h(
      "tr",
      {},
      shown.map((column, i) =>
        h(i === 0 ? "th" : "td", { class: classOf(column), scope: i === 0 && "row" }, content(column, row)),
      ),
    );
  const draw = () =>
    fill(
      table,
      h("caption", { class: "unseen" }, caption),
      h("thead", {}, h("tr", {}, shown.map(head))),
      h(
        "tbody",
        {},
        (order && !presorted ? sorted(rows, shown[order.column]?.value, order.descending) : rows)
          .slice(0, most)
          .map(line),
      ),
      rows.length > most &&
        h(
          "tfoot",
          {},
          h(
            "tr",
            {},
            h(
              "td",
              { colspan: shown.length },
              button(`Show more of the ${whole(rows.length)} rows`, showMore, { id: `${id}-more` }),
            ),
          ),
        ),
    );
  draw();
  return h(
    "div",
    { class: limited ? "scroll limited" : "scroll", role: "group", "aria-label": caption, tabindex: 0 },
    table,
  );
}

/**
 * @template R
 * @param {Column<R>} column
 */
function classOf({ format, only }) {
  return [format && "number", only === "wide" && "optional"].filter(Boolean).join(" ") || undefined;
}

/**
 * @template R
 * @param {Column<R>} column
 * @param {R} row
 */
function content(column, row) {
  if (column.cell) return column.cell(row);
  const value = column.value?.(row);
  return typeof value === "number" ? (column.format ?? String)(value) : (value ?? "–");
}

/**
 * Returns the rows sorted by a column's value. Missing values come last in both directions.
 * @template R
 * @param {R[]} rows
 * @param {Column<R>["value"]} valueOf
 * @param {boolean} descending
 */
function sorted(rows, valueOf, descending) {
  return [...rows].sort((one, other) => {
    const [a, b] = [valueOf?.(one) ?? null, valueOf?.(other) ?? null];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const difference = typeof a === "number" && typeof b === "number" ? a - b : alphabetical(String(a), String(b));
    return descending ? -difference : difference;
  });
}
