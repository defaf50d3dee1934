// What a change to the data led to, carried over to the view that is drawn after it.
import { linkTo, visit } from "../../lib/address.js";
import { h } from "../../lib/dom.js";
import { notice, remarks } from "../../lib/states.js";
import { choicesFor } from "../../shell.js";

/** @type {HTMLElement | undefined} */
let outcome;

/** It is shown once. */
export function lastOutcome() {
  const shown = outcome;
  outcome = undefined;
  if (shown) requestAnimationFrame(() => scrollTo(0, 0));
  return shown;
}

/**
 * Draws the Data view with a message at its top.
 * @param {string} message
 * @param {string[]} notices the server's
 * @param {import("../../lib/api.js").Query} choices of the release to show
 * @param {() => void} redraw
 */
export function announce(message, notices, choices, redraw) {
  outcome = h("div", { id: "outcome", role: "status" }, notice("info", h("strong", {}, message), remarks(notices)));
  visit(linkTo("data", choices), redraw);
}

/**
 * Shows the release that an upload made, or was found to be.
 * @param {{ status: number, body: Release }} answer
 * @param {() => void} redraw
 */
export function announceRelease({ status, body: release }, redraw) {
  const stored = release.current
    ? "The data were imported."
    : "The files were kept, but the dataset has newer ones, which stay current.";
  announce(status === 202 ? stored : "These data were known already.", release.notices, choicesFor(release), redraw);
}
