// The controls that several views share. Each keeps its choice in the address.
import { chosen, chosenList, go, note } from "./address.js";
import { chips, field, select, slider } from "./controls.js";
import { MEASURES, nameOf } from "./words.js";

const MOST_OVERLAID = 4;

/**
 * @param {string} name in the address
 * @param {string} label
 * @param {import("./controls.js").Choice[]} choices
 * @param {string} [fallback]
 */
export function picker(name, label, choices, fallback) {
  const values = choices.map((choice) => choice.value);
  const value = chosen(
    name,
    values,
    values.find((one) => one === fallback),
  );
  return {
    value,
    element: field(
      label,
      select(name, choices, value, (next) => go({ [name]: next })),
    ),
  };
}

/**
 * The same as a row of radio buttons.
 * @param {string} name
 * @param {string} label
 * @param {import("./controls.js").Choice[]} choices
 */
export function switcher(name, label, choices) {
  const value = chosen(
    name,
    choices.map((choice) => choice.value),
  );
  return {
    value,
    element: chips({ id: name, label, choices, values: [value], most: 1, onChange: (next) => go({ [name]: next }) }),
  };
}

/** @param {Context} context */
export function populationPicker({ release, population }) {
  const choices = byName(release.populations).map(({ code, name }) => ({ value: code, label: name }));
  return picker("population", "Population", choices, population.code).element;
}

/** @param {Entry[]} populations */
export function byName(populations) {
  return [...populations].sort((a, b) => a.name.localeCompare(b.name, "en"));
}

/**
 * @param {Context} context
 * @param {string[]} ids those on offer
 */
export function methodPicker({ offer }, ids) {
  return picker("method", "Method", methodChoices(offer, ids), offer.defaultMethod);
}

/** @param {string[]} ids */
export function measurePicker(ids) {
  return picker(
    "measure",
    "Measure",
    ids.map((value) => ({ value, label: MEASURES[value].title })),
  );
}

/**
 * @param {Context} context
 * @param {string} label
 * @param {string[]} ids
 */
export function overlayPicker({ offer }, label, ids) {
  const values = chosenList("compare", ids).slice(0, MOST_OVERLAID);
  const choices = methodChoices(offer, ids);
  const element =
    ids.length > 0 &&
    chips({ id: "compare", label, choices, values, most: MOST_OVERLAID, onChange: (compare) => go({ compare }) });
  return { values, element };
}

/**
 * @param {Offer} offer
 * @param {string[]} ids
 */
export function methodChoices(offer, ids) {
  return offer.methods
    .filter(({ id }) => ids.includes(id))
    .map(({ id, description }) => ({ value: id, label: nameOf(id), hint: description }));
}

/**
 * A slider that draws at once, and again whenever it moves.
 * @param {string} name
 * @param {string} label
 * @param {number[]} values
 * @param {number} fallback
 * @param {(value: number) => void} draw
 */
export function scrubber(name, label, values, fallback, draw) {
  const value = chosen(name, values, values.includes(fallback) ? fallback : values.at(-1));
  draw(value);
  return slider({ id: name, label, values, value, onInput: draw, onChange: (next) => note({ [name]: next }) });
}
