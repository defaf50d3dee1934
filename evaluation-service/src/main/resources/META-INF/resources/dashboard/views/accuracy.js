// The Accuracy view, which compares the methods' backtests on the cases that all of them forecast.
import { figure } from "../charts/figure.js";
import { heat } from "../charts/heat.js";
import { overlayStyle } from "../charts/palette.js";
import { plot } from "../charts/plot.js";
import { chosen, chosenList, go } from "../lib/address.js";
import { chips, slider } from "../lib/controls.js";
import { byName } from "../lib/contents.js";
import { fill, h } from "../lib/dom.js";
import { csvButton } from "../lib/download.js";
import { counted, fixed, percent, signed, signedPercent, whole } from "../lib/format.js";
import { card, columns, heading } from "../lib/layout.js";
import { ascending, batches, distinct, groupBy } from "../lib/lists.js";
import { measurePicker, methodChoices, overlayPicker, picker } from "../lib/pickers.js";
import { cautions, empty, later, notice } from "../lib/states.js";
import { dataTable } from "../lib/table.js";
import { BASELINE, MEASURES, nameOf } from "../lib/words.js";

const USUAL_HORIZON = 5;
const MOST_MAPPED = 40;

/** @param {Context} context */
export async function accuracy(context) {
  const { release, offer } = context;
  const measure = measurePicker(["tfr", "asfr", "mab", "births"]);
  const scopes = [
    { value: "ALL", label: "All, simple average" },
    { value: "ALL_WEIGHTED", label: "All, weighted by births" },
    ...byName(release.populations).map(({ code, name }) => ({ value: code, label: name })),
  ];
  const scope = picker("over", "Populations", scopes);
  const subject = scopes.find(({ value }) => value === scope.value)?.label ?? "";
  const routine = offer.methods.filter((method) => !method.slow).map(({ id }) => id);
  const leftOut = chosenList("without", routine);
  const query = {
    measure: measure.value,
    method: leftOut.length > 0 ? routine.filter((id) => !leftOut.includes(id)) : undefined,
  };

  /** @type {Answer<AccuracyRow> & { warned: Record<string, number> }} */
  const { rows, warned, warnings } = await context.get("accuracy", { ...query, population: scope.value });
  const planned = (await context.jobs()).filter((job) => job.kind === "BACKTEST").map((job) => job.subject);
  const offered = routine.filter((id) => planned.includes(id) || rows.some((row) => row.method === id));
  const head = heading(
    "Accuracy",
    "Each method forecast from past years, seeing nothing later, and is scored against what followed. The data are today's, with their revisions.",
    measure.element,
    scope.element,
  );
  const inclusion = h(
    "details",
    { open: leftOut.length > 0 || rows.length === 0 },
    h("summary", {}, "Leave methods out"),
    chips({
      id: "without",
      label: "A method that needs a long history narrows the cases for all. Leave out:",
      choices: methodChoices(offer, offered),
      values: leftOut,
      most: Math.max(2, offered.length - 1),
      onChange: (without) => go({ without }),
    }),
  );
  const remarks = [
    context.run.note && !warnings.includes(context.run.note) && notice("info", context.run.note),
    cautions(warnings),
  ];
  const running = context.run.state === "running";
  if (running) context.awaitProgress();
  if (rows.length === 0) {
    const advice = running
      ? "Backtests run after the current forecasts. Their scores will appear here by themselves."
      : "The methods share no scored case. Choose another measure or population, or leave a method out. Births and weights need exposures.";
    return [head, remarks, card({ title: "Ranking" }, empty("No scores", advice), inclusion)];
  }

  const horizons = ascending(rows.map((row) => row.horizon));
  const ahead = chosen(
    "ahead",
    horizons,
    horizons.findLast((years) => years <= USUAL_HORIZON),
  );
  const ranked = (/** @type {number} */ years) =>
    rows.filter((row) => row.horizon === years).sort((a, b) => a.mafe - b.mafe);
  const ranking = h("div");
  let table = rankingTable(ranked(ahead), measure.value, offer);
  const rank = (/** @type {number} */ years) => {
    table = rankingTable(ranked(years), measure.value, offer);
    fill(ranking, dataTable("Ranking of the methods", table));
  };
  rank(ahead);
  const { title, unit } = MEASURES[measure.value];
  return [
    head,
    remarks,
    running && notice("caution", "The backtests are still running, so these scores will change."),
    card(
      {
        title: `Ranking: ${title.toLowerCase()}`,
        subtitle: `${unit}. Skill is the share of the baseline's error that a method removes. Bias is observed less forecast.`,
        tools: csvButton({ release, subject, title: `Ranking, ${title}`, unit }, () => table),
      },
      slider({
        id: "ahead",
        label: "Years ahead",
        values: horizons,
        value: ahead,
        onInput: rank,
        onChange: (years) => go({ ahead: years }),
      }),
      ranking,
      warnedBacktests(warned),
      inclusion,
    ),
    byHorizon(context, rows, measure.value, subject),
    later(populationMap(context, query, ahead, distinct([...ranked(ahead), ...rows].map((row) => row.method)))),
  ];
}

