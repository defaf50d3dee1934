import { button } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { saveCsv } from "../lib/download.js";
import { warningBadge, warnings } from "../lib/states.js";
import { dataTable } from "../lib/table.js";
import { ChartCanvas } from "./canvas.js";
import { legendItems } from "./parts.js";
import { savePicture } from "./picture.js";

/** @typedef {import("./parts.js").Chart} Chart */

/**
 * The title, unit and notes that surround a chart.
 * @typedef {object} Frame
 * @property {string} title
 * @property {string} unit
 * @property {string} [subject] what the chart is about, as downloads name it; by default the population
 * @property {"tall" | "short"} [size]
 * @property {string} [footnote]
 * @property {string} [imprint] a footnote that appears only in downloaded pictures
 * @property {Label[]} [labels] the labels of the forecasts shown, whose warnings go on the chart and into downloads
 * @property {boolean} [leading] whether it is the view's main chart, which shows the warnings in full
 */

/** A card that holds a chart with its legend, a table of the same numbers, and download buttons. */
export class Figure {
  #context;
  #frame;
  /** @type {Chart | undefined} */
  #chart;
  #asTable = false;
  #canvas = new ChartCanvas();
  #stage = h("div", { class: "stage" }, this.#canvas);
  #title = h("h2");
  #badge = h("span");
  #cautions = h("div", { class: "stack" });
  #table = h("div", { hidden: true });
  #legend = h("ul", { class: "legend" });
  #footnote = h("small");

  /**
   * @param {Context} context
   * @param {Frame} frame
   */
  constructor(context, frame) {
    this.#context = context;
    this.#frame = frame;
    this.#canvas.setAttribute("role", "img");
    this.element = h(
      "figure",
      { class: `card ${frame.size ?? ""}` },
      h("figcaption", {}, h("div", {}, this.#title, h("small", {}, frame.unit), " ", this.#badge), this.#tools()),
      this.#cautions,
      this.#stage,
      this.#table,
      this.#legend,
      this.#footnote,
    );
  }

  /**
   * @param {Chart} chart
   * @param {Partial<Pick<Frame, "title" | "footnote" | "imprint" | "labels">>} [changes]
   */
  show(chart, changes) {
    this.#chart = chart;
    this.#frame = { ...this.#frame, ...changes };
    const { title, unit, footnote, leading, labels = [] } = this.#frame;
    fill(this.#cautions, leading && warnings(labels));
    fill(this.#badge, !leading && warningBadge(this.#warnings().join(" ")));
    fill(this.#title, title);
    fill(this.#footnote, footnote);
    fill(this.#legend, legendItems(chart));
    this.#canvas.setAttribute("aria-label", `Chart: ${title}. ${unit}. The button "Table" shows its numbers.`);
    this.#stage.hidden = this.#asTable;
    this.#table.hidden = !this.#asTable;
    this.#legend.hidden = chart.legend.length < 2;
    this.#footnote.hidden = !footnote;
    if (this.#asTable) fill(this.#table, dataTable(title, chart.table()));
    else this.#canvas.show(chart);
    return this;
  }

  /**
   * Puts a control under the chart.
   * @param {HTMLElement} control
   */
  with(control) {
    this.#legend.before(control);
    return this;
  }

  /**
   * Lays an element over the chart.
   * @param {HTMLElement} element
   * @returns {ChartCanvas} the chart's canvas, which converts between data coordinates and pixels
   */
  overlay(element) {
    this.#stage.append(element);
    return this.#canvas;
  }

  #tools() {
    /** @type {(label: string, action: string, use: (chart: Chart) => void) => HTMLElement} */
    const tool = (label, action, use) =>
      button(label, () => this.#chart && use(this.#chart), {
        class: "quiet",
        "aria-label": `${action}: ${this.#frame.title}`,
      });
    const toggle = tool("Table", "Table", (chart) => {
      this.#asTable = !this.#asTable;
      toggle.setAttribute("aria-pressed", String(this.#asTable));
      this.show(chart);
    });
    toggle.setAttribute("aria-pressed", "false");
    return h(
      "div",
      { class: "tools" },
      toggle,
      tool("CSV", "Download CSV", (chart) => this.#saveTable(chart)),
      tool("PNG", "Download PNG", (chart) => savePicture(this.#caption(), chart, this.#notes(), "png")),
      tool("SVG", "Download SVG", (chart) => savePicture(this.#caption(), chart, this.#notes(), "svg")),
    );
  }

  /** @param {Chart} chart */
  #saveTable(chart) {
    const { columns, rows } = chart.table();
    const warning = this.#warnings().join(" ");
    saveCsv(this.#caption(), {
      rows,
      columns: warning ? [...columns, { label: "Warning", value: () => warning }] : columns,
    });
  }

  #caption() {
    const { title, unit, subject = this.#context.population.name } = this.#frame;
    return { release: this.#context.release, subject, title, unit };
  }

  #warnings() {
    return (this.#frame.labels ?? []).flatMap(({ recipe, name = recipe.id, warning }) =>
      warning ? [`Warning (${name}): ${warning}`] : [],
    );
  }

  #notes() {
    return [this.#frame.footnote ?? "", this.#frame.imprint ?? "", ...this.#warnings()];
  }
}

/**
 * Makes the card for a chart that is drawn once and never updated.
 * @param {Context} context
 * @param {Frame} frame
 * @param {Chart} chart
 */
export function figure(context, frame, chart) {
  return new Figure(context, frame).show(chart).element;
}
