import { h } from "./lib/dom.js";

/** @typedef {Record<string, any>} Row */

const view = /** @type {HTMLElement} */ (document.getElementById("view"));

/** @param {string} path */
async function get(path) {
  const response = await fetch(`api/${path}`, { headers: { Accept: "application/json" } });
  const body = await response.json();
  if (!response.ok) throw new Error(body.detail);
  return body;
}

/**
 * @param {string} title
 * @param {string} unit
 * @param {object[]} series
 */
function chart(title, unit, series) {
  const area = h("div", { class: "chart", role: "img", "aria-label": title });
  view.append(h("h2", {}, title), area);
  echarts.init(area).setOption({
    animation: false,
    legend: {},
    xAxis: { type: "value", min: "dataMin", max: "dataMax", axisLabel: { formatter: String } },
    yAxis: { type: "value", scale: true, name: unit },
    series,
  });
}

/**
 * @param {string} name
 * @param {number[][]} data
 */
function line(name, data) {
  return { type: "line", name, data, showSymbol: false };
}

/**
 * @param {Row[]} rows
 * @param {number} level
 */
function band(rows, level) {
  const outline = [
    ...rows.map((row) => [row.year, row[`hi${level}`]]),
    ...rows.map((row) => [row.year, row[`lo${level}`]]).reverse(),
  ];
  return {
    type: "custom",
    data: outline,
    renderItem: (/** @type {Row} */ item, /** @type {Row} */ api) =>
      item.dataIndex === 0
        ? {
            type: "polygon",
            shape: { points: outline.map((point) => api.coord(point)) },
            style: { fill: "#0072b2", opacity: 0.15 },
          }
        : undefined,
  };
}

async function show() {
  /** @type {Row[]} */
  const releases = await get("releases");
  const current = releases.filter((release) => release.current);
  const release = current.find((one) => !one.simulated) ?? current[0];
  if (!release) throw new Error("There are no data yet. Send files with: fertcast import PATH");
  /** @type {Row[]} */
  const populations = release.populations;
  const code = decodeURIComponent(location.hash.slice(1)) || populations[0].code;
  const query = new URLSearchParams({ release: release.id, population: code });
  /** @type {{rows: Row[]}[]} */
  const [observed, forecast, scores] = await Promise.all([
    get(`observations?${query}`),
    get(`forecasts?${query}&measure=tfr`),
    get(`scores?${query}&measure=tfr&metric=mafe`),
  ]);
  const picker = h("select", { "aria-label": "Population" }, populations.map((one) => new Option(one.name, one.code)));
  picker.value = code;
  picker.addEventListener("change", () => (location.hash = encodeURIComponent(picker.value)));
  view.querySelectorAll(".chart").forEach((area) => echarts.dispose(/** @type {HTMLElement} */ (area)));
  view.replaceChildren(h("h1", {}, release.simulated ? "Fertcast: simulated data" : "Fertcast"), picker);

  const tfr = new Map();
  for (const row of observed.rows) tfr.set(row.year, (tfr.get(row.year) ?? 0) + (row.rate ?? NaN) * (row.width ?? 1));
  chart("Total fertility, with 50, 80 and 95% bands", "Births per woman", [
    line("Forecast", forecast.rows.map((row) => [row.year, row.point])),
    line("Observed", [...tfr]),
    ...[95, 80, 50].map((level) => band(forecast.rows, level)),
  ]);
  const own = scores.rows.filter((row) => row.population === code);
  chart(
    "Mean absolute error of total fertility, by years ahead",
    "Births per woman",
    [...new Set(own.map((row) => row.method))].map((method) =>
      line(method, own.filter((row) => row.method === method).map((row) => [row.horizon, row.value])),
    ),
  );
  view.append(h("p", {}, release.citation));
}

function render() {
  show().catch((error) => view.replaceChildren(h("p", { role: "alert" }, error.message)));
}

addEventListener("hashchange", render);
render();
