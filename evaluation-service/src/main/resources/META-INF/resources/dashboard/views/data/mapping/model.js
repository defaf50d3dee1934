// One table of an upload, with its mapping as the reader edits it.
import { plain } from "../../../lib/format.js";
import { distinct } from "../../../lib/lists.js";

/** @typedef {MappedColumn["column"]} Place */

export class MappedTable {
  included = true;
  /** Whether the mapping is the reader's own, and no longer the server's proposal. */
  edited = false;
  /** Rises when the controls no longer show the mapping. */
  revision = 0;
  /** @type {Place | undefined} the column whose details are shown */
  selected;
  shown = { rows: 40, columns: 40 };
  settingsOpen = false;
  onEdit = () => {};
  onDraw = () => {};

  /**
   * @param {TableView} view
   * @param {string} id starts the ids of its controls
   */
  constructor(view, id) {
    this.id = id;
    this.view = view;
    /** @type {Mapping} */
    this.mapping = JSON.parse(view.mapping);
  }

  /** @param {TableView} view the server's latest */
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
   * @param {{ typed?: boolean }} [options] a change that was typed leaves the controls as they are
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
   * A column whose labels say two things has two.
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
      // All these came from the old header, and are read again from the new.
      for (const column of mapping.columns) for (const key of ["header", "year", "month", "age"]) delete column[key];
    });
  }

  hasValues() {
    return this.mapping.columns.some(({ role }) => role === "value");
  }

  width() {
    return Math.max(0, ...this.view.rows.map(({ cells }) => cells.length));
  }

  /** The text of its header, without numbers. */
  layout() {
    const header = this.view.rows.filter(({ line }) => this.mapping.headerRows.includes(line));
    return distinct(header.flatMap(({ cells }) => cells.map((cell) => cell.replace(/\d+/g, "")))).join("\n");
  }

  /** The rows below the header. */
  body() {
    const last = Math.max(0, ...this.mapping.headerRows);
    return this.view.rows.filter(({ line }) => line > last);
  }

  /**
   * The labels that a column has in the rows shown, and those that its mapping names.
   * @param {MappedColumn} entry
   */
  labelsOf({ column, keep = [], drop = [] }) {
    const filled = this.body().map(({ cells }) => ({ cells, texts: cells.filter((cell) => cell.trim()) }));
    // A block's heading is alone on its line.
    const own =
      typeof column === "number"
        ? filled.filter(({ texts }) => texts.length > 1).map(({ cells }) => cells[column - 1] ?? "")
        : filled.filter(({ texts }) => texts.length === 1).map(({ texts }) => texts[0]);
    const labels = distinct(own.map((label) => label.trim()).filter(Boolean));
    return [...labels, ...[...keep, ...drop].filter((named) => !labels.some((label) => same(label, named)))];
  }

  /** The lines that the choice of rows leaves out. */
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
   * Whether most of its cells are empty, as where merged cells were exported.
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
 * As the server compares labels: case, accents and punctuation do not count.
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
