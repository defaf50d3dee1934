// Reads and changes the page's address. It has the form #/view?choices, and holds everything that the user chose.
import { searchOf } from "./api.js";

/** @typedef {import("./api.js").Query} Query */

/** The address parameters that are kept when the user moves to another view. */
const CARRIED = ["dataset", "release", "population"];

export function address() {
  const [, view = "", search = ""] = /^#\/([^?]*)\??(.*)$/.exec(location.hash) ?? [];
  return { view: view || "population", choices: new URLSearchParams(search) };
}

/**
 * @param {string} view
 * @param {Query} [changes]
 */
export function linkTo(view, changes = {}) {
  const carried = [...address().choices].filter(([name]) => CARRIED.includes(name));
  return hash(view, { ...Object.fromEntries(carried), ...changes });
}

/**
 * Changes parameters in the page's address, which draws the view again.
 * @param {Query} changes
 */
export function go(changes) {
  location.hash = changed(changes);
}

/**
 * Follows a link. If the page is at that address already, the view is drawn again.
 * @param {string} link
 * @param {() => void} redraw
 */
export function visit(link, redraw) {
  if (location.hash === link) redraw();
  else location.hash = link;
}

/**
 * Records parameters in the page's address without drawing the view again.
 * @param {Query} changes
 */
export function note(changes) {
  history.replaceState(null, "", changed(changes));
}

/**
 * Returns the value of an address parameter if it is among the allowed values, and otherwise the fallback.
 * @template {string | number} T
 * @param {string} name
 * @param {T[]} allowed
 * @param {T} [fallback] by default the first allowed value
 */
export function chosen(name, allowed, fallback = allowed[0]) {
  const text = address().choices.get(name);
  return allowed.find((value) => String(value) === text) ?? fallback;
}

/**
 * Returns the values of a comma-separated address parameter that are among the allowed values.
 * @param {string} name
 * @param {string[]} allowed
 */
export function chosenList(name, allowed) {
  return [...new Set(address().choices.get(name)?.split(","))].filter((value) => allowed.includes(value));
}

/** @param {Query} changes */
function changed(changes) {
  const { view, choices } = address();
  return hash(view, { ...Object.fromEntries(choices), ...changes });
}

/**
 * @param {string} view
 * @param {Query} choices
 */
function hash(view, choices) {
  const search = searchOf(choices);
  return `#/${view}${search && "?"}${search}`;
}
