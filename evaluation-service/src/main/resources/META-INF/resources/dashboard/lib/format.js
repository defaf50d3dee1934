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
 * Returns a number format with a fixed number of decimals.
 * @param {number} digits the number of decimals
 * @param {Intl.NumberFormatOptions} [options]
 */
export function fixed(digits, options) {
  return formatOf({ minimumFractionDigits: digits, maximumFractionDigits: digits, ...options });
}

/**
 * Returns a number format that shows a plus or minus sign.
 * @param {number} digits the number of decimals
 */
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
 * Writes a count with its noun, such as "1 year" or "3 years".
 * @param {number} count
 * @param {string} noun a singular noun whose plural adds an s
 */
export function counted(count, noun) {
  return `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * Formats a date and time for display.
 * @param {string} instant the time in ISO 8601 form
 */
export function moment(instant) {
  return new Date(instant).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
}

/** @param {string} text */
export function capital(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * Formats a month for display, such as "June 2021".
 * @param {string} yearAndMonth the month in the form 2021-06
 */
export function month(yearAndMonth) {
  return new Date(`${yearAndMonth}-01`).toLocaleString("en-GB", { month: "long", year: "numeric", timeZone: "UTC" });
}

/**
 * Returns a text in lower case and without accents, for searching.
 * @param {string} text
 */
export function plain(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

export const alphabetical = new Intl.Collator("en", { numeric: true }).compare;