/**
 * Says how many backtests carry a warning.
 * @param {Record<string, number>} warned the number of backtests with a warning, by method
 */
function warnedBacktests(warned) {
  const counts = Object.entries(warned);
  const total = counts.reduce((sum, [, count]) => sum + count, 0);
  return (
    total > 0 &&
    h(
      "details",
      {},
      h("summary", {}, `${counted(total, "backtest")} came with a warning, which the track record shows`),
      h(
        "ul",
        {},
        counts.map(([id, count]) => h("li", {}, `${nameOf(id)}: ${whole(count)}`)),
      ),
    )
  );
}

/**
 * Builds the table that ranks the methods by accuracy.
 * @param {AccuracyRow[]} rows the methods' scores, best first
 * @param {string} measure
 * @param {Offer} offer
 * @returns {import("../lib/table.js").Table<AccuracyRow>}
 */
function rankingTable(rows, measure, offer) {
  const { digits } = MEASURES[measure];
  const role = (/** @type {string} */ id) => (id === offer.defaultMethod ? "default" : id === BASELINE && "baseline");
  const name = (/** @type {AccuracyRow} */ row) => [
    h("span", { class: "muted" }, `${rows.indexOf(row) + 1}.\u00a0`),
    nameOf(row.method),
    role(row.method) && [" ", h("span", { class: "badge" }, role(row.method))],
  ];
  return {
    rows,
    columns: [
      { label: "Method", value: (row) => row.method, cell: name },
      { label: "Years ahead", value: (row) => row.horizon, only: "download" },
      { label: "Mean absolute error", value: (row) => row.mafe, format: fixed(digits) },
      { label: "Skill", value: (row) => row.skill, format: signedPercent },
      { label: "Bias", value: (row) => row.mfe, format: signed(digits) },
      { label: "80% band held", value: (row) => row.coverage80, format: percent },
      { label: "95% band held", value: (row) => row.coverage95, format: percent, only: "wide" },
      { label: "Weighted interval score", value: (row) => row.wis, format: fixed(digits), only: "wide" },
      { label: "Cases", value: (row) => row.n, format: whole, only: "wide" },
    ],
  };
}

/**
 * @param {Context} context
 * @param {AccuracyRow[]} rows
 * @param {string} measure
 * @param {string} subject
 */
