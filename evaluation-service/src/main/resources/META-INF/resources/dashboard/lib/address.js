// An address is #/view?choices, and holds everything that the reader chose.
import { searchOf } from "./api.js";

/** @typedef {import("./api.js").Query} Query */

/** The choices that follow the reader from view to view. */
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
 * Changes choices and draws the view again.
 * @param {Query} changes
 */
export function go(changes) {
  location.hash = changed(changes);
}

/**
 * Follows a link, and draws the view again even if the address is that already.
 * @param {string} link
 * @param {() => void} redraw
 */
export function visit(link, redraw) {
  if (location.hash === link) redraw();
  else location.hash = link;
}

/**
 * Notes choices that the view has drawn already.
 * @param {Query} changes
 */
export function note(changes) {
  history.replaceState(null, "", changed(changes));
}

/**
 * The reader's choice if it is allowed, or else the fallback.
 * @template {string | number} T
 * @param {string} name
 * @param {T[]} allowed
 * @param {T} [fallback] by default the first that is allowed
 */
export function chosen(name, allowed, fallback = allowed[0]) {
  const text = address().choices.get(name);
  return allowed.find((value) => String(value) === text) ?? fallback;
}

/**
 * The allowed ones of a list of choices.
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
