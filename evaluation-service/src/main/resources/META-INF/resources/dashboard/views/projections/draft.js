// The targets that the reader is working on.
import { MEASURES } from "../../lib/words.js";

/**
 * @typedef {object} Target a number that is not filled in is NaN
 * @property {string} indicator
 * @property {number} year the cohort, for completed fertility
 * @property {number} value
 * @property {number} lo80
 * @property {number} hi80
 */

export const INDICATORS = ["tfr", "mab", "cfr"];

const YEARS_AHEAD = 20;
const YEARS_APART = 10;
/** The address's mark for a saved projection whose targets were all removed. */
const NONE = "none";

export class Draft {
  /** @type {Target[]} */
  targets;
  /** @type {Target | undefined} */
  dragged;
  #plain;
  /** @type {(() => void)[]} */
  #listeners = [];

  /**
   * @param {Forecasts} plain the forecast without targets
   * @param {string | null} encoded from the address
   * @param {Projection | undefined} saved what the draft starts from, if the address has no targets
   */
  constructor(plain, encoded, saved) {
    this.#plain = plain;
    this.saved = saved;
    this.targets = encoded ? decode(encoded) : listOf(saved?.targets ?? {});
  }

  /** @param {() => void} listener */
  onChange(listener) {
    this.#listeners.push(listener);
  }

  changed() {
    this.#listeners.forEach((listener) => listener());
  }

  /**
   * By default on the model's own median, some years after the indicator's last target.
   * @param {string} indicator
   * @param {{ year: number, value: number }} [place] a target that is in that year already moves there instead
   */
  add(indicator, place) {
    const rows = this.#plain.rows.filter((row) => row.measure === indicator);
    const own = this.targets.filter((target) => target.indicator === indicator && !Number.isNaN(target.year));
    const usual = own.length > 0 ? Math.max(...own.map(({ year }) => year)) + YEARS_APART : rows[0].year + YEARS_AHEAD;
    const year = place?.year ?? 5 * Math.round(usual / 5);
    const value = rounded(indicator, place?.value ?? (rows.findLast((row) => row.year <= year) ?? rows[0]).point);
    const existing = own.find((target) => target.year === year);
    if (existing) return this.move(existing, year, value);
    this.targets.push({ indicator, year, value, lo80: NaN, hi80: NaN });
    this.changed();
  }

  /**
   * Its band goes with it. It stays out of the past, and of another target's year.
   * @param {Target} target
   * @param {number} year
   * @param {number} value
   */
  move(target, year, value) {
    const { indicator } = target;
    const before = JSON.stringify(target);
    const next = Math.max(Math.round(year), this.firstYear(indicator));
    if (!this.targets.some((other) => other.indicator === indicator && other.year === next)) target.year = next;
    const shift = rounded(indicator, value) - target.value;
    for (const part of /** @type {const} */ (["value", "lo80", "hi80"]))
      target[part] = Number((target[part] + shift).toFixed(6));
    if (JSON.stringify(target) !== before) this.changed();
  }

  /** @param {Target} target */
  remove(target) {
    this.targets = this.targets.filter((other) => other !== target);
    this.changed();
  }

  /**
   * The first year that is still open; Infinity if the forecast lacks the indicator.
   * @param {string} indicator
   */
  firstYear(indicator) {
    const known = indicator === "cfr" ? [] : this.#plain.known[0].estimated;
    return this.#plain.rows.find((row) => row.measure === indicator && !known.includes(row.year))?.year ?? Infinity;
  }

  /** Whether the targets are those of the saved projection's newest version. */
  isSaved() {
    return this.encode() === encode(listOf(this.saved?.targets ?? {}));
  }

  encode() {
    return encode(this.targets);
  }

  /**
   * As the API takes them. It throws where that form would lose something in silence.
   * @returns {Targets}
   */
  toJson() {
    /** @type {Targets} */
    const json = {};
    for (const { indicator, year, value, lo80, hi80 } of this.targets) {
      const years = (json[indicator] ??= {});
      if (Number.isNaN(year + value)) throw new Error("Each target needs a year and a value.");
      if (year in years) throw new Error(`${MEASURES[indicator].title} has two targets for ${year}.`);
      if (Number.isNaN(lo80) !== Number.isNaN(hi80)) throw new Error("A band needs both of its limits, or neither.");
      years[year] = Number.isNaN(lo80) ? value : { value, lo80, hi80 };
    }
    return json;
  }
}

/**
 * How far a key moves a target.
 * @param {string} indicator
 */
export function stepOf(indicator) {
  return indicator === "mab" ? 0.1 : 0.01;
}

/**
 * @param {Targets} json
 * @returns {Target[]}
 */
export function listOf(json) {
  return Object.entries(json).flatMap(([indicator, years]) =>
    Object.entries(years).map(([year, given]) => ({
      indicator,
      year: Number(year),
      lo80: NaN,
      hi80: NaN,
      ...(typeof given === "number" ? { value: given } : given),
    })),
  );
}

/**
 * As tfr_2035_1.6,tfr_2050_1.7_1.4_2
 * @param {Target[]} targets
 */
export function encode(targets) {
  const texts = targets.map(({ indicator, year, value, lo80, hi80 }) =>
    [indicator, year, value, lo80, hi80].join("_").replaceAll("NaN", "").replace(/_+$/, ""),
  );
  return texts.sort((a, b) => b.slice(0, 3).localeCompare(a.slice(0, 3)) || a.localeCompare(b)).join(",") || NONE;
}

/** @param {Target} target */
export function inWords({ indicator, year, value, lo80, hi80 }) {
  const band = Number.isNaN(lo80) ? "" : ` (${lo80} to ${hi80})`;
  return `${MEASURES[indicator].title} ${value}${band} ${indicator === "cfr" ? "for the cohort of" : "in"} ${year}`;
}

/** @param {string} text */
function decode(text) {
  return text
    .split(",")
    .map((one) => one.split("_"))
    .filter(([indicator]) => INDICATORS.includes(indicator))
    .map(([indicator, ...numbers]) => {
      const [year, value, lo80 = NaN, hi80 = NaN] = numbers.map(parseFloat);
      return { indicator, year: year ?? NaN, value: value ?? NaN, lo80, hi80 };
    });
}

/**
 * @param {string} indicator
 * @param {number} value
 */
function rounded(indicator, value) {
  return Number(value.toFixed(-Math.round(Math.log10(stepOf(indicator)))));
}
