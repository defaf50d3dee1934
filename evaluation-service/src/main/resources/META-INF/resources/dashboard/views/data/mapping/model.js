// One table of an upload, with its mapping as the user edits it.
import { plain } from "../../../lib/format.js";
import { distinct } from "../../../lib/lists.js";

/** @typedef {MappedColumn["column"]} Place */

export class MappedTable {
  included = true;
  /** Whether the user has changed the mapping that the server proposed. */
  edited = false;
  /** A counter that is increased whenever the controls must be redrawn to match the mapping. */
  revision = 0;
  /** @type {Place | undefined} the column whose details are shown */
  selected;
  shown = { rows: 40, columns: 40 };
  settingsOpen = false;
  onEdit = () => {};
  onDraw = () => {};

  /**
   * @param {TableView} view
   * @param {string} id the prefix for the ids of the table's controls
   */
  constructor(view, id) {
    this.id = id;
    this.view = view;
    /** @type {Mapping} */
    this.mapping = JSON.parse(view.mapping);
  }

  /**
   * Takes over the server's latest view of the table, and also its mapping unless the user has edited that.
   * @param {TableView} view
   */
  update(view) {
    if (!this.edited && view.mapping !== this.view.mapping) {
      this.mapping = JSON.parse(view.mapping);
      this.revision++;
    }
    this.view = view;
  }

  /**
   * Changes the mapping, and has the files read again.
   * @param {(mapping: Mapping) => void} change
   * @param {{ typed?: boolean }} [options] the controls are not redrawn after a typed change
   */
  edit(change, { typed } = {}) {
    change(this.mapping);
    this.mapping.file ||= this.view.file.replace(/^.*[/\\]/s, "");
    this.edited = true;
    if (!typed) this.redraw();
    this.onEdit();
  }

  redraw() {
    this.revision++;
    this.onDraw();
  }

  /**
   * Returns a column's entries in the mapping. There are two if the column's labels carry two kinds of information.
   * @param {Place} place
   */
  entries(place) {
    return this.mapping.columns.filter(({ column }) => column === place);
  }

  /** @param {Place} place */
  roleOf(place) {
    return this.entries(place).at(0)?.role ?? "ignore";
  }

  /**
   * @param {Place[]} places
   * @param {string} role
   * @param {Record<string, unknown>} [more]
   */
  setRole(places, role, more) {
    this.edit((mapping) => {
      const entries = places.map((column) => {
        const { header, fill, keep, drop } = this.entries(column).at(0) ?? { column, role };
        const keyed = role !== "value" && role !== "ignore";
        return { column, header, role, ...(keyed && { fill: fill ?? this.#hasGaps(column), keep, drop }), ...more };
      });
      mapping.columns = [...mapping.columns.filter(({ column }) => !places.includes(column)), ...entries];
    });
  }

  /**
   * @param {number} line
   * @param {boolean} isHeader
   */
  setHeader(line, isHeader) {
    this.edit((mapping) => {
      const others = mapping.headerRows.filter((other) => other !== line);
      mapping.headerRows = (isHeader ? [...others, line] : others).sort((a, b) => a - b);
      // These keys were derived from the old header rows, so they are deleted and read again from the new ones.
      for (const column of mapping.columns) for (const key of ["header", "year", "month", "age"]) delete column[key];
    });
  }

  hasValues() {
    return this.mapping.columns.some(({ role }) => role === "value");
  }

  width() {
    return Math.max(0, ...this.view.rows.map(({ cells }) => cells.length));
  }

  /** Returns the text of the table's header without digits, by which tables of the same layout are recognised. */
  layout() {
    const header = this.view.rows.filter(({ line }) => this.mapping.headerRows.includes(line));
    return distinct(header.flatMap(({ cells }) => cells.map((cell) => cell.replace(/\d+/g, "")))).join("\n");
  }

  /** Returns the rows below the header. */
  body() {
    const last = Math.max(0, ...this.mapping.headerRows);
    return this.view.rows.filter(({ line }) => line > last);
  }

  /**
   * Returns the labels that a column has in the rows shown, and any others that its mapping keeps or drops.
   * @param {MappedColumn} entry
   */
  labelsOf({ column, keep = [], drop = [] }) {
    const filled = this.body().map(({ cells }) => ({ cells, texts: cells.filter((cell) => cell.trim()) }));
    // A row with only one filled cell is taken as the heading of a block of rows, and not as data.
    const own =
      typeof column === "number"
        ? filled.filter(({ texts }) => texts.length > 1).map(({ cells }) => cells[column - 1] ?? "")
        : filled.filter(({ texts }) => texts.length === 1).map(({ texts }) => texts[0]);
    const labels = distinct(own.map((label) => label.trim()).filter(Boolean));
    return [...labels, ...[...keep, ...drop].filter((named) => !labels.some((label) => same(label, named)))];
  }

  /** Returns the numbers of the lines that the mapping's lists of labels to keep or drop exclude. */
  droppedLines() {
    const dropped = new Set();
    for (const entry of this.mapping.columns) {
      if (typeof entry.column !== "number" || !(entry.keep?.length || entry.drop?.length)) continue;
      let label = "";
      for (const { line, cells } of this.body()) {
        const cell = cells[entry.column - 1]?.trim() ?? "";
        label = cell || (entry.fill ? label : "");
        if (!keeps(entry, label)) dropped.add(line);
      }
    }
    return dropped;
  }

  /**
   * Tells whether most of a column's cells are empty, as happens when merged cells are exported.
   * @param {Place} column
   */
  #hasGaps(column) {
    if (typeof column !== "number") return undefined;
    const cells = this.body().map((row) => row.cells[column - 1]?.trim());
    return (Boolean(cells[0]) && cells.filter(Boolean).length < cells.length / 2) || undefined;
  }
}

/**
 * @param {MappedColumn} entry
 * @param {string} label
 */
export function keeps({ keep = [], drop = [] }, label) {
  const named = (/** @type {string} */ other) => same(label, other);
  return (keep.length === 0 || keep.some(named)) && !drop.some(named);
}

/**
 * Tells whether two labels are equal, ignoring case, accents and punctuation as the server does.
 * @param {string} one
 * @param {string} other
 */
export function same(one, other) {
  const [a, b] = [one, other].map((label) =>
    plain(label)
      .replace(/[^\p{L}\p{N}]+/gu, " ")
      .trim(),
  );
  return a === b;
}
