// The actions that undo a mistake in the data, such as withdrawing a release. Each asks for confirmation first.
import { post, remove } from "../../lib/api.js";
import { checkbox, field, textInput } from "../../lib/controls.js";
import { confirmed } from "../../lib/dialog.js";
import { h } from "../../lib/dom.js";
import { counted, moment } from "../../lib/format.js";
import { announce } from "./outcome.js";

const TAKING_OUT =
  "The later uploads are laid again without it. The releases that they make replace the present ones, which are withdrawn too.";

/**
 * @param {Context} context
 * @param {Release} release
 */
export function makeCurrent(context, release) {
  return change(context, release, () => "current", {
    title: "Make this release current?",
    yes: "Make current",
    effect:
      "Every view and query will show it by default, the next import builds on it, and its run is finished if it has not been.",
    done: "The release is now the current one.",
  });
}

/**
 * @param {Context} context
 * @param {Release} release
 */
export function withdraw(context, release) {
  let later = release.carried;
  const choice = release.carried && [
    checkbox("Also take its values out of the later releases", later, (checked) => (later = checked), {
      id: "take-out",
    }),
    h("p", { class: "muted" }, TAKING_OUT),
  ];
  return change(context, release, () => `withdraw?take-out=${later}`, {
    title: "Withdraw this release?",
    yes: "Withdraw",
    effect: `Its run stops, and its forecasts leave the real-time record. ${release.current ? "The release before it becomes current. " : ""}It can still be read, and made current again.`,
    done: "The release was withdrawn.",
    grave: true,
    choice,
  });
}

/**
 * @param {Context} context
 * @param {Release} release a withdrawn release that the current one builds on
 */
export function takeOut(context, release) {
  return change(context, release, () => "withdraw?take-out=true", {
    title: "Take this release's values out of the later ones?",
    yes: "Take them out",
    effect: TAKING_OUT,
    done: "The dataset no longer builds on that release.",
    grave: true,
  });
}

/** @param {Context} context */
export async function deleteDataset({ release: { dataset }, releases, redraw }) {
  const count = releases.filter((release) => release.dataset === dataset).length;
  const name = textInput({ id: "dataset-name", required: true }, (text) =>
    name.setCustomValidity(text.trim() === dataset ? "" : "That is not the dataset's name."),
  );
  const sure = await confirmed(
    { title: `Delete the dataset “${dataset}”?`, yes: "Delete for good", grave: true },
    h(
      "p",
      {},
      `Its ${counted(count, "release")}, forecasts, real-time record, projections and mappings go from every service. This cannot be undone.`,
    ),
    field("Type its name to confirm", name),
  );
  if (!sure) return;
  await remove(`datasets/${dataset}`);
  announce(
    `The dataset “${dataset}” was deleted.`,
    [],
    { dataset: undefined, release: undefined, population: undefined },
    redraw,
  );
}

/**
 * @param {Context} context
 * @param {Release} release
 * @param {() => string} route
 * @param {Record<"title" | "yes" | "effect" | "done", string> & { grave?: boolean, choice?: import("../../lib/dom.js").Child }} words
 */
async function change({ redraw }, { id, dataset, receivedAt }, route, { title, yes, effect, done, grave, choice }) {
  const which = h(
    "p",
    { class: "muted" },
    `Release ${id.slice(0, 8)} of ${dataset}, imported on ${moment(receivedAt)}.`,
  );
  if (!(await confirmed({ title, yes, grave }, which, h("p", {}, effect), choice))) return;
  /** @type {{ body: Release }} */
  const { body } = await post(`releases/${id}/${route()}`);
  announce(done, body.notices, { dataset, release: undefined, population: undefined }, redraw);
}
