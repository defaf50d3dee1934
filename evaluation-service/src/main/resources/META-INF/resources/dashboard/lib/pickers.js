// The controls that several views share. Each keeps its selected value in the page's address.
import { chosen, chosenList, go, note } from "./address.js";
import { chips, field, select, slider } from "./controls.js";
import { byName } from "./contents.js";
import { fill, h } from "./dom.js";
import { plain } from "./format.js";
import { distinct } from "./lists.js";
import { MEASURES, nameOf } from "./words.js";

const MOST_OVERLAID = 4;
/** A picker with more choices than this shows a search box in place of a drop-down list. */
const MOST_LISTED = 250;
const MOST_SUGGESTED = 30;

/**
 * Makes a picker whose selected value is kept in the page's address.
 * @param {string} name the name of the address parameter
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
  const control = choices.length > MOST_LISTED ? searchBox : select;
  return {
    value,
    element: field(
      label,
      control(name, choices, value, (next) => go({ [name]: next })),
    ),
  };
}

/**
 * Makes a search box that replaces a long drop-down list. It suggests the choices that contain the typed text, and
 * Enter selects the first suggestion.
 * @param {string} id
 * @param {import("./controls.js").Choice[]} choices
 * @param {string} value
 * @param {(value: string) => void} onChange
 */
function searchBox(id, choices, value, onChange) {
  // Two places can have the same name, so each suggestion also shows the place's code.
  const textOf = (/** @type {import("./controls.js").Choice} */ choice) =>
    choice.label === choice.value ? choice.label : `${choice.label} (${choice.value})`;
  const suggestions = h("datalist", { id: `${id}-suggestions` });
  const shown = choices.find((choice) => choice.value === value)?.label;
  const input = h("input", {
    id,
    type: "search",
    list: suggestions.id,
    placeholder: shown,
    autocomplete: "off",
    class: "chooser",
  });
  /** @type {string[] | undefined} */
  let keys;
  const matches = () => {
    const all = (keys ??= choices.map((choice) => plain(textOf(choice))));
    const wanted = plain(input.value.trim());
    const exact = choices.filter((choice, i) => all[i] === wanted || choice.value === input.value.trim());
    return distinct([...exact, ...choices.filter((_, i) => all[i].includes(wanted))]).slice(0, MOST_SUGGESTED);
  };
  const suggest = () =>
    fill(
      suggestions,
      matches().map((choice) => h("option", { value: textOf(choice) })),
    );
  input.addEventListener("focus", suggest);
  input.addEventListener("input", suggest);
  input.addEventListener("change", () => {
    const [first] = matches();
    if (first && input.value.trim()) onChange(first.value);
  });
  return h("div", {}, input, suggestions);
}

/**
 * Makes a row of radio buttons whose selected value is kept in the page's address.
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

/**
 * Returns the methods and projections that have a job for a current forecast, or the default method if none has.
 * @param {Context} context
 * @param {Job[]} jobs
 */
export function currentSubjects({ offer }, jobs) {
  const ids = distinct(jobs.filter((job) => job.kind === "CURRENT").map((job) => job.subject));
  return ids.length > 0 ? ids : [offer.defaultMethod];
}

/**
 * Makes a picker of the years that lie 1, 5, 10, 15 and 20 years after the last observed year.
 * @param {string} label
 * @param {number} latest the last year observed
 */
export function yearPicker(label, latest) {
  const choices = [1, 5, 10, 15, 20].map((ahead) => ({ value: String(latest + ahead), label: String(latest + ahead) }));
  return picker("year", label, choices, String(latest + 10));
}

/**
 * Makes a picker of methods and projections.
 * @param {Context} context
 * @param {string[]} ids the method ids and projection names that can be chosen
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
 * Returns the choices for a picker: the methods in the server's order, and then the projections.
 * @param {Offer} offer
 * @param {string[]} ids
 */
export function methodChoices(offer, ids) {
  return [
    ...offer.methods
      .filter(({ id }) => ids.includes(id))
      .map(({ id, description }) => ({ value: id, label: nameOf(id), hint: description })),
    ...ids.filter((id) => isProjection(offer, id)).map((name) => ({ value: name, label: `Projection: ${name}` })),
  ];
}

/**
 * Tells whether a forecast's subject is a projection and not a method.
 * @param {Offer} offer
 * @param {string} subject a method's id or a projection's name
 */
export function isProjection(offer, subject) {
  return !offer.methods.some(({ id }) => id === subject);
}

/**
 * Makes a slider whose value is kept in the page's address. It calls `draw` at once, and again whenever it moves.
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
