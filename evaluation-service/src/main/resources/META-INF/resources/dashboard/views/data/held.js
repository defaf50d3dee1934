// The cards of the releases that wait for a confirmation.
import { post } from "../../lib/api.js";
import { action } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";
import { moment } from "../../lib/format.js";
import { card } from "../../lib/layout.js";
import { doubtsOf, remediesFor } from "./doubts.js";
import { announce } from "./outcome.js";

/** @param {Context} context */
export function heldCards({ releases, redraw }) {
  return releases
    .filter(({ held }) => held)
    .reverse()
    .map((release) => heldCard(release, redraw));
}

/**
 * @param {Release} release
 * @param {() => void} redraw
 */
function heldCard({ id, dataset, receivedAt, upload, doubts }, redraw) {
  /** @type {(route: string, done: string) => Promise<void>} */
  const decide = async (route, done) => {
    /** @type {{ body: Release }} */
    const { body } = await post(`releases/${id}/${route}`);
    const [message, notices] = body.held ? ["The release was mended, but doubts remain.", []] : [done, body.notices];
    announce(message, notices, { dataset, release: undefined, population: undefined }, redraw);
  };
  const confirm = (/** @type {string[][]} */ choices) =>
    decide(`current?${new URLSearchParams(choices)}`, "The release was confirmed.");
  const remedies = remediesFor(doubts).map(({ label, merge, renames }) =>
    action(label, () => confirm([...(merge ? [["merge", merge]] : []), ...renames.map((one) => ["rename", one])]), {
      class: "primary",
    }),
  );
  return card(
    {
      title: `A release of “${dataset}” is waiting`,
      subtitle: `${upload.files.join(", ") || id.slice(0, 8)}, received on ${moment(receivedAt)}. The forecasts stay as they are until you decide.`,
    },
    doubtsOf(doubts),
    h(
      "div",
      { class: "row top held" },
      remedies,
      action("Accept it as it is", () => confirm([])),
      action("Discard it", () => decide("withdraw", "The release was discarded.")),
    ),
  );
}
