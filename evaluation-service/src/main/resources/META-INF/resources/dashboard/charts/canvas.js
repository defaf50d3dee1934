import { paletteOf } from "./palette.js";

const darkMode = matchMedia("(prefers-color-scheme: dark)");

/**
 * The HTML element in which a chart is drawn. It adapts to changes of size and theme, and frees the chart when it is
 * removed from the page.
 */
export class ChartCanvas extends HTMLElement {
  /** @type {import("./parts.js").Chart | undefined} */
  #chart;
  /** @type {EChartsInstance | undefined} */
  #instance;
  #sizes = new ResizeObserver(() => {
    this.#instance?.resize();
    this.#draw();
  });

  #draw = () => {
    if (!this.#chart || this.clientWidth === 0) return;
    this.#instance ??= echarts.init(this);
    this.#instance.setOption(this.#chart.option(paletteOf(this), this.clientWidth), { notMerge: true });
    this.dispatchEvent(new Event("drawn"));
  };

  /**
   * Converts a point in data coordinates to pixels from the top left. Returns undefined until the chart is drawn.
   * @param {number[]} point
   */
  pixelOf(point) {
    return this.#instance?.convertToPixel("grid", point);
  }

  /**
   * Returns the data coordinates under the mouse pointer, and whether they lie inside the plot.
   * @param {MouseEvent} event
   */
  pointAt({ clientX, clientY }) {
    const { left, top } = this.getBoundingClientRect();
    const pixel = [clientX - left, clientY - top];
    const [x, y] = this.#instance?.convertFromPixel("grid", pixel) ?? [NaN, NaN];
    return { x, y, inside: this.#instance?.containPixel("grid", pixel) ?? false };
  }

  /** @param {import("./parts.js").Chart} chart */
  show(chart) {
    this.#chart = chart;
    this.style.height = chart.height ? `${chart.height}px` : "";
    this.#draw();
  }

  connectedCallback() {
    this.#sizes.observe(this);
    darkMode.addEventListener("change", this.#draw);
  }

  disconnectedCallback() {
    this.#sizes.disconnect();
    darkMode.removeEventListener("change", this.#draw);
    this.#instance?.dispose();
    this.#instance = undefined;
  }
}

customElements.define("fertcast-chart", ChartCanvas);
