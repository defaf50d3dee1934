// The fan charts of a draft projection, drawn with the observations, the forecast without targets and other
// projections.
import { Figure } from "../../charts/figure.js";
import { fan, fromTotals, joined, observedLine, pointLine } from "../../charts/layers.js";
import { overlayStyle } from "../../charts/palette.js";
import { plot } from "../../charts/plot.js";
import { h } from "../../lib/dom.js";
import { extent } from "../../lib/lists.js";
import { labelsOf } from "../../lib/states.js";
import { MEASURES, nameOf } from "../../lib/words.js";
import { INDICATORS, inWords, PATHS } from "./draft.js";
import { addHandles } from "./handles.js";

/** @typedef {import("./draft.js").Draft} Draft */
/** @typedef {{ totals: TotalRow[], plain: Forecasts, rivals: Forecasts[] }} Background */

const YEARS_BACK = 30;
/** The number of years that the axis extends beyond the last target, to leave room for dragging it. */
const YEARS_SPARE = 5;

/**
 * @param {Context} context
 * @param {Draft} draft
 * @param {Background} background
 */
export function projectionFigures(context, draft, background) {
  const figures = ["tfr", "births", "mab", "cfr"]
    .filter((measure) => background.plain.rows.some((row) => row.measure === measure))
    .map((measure) => measureFigure(context, draft, background, measure));
  const [first, ...others] = figures.map((figure) => figure.element);
  return {
    show: (/** @type {ProjectionPreview | undefined} */ preview) => figures.forEach((figure) => figure.show(preview)),
    first,
    others: h("div", { class: "columns pairs" }, others),
  };
}

/**
 * @param {Context} context
 * @param {Draft} draft
 * @param {Background} background
 * @param {string} measure
 */
function measureFigure(context, draft, { totals, plain, rivals }, measure) {
  const { title, unit, x, format } = MEASURES[measure];
  const rowsOf = (/** @type {Answer<ForecastRow>} */ { rows }) => rows.filter((row) => row.measure === measure);
  const observed = totals.filter((row) => row.measure === measure && row.year >= rowsOf(plain)[0].year - YEARS_BACK);
  const figure = new Figure(context, {
    title,
    unit,
    subject: `${context.population.name}, projection`,
    ...(measure === "tfr" && { size: "tall", leading: true }),
  });
  const movable = INDICATORS.includes(measure);
  if (movable) addHandles(figure, draft, measure);
  const method = nameOf(plain.known[0].method);
  const others = rivals.flatMap((rival, i) =>
    rival.known.map(({ method: name, version }) =>
      pointLine(`${name}, version ${version}`, rowsOf(rival), overlayStyle(i)),
    ),
  );
  /** @type {ReturnType<typeof axesFor> | undefined} */
  let axes;

  const show = (/** @type {ProjectionPreview | undefined} */ preview) => {
    const shown = preview ?? plain;
    const rows = rowsOf(shown);
    // While a target is dragged, the preview may omit a slow measure. Its chart is marked as stale until the drag ends.
    const stale = rows.length === 0 && draft.dragged !== undefined;
    figure.element.classList.toggle("stale", stale);
    if (stale) return;
    const estimated = fromTotals(rows, measure === "cfr" ? undefined : shown.known[0]);
    const ahead = [
      ...fan(preview ? "With the targets" : `${method}, no targets`, rows),
      ...(preview ? [pointLine(`${method}, no targets`, rowsOf(plain), { color: "muted", dash: "dashed" })] : []),
      ...others,
    ];
    const layers = [observedLine(observed), ...estimated.layers, ...joined(observed, ahead)];
    // The axes are not rescaled while a target is being dragged.
    if (movable && !draft.dragged)
      axes = axesFor(
        layers,
        draft.targets.filter((one) => one.indicator === measure),
      );
    figure.show(plot({ x, layers, format, zones: estimated.zones, ...axes }), {
      labels: [shown, ...rivals].flatMap(labelsOf),
      footnote: measure === "tfr" ? estimated.note : undefined,
      imprint: preview && imprintOf(draft, preview),
    });
  };
  return { element: figure.element, show };
}

/**
 * Names the targets that the preview met, leaving out those that it dropped, and the line's path.
 * @param {Draft} draft
 * @param {ProjectionPreview} preview
 */
function imprintOf(draft, preview) {
  const met = draft.targets.filter(({ indicator, year }) =>
    preview.targets.some((one) => one.indicator === indicator && one.year === year),
  );
  const line = PATHS.find(({ value }) => value === draft.path)?.label.toLowerCase();
  return `Targets: ${met.map(inWords).join("; ") || "none"}. Central line: ${line}.`;
}

/**
 * Returns round axis limits that include every layer and target, with a margin.
 * @param {import("../../charts/plot.js").Layer[]} layers
 * @param {import("./draft.js").Target[]} all
 */
function axesFor(layers, all) {
  const targets = all.filter(({ year, value }) => Number.isFinite(year + value));
  const values = layers.flatMap(({ data }) => data.flatMap(([, ...ys]) => ys.filter((y) => y !== null)));
  const [low, high] = extent([...values, ...targets.map(({ value }) => value)]);
  const step = [0.1, 0.2, 0.5, 1, 2].find((size) => (high - low) / size <= 5) ?? 5;
  const multiple = (/** @type {number} */ count) => Number((count * step).toFixed(1));
  return {
    floor: Math.max(0, multiple(Math.floor(low / step - 0.1))),
    ceiling: multiple(Math.ceil(high / step + 0.1)),
    step,
    until: targets.length > 0 ? Math.max(...targets.map(({ year }) => year)) + YEARS_SPARE : undefined,
  };
}
