// The mapping editor, which shows the cells of each uploaded table and lets the user say how to read them.
import { button, checkbox } from "../../../lib/controls.js";
import { fill, h } from "../../../lib/dom.js";
import { saveJson } from "../../../lib/download.js";
import { notice } from "../../../lib/states.js";
import { columnPanel } from "./column.js";
import { cellGrid } from "./grid.js";
import { MappedTable } from "./model.js";
import { tableSettings } from "./settings.js";

/** If an upload has more tables than this, only the one that most needs a look is expanded at the start. */
const MOST_OPEN = 2;

/**
 * The statuses of a workbook's sheets, in the order in which the sheets are listed.
 * @type {TableView["status"][]}
 */
const STATUSES = ["chosen", "offered", "spare", "unrelated", "no-table"];

/**
 * The badges of the sheets that are not read, and that need no mending.
 * @type {Partial<Record<TableView["status"], string>>}
 */
const ASIDE = { spare: "not used", unrelated: "other data", "no-table": "no table found" };

export class MappingEditor {
  #onChange;
  /** @type {Map<string, { table: MappedTable, draw: () => void, element: HTMLDetailsElement }>} */
  #parts = new Map();
  #list = h("div", { class: "stack" });
  element = h(
    "details",
    { id: "mapping", hidden: true },
    h("summary", {}, "How the columns and rows are read"),
    h(
      "p",
      { class: "muted" },
      "Tick the rows of the header, and say what each column holds. The result follows at once. The dataset remembers this for later files of the same layout.",
    ),
    this.#list,
  );

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
    this.element.addEventListener("toggle", () => this.#parts.forEach(({ draw }) => draw()));
  }

  /**
   * Shows the tables of a previewed upload.
   * @param {TableView[]} views
   * @param {boolean} doubtful whether the user should check the mappings, in which case the editor opens
   */
  show(views, doubtful) {
    const files = views.map(({ file }) => file);
    const listed = [...views].sort(
      (a, b) =>
        files.indexOf(a.file) - files.indexOf(b.file) || STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status),
    );
    const leading = listed.filter((view) => listed.find(({ file }) => file === view.file)?.status === view.status);
    const first = leading.find((view) => view.problem) ?? leading.find((view) => view.sheet);
    // Once a sheet is named, the preview has no other sheets of that workbook.
    for (const { table, element } of this.#parts.values()) {
      const { file, sheet } = table.view;
      element.hidden = files.includes(file) && !views.some((view) => view.file === file && view.sheet === sheet);
    }
    let added = false;
    for (const view of listed) {
      const key = JSON.stringify([view.file, view.sheet]);
      const known = this.#parts.get(key);
      if (known) {
        known.table.update(view);
        known.element.open ||= views.length === 1;
        known.draw();
      } else {
        const part = this.#partOf(new MappedTable(view, `table-${this.#parts.size + 1}`));
        part.element.open = view === first || (views.length <= MOST_OPEN && leading.includes(view));
        this.#parts.set(key, part);
        this.#list.append(part.element);
        added = true;
      }
    }
    this.element.hidden = this.#parts.size === 0;
    if (added && doubtful) this.element.open = true;
  }

  clear() {
    this.#parts.clear();
    fill(this.#list);
    this.element.hidden = true;
    this.element.open = false;
  }

  /**
   * Returns the mappings to send with the upload. An unedited proposal for a refused table is never sent, since the
   * server takes a sent mapping as the user's decision. A detected mapping is sent if the user's changes would
   * otherwise override it: for a workbook's other chosen sheets, and for other files of the same layout.
   */
  mappings() {
    const tables = this.#tables();
    const touched = tables.filter((table) => table.edited || !table.included);
    const displaced = (/** @type {MappedTable} */ table) =>
      touched.some((other) => other.view.file === table.view.file || other.layout() === table.layout());
    // A sheet that the server set aside is read only in place of a chosen sheet that the user has left out.
    const isSetAside = (/** @type {MappedTable} */ { view }) =>
      view.status !== "chosen" &&
      tables.some(
        (other) => other.view.file === view.file && other.included && (other.edited || other.view.status === "chosen"),
      );
    const isRead = (/** @type {MappedTable} */ table) => !table.view.problem && table.hasValues() && !isSetAside(table);
    return tables
      .filter((table) => table.included && (table.edited || (isRead(table) && displaced(table))))
      .map((table) => table.mapping);
  }

  /** @param {string} file */
  leavesOut(file) {
    const own = this.#tables().filter(({ view }) => view.file === file);
    return own.length > 0 && own.every((table) => !table.included);
  }

  #tables() {
    return [...this.#parts.values()].filter(({ element }) => !element.hidden).map(({ table }) => table);
  }

  /** @param {MappedTable} table */
  #partOf(table) {
    const title = [table.view.file, table.view.sheet].filter(Boolean).join(", sheet ");
    const badge = h("span");
    const caption = table.view.sheet && table.view.status !== "no-table" && table.view.title;
    const [problem, cells, panel, settings] = [h("div"), h("div"), h("div"), h("div")];
    const include = (/** @type {boolean} */ checked) => {
      table.included = checked;
      this.#onChange();
      draw();
    };
    const body = h("div", { class: "stack" }, problem, cells, panel, settings);
    const element = h(
      "details",
      { id: table.id, class: "mapped" },
      h("summary", {}, title, " ", badge, caption && h("small", {}, caption)),
      h(
        "div",
        { class: "row apart" },
        checkbox("Read this table", true, include),
        button("Download its mapping", () => saveJson("mapping.json", table.mapping), { class: "quiet" }),
      ),
      body,
    );
    let drawn = "";
    const draw = () => {
      const refused = table.included && table.view.problem;
      const aside = table.view.sheet && !table.edited && ASIDE[table.view.status];
      fill(
        badge,
        aside
          ? h("span", { class: "badge" }, aside)
          : refused
            ? h("span", { class: "badge danger" }, "not read")
            : table.edited && h("span", { class: "badge" }, "your mapping"),
      );
      body.hidden = !table.included;
      if (!element.open || !this.element.open) return;
      fill(
        problem,
        refused &&
          notice(
            "caution",
            refused,
            !table.edited &&
              table.view.status !== "unrelated" &&
              table.hasValues() && [
                " ",
                button("Read it as marked below", () => table.edit(() => {}), { class: "small" }),
              ],
          ),
      );
      // The controls are redrawn only if the revision or the cells changed, so that typing in them is not interrupted.
      const state = JSON.stringify([table.revision, table.view.rows]);
      if (state === drawn) return;
      drawn = state;
      const before = cells.querySelector(".scroll");
      const [left, top] = [before?.scrollLeft ?? 0, before?.scrollTop ?? 0];
      fill(cells, cellGrid(table));
      cells.querySelector(".scroll")?.scrollTo(left, top);
      fill(panel, columnPanel(table));
      fill(settings, tableSettings(table));
    };
    table.onDraw = draw;
    table.onEdit = this.#onChange;
    element.addEventListener("toggle", draw);
    return { table, draw, element };
  }
}
