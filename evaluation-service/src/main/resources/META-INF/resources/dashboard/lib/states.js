// What stands in for a result that is not there, and what must be said beside one that is.
import { h } from "./dom.js";
import { nameOf } from "./words.js";

/** @typedef {import("./dom.js").Child} Child */

/**
 * @param {"info" | "caution" | "danger"} tone
 * @param {Child[]} children
 */
export function notice(tone, ...children) {
  return h("div", { class: `notice ${tone}`, role: tone === "danger" ? "alert" : undefined }, children);
}

/** @param {unknown} error */
export function failure(error) {
  return notice("danger", messageOf(error));
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * @param {string} title
 * @param {string} advice what to do next
 * @param {Child} [action]
 */
export function empty(title, advice, action) {
  return h("div", { class: "state" }, h("strong", {}, title), h("p", {}, advice), action);
}

/**
 * Why a job has no result. If it is still to come, the view is drawn again as the run goes on.
 * @param {Context} context
 * @param {Job | undefined} job
 */
export function reasonFor(context, job) {
  if (job?.state === "skipped") return `Skipped. ${job.reason}`;
  if (job?.state === "failed") return `Failed; you can try it again under Data. ${job.reason}`;
  if (!job && context.run.state === "done")
    return "It is not among this release's jobs. Choose another, or ask for it in the server's settings.";
  context.awaitProgress();
  return "The work is under way, and its result will appear here by itself.";
}

/** @param {Job | undefined} job */
export function hasResult(job) {
  return job?.state === "computed" || job?.state === "reused";
}

/** @param {Label[]} labels */
export function warnings(labels) {
  return labels.map(
    ({ recipe, origin, warning }) =>
      warning && notice("caution", h("strong", {}, `${nameOf(recipe.id)}, from ${origin}: `), warning),
  );
}

/** @param {string[]} sentences */
export function remarks(sentences) {
  return (
    sentences.length > 0 &&
    h(
      "ul",
      { class: "remarks" },
      sentences.map((sentence) => h("li", {}, sentence)),
    )
  );
}
