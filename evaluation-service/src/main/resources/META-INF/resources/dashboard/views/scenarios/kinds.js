// Defines the kinds of scenario, each with its sliders and a function from their values to the API's assumption.
import { fixed } from "../../lib/format.js";
import { span } from "../../lib/lists.js";

/** @typedef {{ id: string, label: string, stops: number[], usual: number, format: import("../../lib/format.js").Format }} Dial */

/**
 * One kind of scenario.
 * @typedef {object} Kind
 * @property {string} value
 * @property {string} label
 * @property {string} hint
 * @property {(start: Record<string, number>) => Dial[]} dials makes the sliders from the values in the origin year
 * @property {(values: Record<string, number>) => object} assumption turns the sliders' values into the API's
 *     assumption; the value `by` is the year in which they are reached
 */

/** The ages at which De Beer places the knots of the TOPALS spline when he projects fertility. */
const KNOTS = [17, 21, 25, 29, 34, 40];

/**
 * Defines one slider of a scenario.
 * @param {string} id
 * @param {string} label
 * @param {number} usual
 * @param {[number, number]} reach how far the slider goes below and above the usual value
 * @param {number} digits
 * @returns {Dial}
 */
function dial(id, label, usual, [below, above], digits) {
  const scale = 10 ** digits;
  const [first, middle, last] = [Math.max(0, usual - below), usual, usual + above].map((value) =>
    Math.round(value * scale),
  );
  return {
    id,
    label,
    stops: span([first, last]).map((step) => step / scale),
    usual: middle / scale,
    format: fixed(digits),
  };
}

/** @param {number} usual */
const tfr = (usual) => dial("tfr", "Total fertility", usual, [Math.min(usual - 0.1, Math.max(1, usual - 1)), 1.2], 2);

/** @type {Kind[]} */
export const KINDS = [
  {
    value: "moments",
    label: "Total fertility and mean age",
    hint: "The last schedule is shifted and stretched to match.",
    dials: (start) => [
      tfr(start.tfr),
      dial("mab", "Mean age at birth", start.mab, [3, 5], 1),
      dial("sdab", "Its standard deviation", start.sdab, [1.5, 1.5], 1),
    ],
    assumption: ({ by, tfr, mab, sdab }) => ({
      moments: { tfr: { [by]: tfr }, mab: { [by]: mab }, sdab: { [by]: sdab } },
    }),
  },
  {
    value: "topals",
    label: "TOPALS ratios",
    hint: "Each is the rate at an age over its last observed value, so 1 is no change.",
    dials: () => KNOTS.map((age) => dial(`at${age}`, `Ratio at age ${age}`, 1, [1, 1.5], 2)),
    assumption: (values) => ({
      topals: { year: values.by, knots: KNOTS, ratios: KNOTS.map((age) => values[`at${age}`]) },
    }),
  },
  {
    value: "spline",
    label: "The spline's ages",
    hint: "Schmertmann's three ages give the schedule its shape.",
    dials: ({ tfr: level, alpha = 15, peak = 28, half = 35 }) => [
      tfr(level),
      dial("alpha", "Alpha: first age", alpha, [4, 6], 1),
      dial("peak", "P: peak age", peak, [5, 7], 1),
      dial("half", "H: age at half peak", half, [5, 7], 1),
    ],
    assumption: ({ by, ...ages }) => ({
      spline: Object.fromEntries(Object.entries(ages).map(([name, value]) => [name, { [by]: value }])),
    }),
  },
];
