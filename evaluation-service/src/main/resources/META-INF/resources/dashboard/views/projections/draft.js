// Holds the draft of a projection, which is the list of targets that the user is editing.
import { MEASURES } from "../../lib/words.js";

/**
 * One target of a draft. A number that the user has not filled in is NaN.
 * @typedef {object} Target
 * @property {string} indicator
 * @property {number} year the calendar year, or the birth cohort for completed fertility
 * @property {number} value
 * @property {number} lo80
 * @property {number} hi80
 */

export const INDICATORS = ["tfr", "mab", "cfr"];

/** The ways in which the central line can run between the targets. */
export const PATHS = [
  { value: "targets", label: "Through the targets, then constant" },
  { value: "model", label: "Along the model's ups and downs" },
];

const YEARS_AHEAD = 20;
const YEARS_APART = 10;
/** The text that stands for an empty list of targets in the page's address, when all saved targets were removed. */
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
   * @param {URLSearchParams} choices the page's address, which may hold a draft
   * @param {Projection | undefined} saved the projection to start from, if the address has no targets
   */
  constructor(plain, choices, saved) {
    const encoded = choices.get("targets");
    const path = PATHS.find(({ value }) => value === choices.get("path"))?.value;
    // An address with targets and no path is from before there was a choice, and keeps its numbers.
    this.path = path ?? (encoded ? "model" : (saved?.path ?? "targets"));
    const seen = Number.parseInt(choices.get("over") ?? "");
    /** The newest version that the user had seen when the editing began. It survives a redrawing in the address. */
    this.seen = seen >= 0 ? seen : (saved?.version ?? 0);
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
   * Adds a target. By default it lies on the forecast without targets, some years after the indicator's last target.
   * @param {string} indicator
   * @param {{ year: number, value: number }} [place] where to put it; a target already in that year is moved instead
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
   * Moves a target, together with its band. It cannot move into the past, or into the year of another target of the
   * same indicator.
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
   * Returns the first year for which a target can be set, or Infinity if the forecast lacks the indicator.
   * @param {string} indicator
   */
  firstYear(indicator) {
    const known = indicator === "cfr" ? [] : this.#plain.known[0].estimated;
    return this.#plain.rows.find((row) => row.measure === indicator && !known.includes(row.year))?.year ?? Infinity;
  }

  /** Tells whether the draft's targets and path equal those of the saved projection's newest version. */
  isSaved() {
    return this.encode() === encode(listOf(this.saved?.targets ?? {})) && this.path === (this.saved?.path ?? "targets");
  }

  /** Returns the newest saved version that has the draft's targets and path, if any has. */
  savedVersion() {
    return this.saved?.versions?.find(
      ({ targets, path }) => encode(listOf(targets)) === this.encode() && path === this.path,
    );
  }

  encode() {
    return encode(this.targets);
  }

  /**
   * Converts the targets to the API's JSON form. Throws if a target is incomplete, or if an indicator has two in a
   * year.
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
 * Returns the amount by which one press of an arrow key changes a target's value.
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
 * Encodes targets for the page's address, as in tfr_2035_1.6,tfr_2050_1.7_1.4_2: the indicator, year and value, and
 * then the limits of any 80% band.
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