function byHorizon(context, rows, measure, subject) {
  const { title, unit, digits } = MEASURES[measure];
  const byMethod = groupBy(rows, (row) => row.method);
  const { defaultMethod } = context.offer;
  const main = byMethod.has(defaultMethod)
    ? defaultMethod
    : ([...byMethod.keys()].find((id) => id !== BASELINE) ?? BASELINE);
  const overlay = overlayPicker(
    context,
    "Highlight",
    [...byMethod.keys()].filter((id) => id !== main && id !== BASELINE),
  );
  /** @type {Map<string, Partial<import("../charts/plot.js").Layer>>} */
  const styles = new Map([
    [main, { color: "series-0" }],
    [BASELINE, { color: "ink", note: "baseline" }],
  ]);
  overlay.values.forEach((id, i) => styles.set(id, overlayStyle(i)));

  /** @type {(heading: string, unit: string, metric: "mafe" | "skill" | "mfe" | "coverage80", options: Partial<import("../charts/plot.js").Plot>) => HTMLElement} */
  const chart = (heading, unit, metric, options) => {
    const layers = distinct([...styles.keys(), ...byMethod.keys()]).map(
      /** @returns {import("../charts/plot.js").Layer} */
      (id) => ({
        kind: "line",
        name: nameOf(id),
        color: "faint",
        data: (byMethod.get(id) ?? []).map((row) => [row.horizon, row[metric]]),
        ...(styles.get(id) ?? { group: "Other methods" }),
      }),
    );
    return figure(
      context,
      { title: heading, unit, subject: `${title}, ${subject}` },
      plot({ x: "Years ahead", layers, ...options }),
    );
  };
  return [
    overlay.element,
    columns(
      chart("Mean absolute error", unit, "mafe", { format: fixed(digits), range: [0, undefined] }),
      chart("Skill against the baseline", "Share of its error removed; higher is better", "skill", {
        format: signedPercent,
        ticks: signedPercent,
      }),
    ),
    columns(
      chart("Bias", `${unit}, observed less forecast`, "mfe", { format: signed(digits), rules: [{ y: 0 }] }),
      chart("Coverage of the 80% band", "Share of outcomes inside it", "coverage80", {
        format: percent,
        ticks: percent,
        ceiling: 1,
        rules: [{ y: 0.8, label: "Aim" }],
      }),
    ),
  ];
}

/**
 * @param {Context} context
 * @param {import("../lib/api.js").Query} query
 * @param {number} ahead
 * @param {string[]} methods
 */
async function populationMap(context, query, ahead, methods) {
  const pages = batches(byName(context.release.populations), MOST_MAPPED);
  const page = picker(
    "mapped",
    "Populations in the map",
    pages.map((some, i) => ({ value: String(i), label: `${some[0].name} to ${some.at(-1)?.name}` })),
  );
  const shown = pages[Number(page.value)];
  const population = pages.length > 1 ? shown.map(({ code }) => code) : undefined;
  /** @type {Answer<AccuracyRow>} */
  const { rows } = await context.get("accuracy", { ...query, ahead, population });
  const skills = new Map(rows.map((row) => [`${row.method} ${row.population}`, row.skill]));
  const populations = shown.filter(({ code }) => rows.some((row) => row.population === code && row.skill !== null));
  const rivals = methods.filter((id) => id !== BASELINE);
  const pager = pages.length > 1 && h("div", { class: "row" }, page.element);
  if (rivals.length === 0) return null;
  if (populations.length === 0) return pager;
  const chart = heat({
    x: { name: "Method", values: rivals, label: nameOf },
    y: { name: "Population", values: populations, label: (entry) => entry.name },
    value: (method, { code }) => skills.get(`${method} ${code}`),
    quantity: "Skill",
    format: signedPercent,
    limit: 0.6,
    ends: ["Worse", "Better"],
    named: true,
  });
  const frame = {
    title: `Skill by population, ${counted(ahead, "year")} ahead`,
    unit: "Share of the baseline's error removed",
    subject: MEASURES[String(query.measure)].title,
  };
  const footnote = "An empty cell has no backtest, as when the method needs a longer history.";
  return [pager, figure(context, { ...frame, footnote }, chart)];
}
