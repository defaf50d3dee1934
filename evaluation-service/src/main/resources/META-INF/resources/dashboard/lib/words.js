import { fixed, moment, whole } from "./format.js";

/** @typedef {{ title: string, unit: string, x: string, format: import("./format.js").Format, digits: number }} Measure */

/** @type {Record<string, Measure>} */
export const MEASURES = {
  tfr: { title: "Total fertility", unit: "Births per woman", x: "Year", format: fixed(2), digits: 3 },
  mab: { title: "Mean age at birth", unit: "Years", x: "Year", format: fixed(1), digits: 2 },
  births: { title: "Births", unit: "Births per year", x: "Year", format: whole, digits: 0 },
  cfr: {
    title: "Completed fertility",
    unit: "Children per woman",
    x: "Mother's year of birth",
    format: fixed(2),
    digits: 3,
  },
  asfr: { title: "Rates by age", unit: "Births per woman per year", x: "Age", format: fixed(4), digits: 4 },
};

/**
 * The display names of methods and models, by id. Any that is not listed is shown by its id.
 * @type {Record<string, string>}
 */
const NAMES = {
  ensemble: "Ensemble",
  rw: "Frozen rates",
  "rw-drift": "Random walk with drift",
  "freeze-slope": "Frozen slope",
  un: "The UN's method",
  arima: "ARIMA by age",
  hu: "Hyndman-Ullah",
  "hu-robust": "Hyndman-Ullah, robust",
  "hu-weighted": "Hyndman-Ullah, weighted",
  "lee-carter": "Lee-Carter",
  moments: "Moments",
  "bayes-cohort": "Bayesian cohort",
  "mixture-gamma-gamma": "Mixture, gamma-gamma",
  "mixture-gamma-weibull": "Mixture, gamma-Weibull",
  "mixture-weibull-gamma": "Mixture, Weibull-gamma",
  "mixture-weibull-weibull": "Mixture, Weibull-Weibull",
  "quadratic-spline": "Quadratic spline",
  "cubic-spline": "Cubic spline",
  "coale-trussell": "Coale-Trussell",
  hadwiger: "Hadwiger",
  "hadwiger-mixture": "Hadwiger mixture",
  gamma: "Gamma",
  beta: "Beta",
  "peristera-kostaki": "Peristera-Kostaki",
  "peristera-kostaki-mixture": "Peristera-Kostaki mixture",
  "brass-gompertz": "Brass-Gompertz",
  topals: "TOPALS",
  "topals-poisson": "TOPALS, Poisson",
};

/** The id of the baseline method, against which the skill scores of the other methods are measured. */
export const BASELINE = "rw";

/**
 * Returns the display name of a method, model or projection.
 * @param {string} id the id of a method or model, or a projection's name
 */
export function nameOf(id) {
  return Object.hasOwn(NAMES, id) ? NAMES[id] : id;
}

/** @param {Release} release */
export function releaseName(release) {
  const label = release.simulated && !release.dataset.includes("simulated") ? " (simulated)" : "";
  return `${release.dataset}${label}, ${release.lastModified ?? moment(release.receivedAt)}`;
}

/**
 * Returns a line with the release's dataset, id and citation, for the footer and for downloads.
 * @param {Release} release
 */
export function sourceOf(release) {
  return `${release.simulated ? "Simulated data. " : ""}Dataset ${release.dataset}, release ${release.id.slice(0, 12)}. ${release.citation}`.trim();
}
