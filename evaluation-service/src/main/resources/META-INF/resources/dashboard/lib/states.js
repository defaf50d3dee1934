// The placeholders that are shown when a result is missing, and the warnings that are shown beside a result.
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
 * Makes a placeholder for a view or card that has nothing to show.
 * @param {string} title
 * @param {string} advice what to do next
 * @param {Child} [action]
 */
export function empty(title, advice, action) {
  return h("div", { class: "state" }, h("strong", {}, title), h("p", {}, advice), action);
}

/**
 * Returns a sentence that says why a job has no result. If the job is still pending, it also arranges for the view to
 * be drawn again as the run progresses.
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
 * Returns the labels of the forecasts in an API answer, each with the name of its method or projection added. A label
 * alone names only the underlying method, even for a projection.
 * @param {{ forecasts: Label[], known: Known[] }} answer
 * @returns {Label[]}
 */
export function labelsOf({ forecasts, known }) {
  return forecasts.map((label, i) => ({ ...label, name: known[i].method }));
}

/**
 * Makes a warning box for each text.
 * @param {string[]} texts the warnings of an API answer
 */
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
 * Makes a placeholder that is filled when its content has loaded, so that the rest of the view neither waits for that
 * content nor fails with it.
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
