// Sends a change to a dataset that needs no preview of tables, once the user has seen its doubts and confirmed it.
import { post } from "../../lib/api.js";
import { confirmed } from "../../lib/dialog.js";
import { h } from "../../lib/dom.js";
import { doubtsOf } from "./doubts.js";
import { announceRelease } from "./outcome.js";

/**
 * @param {string} dataset
 * @param {string} name the form's field
 * @param {(File | string)[]} values
 */
export function formOf(dataset, name, values) {
  const form = new FormData();
  form.set("dataset", dataset);
  values.forEach((value) => form.append(name, value));
  return form;
}

/**
 * @param {FormData} form
 * @param {{ title: string, yes: string, effect: string, done?: string }} words
 * @param {() => void} redraw
 */
export async function propose(form, { title, yes, effect, done }, redraw) {
  /** @type {{ body: Preview }} */
  const { body } = await post("releases/preview", form);
  const { doubts } = body.update;
  const grave = doubts.length > 0;
  if (await confirmed({ title, yes: grave ? `${yes} anyway` : yes, grave }, h("p", {}, effect), doubtsOf(doubts)))
    announceRelease(await post("releases", form), redraw, done);
}
