// What stands in for a result that is not there, and what must be said beside one that is.
import { fill, h } from "./dom.js";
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
  if (context.run.state === "set-aside") return "This release's run was set aside, so it will not come.";
  if (context.run.state === "withdrawn") return "This release was withdrawn before it was computed.";
  if (!job && context.run.state === "done")
    return (
      context.run.note ?? "It is not among this release's jobs. Choose another, or ask for it in the server's settings."
    );
  context.awaitProgress();
  return "The work is under way, and its result will appear here by itself.";
}

/** @param {Job | undefined} job */
export function hasResult(job) {
  return job?.state === "computed" || job?.state === "reused";
}

/**
 * An answer's labels, each with its forecast's name. A projection's own label names only its method.
 * @param {{ forecasts: Label[], known: Known[] }} answer
 * @returns {Label[]}
 */
export function labelsOf({ forecasts, known }) {
  return forecasts.map((label, i) => ({ ...label, name: known[i].method }));
}

/** @param {string[]} texts an answer's warnings */
export function cautions(texts) {
  return texts.map((text) => notice("caution", text));
}

/** @param {string | null | undefined} warning */
export function warningBadge(warning) {
  return warning
    ? h("span", { class: "badge caution", title: warning }, "Warning", h("span", { class: "unseen" }, `: ${warning}`))
    : null;
}

/**
 * A part of a view that comes when it is ready, so that the rest neither waits for it nor fails with it.
 * @param {Promise<Child>} content
 */
export function later(content) {
  const place = h("div", { class: "later", "aria-busy": "true" });
  content.catch(failure).then((child) => {
    fill(place, child);
    place.removeAttribute("aria-busy");
  });
  return place;
}

/** @param {Label[]} labels */
export function warnings(labels) {
  return labels.map(
    ({ recipe, name = recipe.id, origin, warning }) =>
      warning && notice("caution", h("strong", {}, `${nameOf(name)}, from ${origin}: `), warning),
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
