// Keeps the message about a change to the data, such as an import, until the next view is drawn and shows it.
import { linkTo, visit } from "../../lib/address.js";
import { h } from "../../lib/dom.js";
import { notice, remarks } from "../../lib/states.js";
import { choicesFor } from "../../shell.js";

/** @type {HTMLElement | undefined} */
let outcome;

/** Returns the message about the last change to the data and forgets it, so that it is shown only once. */
export function lastOutcome() {
  const shown = outcome;
  outcome = undefined;
  if (shown) requestAnimationFrame(() => scrollTo(0, 0));
  return shown;
}

/**
 * Draws the Data view with a message at its top.
 * @param {string} message
 * @param {string[]} notices the server's remarks on the change
 * @param {import("../../lib/api.js").Query} choices the address parameters of the release to show
 * @param {() => void} redraw
 */
export function announce(message, notices, choices, redraw) {
  outcome = h("div", { id: "outcome", role: "status" }, notice("info", h("strong", {}, message), remarks(notices)));
  visit(linkTo("data", choices), redraw);
}

/**
 * Announces an upload's result, and shows the release that it created or that already held the same data.
 * @param {{ status: number, body: Release }} answer
 * @param {() => void} redraw
 * @param {string} [done] what to say if the release became current
 */
export function announceRelease({ status, body: release }, redraw, done = "The data were imported.") {
  const stored = release.current ? done : "The files were kept, but the dataset has newer ones, which stay current.";
  announce(status === 202 ? stored : "These data were known already.", release.notices, choicesFor(release), redraw);
}
