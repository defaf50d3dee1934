/** @typedef {(value: number) => string} Format */

/** @param {string} text */
const withMinus = (text) => text.replace("-", "−");

/**
 * @param {Intl.NumberFormatOptions} options
 * @returns {Format}
 */
function formatOf(options) {
  const format = new Intl.NumberFormat("en", { signDisplay: "negative", ...options });
  return (value) => withMinus(format.format(value));
}

/**
 * @param {number} digits after the point
 * @param {Intl.NumberFormatOptions} [options]
 */
export function fixed(digits, options) {
  return formatOf({ minimumFractionDigits: digits, maximumFractionDigits: digits, ...options });
}

/** @param {number} digits after the point */
export const signed = (digits) => fixed(digits, { signDisplay: "exceptZero" });

export const whole = fixed(0);
export const percent = formatOf({ style: "percent" });
export const signedPercent = formatOf({ style: "percent", signDisplay: "exceptZero" });

const fourDigits = formatOf({ maximumSignificantDigits: 4 });
const compact = formatOf({ notation: "compact", maximumSignificantDigits: 4 });

/** @type {Format} */
export const general = (value) => (Math.abs(value) >= 1000 ? whole(value) : fourDigits(value));

/** @type {Format} */
export const tick = (value) => (Math.abs(value) >= 10_000 ? compact(value) : general(value));

/**
 * @param {number} count
 * @param {string} noun one that takes an s
 */
export function counted(count, noun) {
  return `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {string} instant ISO 8601 */
export function moment(instant) {
  return new Date(instant).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
}

/** @param {string} text */
export function capital(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** @param {string} yearAndMonth as 2021-06 */
export function month(yearAndMonth) {
  return new Date(`${yearAndMonth}-01`).toLocaleString("en-GB", { month: "long", year: "numeric", timeZone: "UTC" });
}

/**
 * Without case or accents, for searching.
 * @param {string} text
 */
export function plain(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

export const alphabetical = new Intl.Collator("en", { numeric: true }).compare;
